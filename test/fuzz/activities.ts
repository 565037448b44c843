// All that a user can do with a document. An ASError ends one step only, so that the next meets what it left behind.
import * as pdf from "../../src/index";
import { fillForm, getJSObject } from "../../src/js/index";
import { pick } from "./mutate";

export const RICH_TEXT = `<body xmlns="http://www.w3.org/1999/xhtml" style="font: italic 9pt Times"><p style="text-align:right">Pay <b style="color:#c00;font-size:12pt">now</b><br/></p></body>`;

export const LIMITS = { maxStreamBytes: 2 ** 24, maxPixels: 2 ** 22, maxOperators: 200_000 };

export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof pdf.ASError) return undefined;
    throw error;
  }
}

/** Runs a step for each item, of which there may be a great many. */
function each(list: () => Iterable<unknown> | undefined, ...steps) {
  const items = attempt(() => [...(list() ?? [])].slice(0, 40)) ?? [];
  for (const step of steps) for (const [i, item] of items.entries()) attempt(() => step(item, i, items));
}

const all = (...steps) => steps.forEach(attempt);

function accessorsOf(view) {
  const found = [];
  for (let type = Object.getPrototypeOf(view); type && type !== Object.prototype; type = Object.getPrototypeOf(type))
    found.push(...Object.entries(Object.getOwnPropertyDescriptors(type)).filter(([, { get }]) => get));
  return found;
}

/** Reads every property of a view, and of the views that those give. */
function inspect(view, depth = 1) {
  if (typeof view !== "object" || !view || ArrayBuffer.isView(view) || /^_?Cos/.test(view.constructor?.name)) return;
  if (view[Symbol.iterator])
    each(
      () => view,
      (item) => inspect(item, depth),
    );
  for (const [name] of accessorsOf(view)) {
    const value = attempt(() => view[name]);
    if (depth > 0 && !(value instanceof pdf.PDPage || value instanceof pdf.PDDoc)) inspect(value, depth - 1);
  }
}

const read = (view) => inspect(view);

/** Sets each property to the value that it has. */
function reassign(view) {
  for (const [name, { set }] of accessorsOf(view)) if (set) attempt(() => set.call(view, view[name]));
}

const pagesOf = (doc) => () => doc.pages.slice(0, 4);
const annotsOf = (doc) => () => doc.pages.slice(0, 4).flatMap((page) => [...page.annotations]);
const tagsOf = (doc) => () => pdf.PDSTreeRoot.of(doc)?.descendants();
const some = (n, step) => (item, i, items) => (i + n) % 3 === 0 && step(item, pick(items, n + 7 * i));
const emptyLike = (doc) => pdf.PDDoc.create({ limits: doc.cos.store.limits });
const RECT = [10, 10, 60, 30];

export const DRAWING = {
  render: (doc, n) => each(pagesOf(doc), (page) => pdf.renderPage(page, { width: 20 + (n % 90), height: 99 })),
  thumbnail: (doc) => pdf.thumbnail(doc, { size: 24 }),
  text: (doc) =>
    each(
      pagesOf(doc),
      (page) => pdf.extractText(page),
      (page) => read([...pdf.searchText(page, "o")]),
    ),
  rewrite: (doc, n) =>
    each(pagesOf(doc), (page) => {
      const content = pdf.PDEContent.fromPage(page);
      each(
        () => content.descendants({ forms: true }),
        (element) => inspect(element, 0),
      );
      all(
        () => content.elementAt(20, 20, { forms: true }),
        () => content.copy().writeTo(emptyLike(doc).addPage()),
        () =>
          each(
            () => content,
            some(n, (element) => (n & 8 ? element.remove() : element.translate(1, 2))),
          ),
        () => content.writeTo(page),
      );
    }),
  replaceText: (doc, n) => pdf.replaceText([...pdf.searchText(doc, "Word")], n & 1 ? "AB" : ""),
  draw: (doc, n) =>
    each(
      pagesOf(doc),
      (page) => pdf.drawText(page, "New", { x: 5, y: 5, under: n % 2 === 0 }),
      (page) => pdf.addWatermark(page, { text: "Draft" }),
      (page, _, pages) => pdf.drawPage(pick(pages, n), page, { width: 30, annotations: true }),
    ),
  resources: (doc) => {
    each(
      () => pdf.PDFont.allIn(doc),
      read,
      (font) => font.getFontFile(),
      (font) => font.toUnicode(Uint8Array.of(65, 66)),
    );
    each(
      () => pdf.PDImage.allIn(doc),
      read,
      (image) => image.toFile(),
    );
  },
};

export const ASSEMBLING = {
  insertPages: (doc, n, sound) => {
    const target = pick([emptyLike(doc), doc, sound()], n);
    target.insertPages(0, doc, n & 8 ? { pages: [0, 0] } : {});
    target.save();
  },
  receivePages: (doc, n, sound) => (n & 1 ? doc.addPages(sound()) : doc.replacePages(0, sound(), { pages: [0] })),
  extractPages: (doc, n) => doc.extractPages([n % (doc.numPages || 1)]).save(),
  deletePages: (doc, n) => doc.deletePages(n % (doc.numPages || 1)),
  movePages: (doc, n) =>
    all(
      () => doc.insertPage(n % 2),
      () => doc.movePages(doc.numPages - 1, 0),
    ),
  properties: (doc) => {
    inspect(doc, 2);
    inspect(doc.info);
    all(
      () => reassign(doc),
      () => reassign(doc.info),
      () => reassign(doc.viewerPreferences),
      () => each(pagesOf(doc), reassign),
    );
  },
};

export const TAGGING = {
  readTags: (doc) => {
    const root = pdf.PDSTreeRoot.of(doc);
    read(root);
    each(
      tagsOf(doc),
      read,
      (element) => element.getAttribute("Width"),
      (element) => root.parentOf(element.kids[0]),
    );
    each(
      () => root && ["toJSON", "toHTML", "toMarkdown", "exportUserProperties"],
      (method) => root[method](),
    );
    root?.getElementById("head");
  },
  checkTags: (doc) => pdf.checkTags(doc),
  editTags: (doc, n) => {
    const steps = [
      reassign,
      (element) => element.remove(),
      (element, other) => other.insertKid(element, 0),
      (element, other) => element.replaceKid(element.kids[0], other),
      (element, other) => element.removeKid(element.kids[0]) && other.add("P", { id: `new${n}` }),
      (element, other) => other.insertKid(element.kids[0]),
      (element) =>
        all(
          () => element.setAttribute("Layout", "Width", 1),
          () => element.addClass("Wide"),
          () => element.setUserProperty("Price", 1),
        ),
      (element) =>
        all(
          () => element.removeClass(),
          () => element.removeAttributes(),
        ),
      (element) => pdf.drawText(doc.getPage(0), "New", { tag: element }),
      (element) => {
        const page = element.firstPage ?? doc.getPage(0);
        const content = pdf.PDEContent.fromPage(page);
        all(
          () => pdf.markAsArtifact(element.contentIn(content)),
          () => element.tag(content.at(0)),
          () => content.writeTo(page),
        );
      },
    ];
    each(tagsOf(doc), some(n, pick(steps, n >> 4)), some(n + 1, pick(steps, n >> 12)));
  },
  wholeTree: (doc, n) => {
    const root = pdf.PDSTreeRoot.create(doc);
    all(
      () => root.roleMap.delete("Title", { relink: true }),
      () => root.roleMap.set("A", "P"),
      () => root.classMap.delete("Wide"),
    );
    return n & 1 ? root.repair() : root.remove();
  },
  bookmarks: (doc, n) => {
    const steps = [
      reassign,
      (mark) => mark.remove(),
      (mark, other) => mark.moveTo(other, 0),
      (mark) => mark.add({ title: "New", destination: 0 }),
    ];
    each(
      () => doc.bookmarks.descendants(),
      read,
      (mark) => read([...(mark.action?.sequence() ?? [])]),
      some(n, pick(steps, n >> 4)),
    );
    all(
      () => doc.destinations.set("new", 0),
      () => doc.destinations.delete("end"),
      () => doc.scripts.set("new", "1"),
    );
  },
  layers: (doc) => {
    each(() => pdf.PDOCConfig.allIn(doc), read, reassign);
    each(
      () => pdf.PDOCG.allIn(doc),
      reassign,
      (layer) => new pdf.PDOCContext(doc).toggle(layer),
    );
    pdf.PDOCG.create(doc, "New");
  },
};

export const FILLING = {
  readForm: (doc, n) => {
    each(
      () => doc.form.fields,
      (field) => inspect(field, 2),
    );
    doc.form.import(doc.form.export(pick(["fdf", "xfdf", "json"], n)));
  },
  fill: (doc) =>
    each(
      () => doc.form.fields,
      (field) =>
        each(
          () => ["12", true, "S", ["a"]],
          (value) => field.setValue(value),
        ),
    ),
  editFields: (doc, n) => {
    const steps = [
      reassign,
      (field) => field.remove(),
      (field) => field.rename("person.other"),
      (field) => field.flatten(),
      (field) => field.addWidget({ page: doc.getPage(0), rect: RECT }),
      (field) =>
        each(
          () => field.widgets,
          (widget) => widget.update({ fontSize: 0, borderColor: "#00f" }),
        ),
      (field) => field.type === "text" && Object.assign(field, { richValue: RICH_TEXT }),
    ];
    each(() => doc.form.fields, some(n, pick(steps, n >> 4)));
    doc.form.addField({ type: "text", name: "person.new", page: doc.getPage(0), rect: RECT });
  },
  scripts: (doc) => fillForm(doc, doc.form.getField("zip") ? { zip: "12" } : {}),
  jsObjects: (doc) => {
    const js = getJSObject(doc);
    read(js);
    each(
      () =>
        doc.form.fields
          .slice(0, 12)
          .map(({ name }) => js.getField(name))
          .filter(Boolean),
      (field) => inspect(field, 0),
      reassign,
    );
    each(
      () => js.getAnnots(),
      (annot) => inspect(annot, 0),
      reassign,
    );
  },
  wholeForm: (doc, n) => (n & 1 ? doc.form.flatten() : doc.form.reset()),
};

export const ANNOTATING = {
  readAnnotations: (doc) => each(annotsOf(doc), read),
  editAnnotations: (doc, n) => {
    const steps = [
      reassign,
      (annot) => annot.update({ color: "#00f" }),
      (annot) => annot.update({ rect: RECT }),
      (annot) => annot.reply?.({ contents: "No" }),
      (annot) => annot.flatten(),
      (annot) => annot.remove(),
    ];
    each(annotsOf(doc), some(n, pick(steps, n >> 4)));
    doc.getPage(0).annotations.add({ subtype: "Square", rect: RECT });
  },
  redraw: (doc) => {
    each(annotsOf(doc), (annot) => annot.cos.delete("AP"));
    each(
      pagesOf(doc),
      (page) => pdf.renderPage(page, { width: 30 }),
      (page) => page.annotations.flatten(),
    );
  },
  attachments: (doc) => {
    each(
      () => doc.attachments,
      read,
      (file) => file.matchesChecksum(),
      reassign,
      (file) => file.setBytes(Uint8Array.of(1)),
    );
    all(
      () => read([...doc.attachments.inAnnotations()]),
      () => doc.attachments.add("new", Uint8Array.of(1)),
      () => doc.attachments.delete("table.csv"),
    );
    each(
      () => [pdf.PDCollection.of(doc)].filter(Boolean),
      (portfolio) => inspect(portfolio, 3),
      reassign,
      (portfolio) => portfolio.createFolder("Letters/New"),
      (portfolio) =>
        each(
          () => portfolio.files,
          (file) => read(portfolio.folderOf(file)),
        ),
    );
  },
  media: (doc) =>
    each(
      () => doc.pages.flatMap((page) => [...pdf.PDScreen.allIn(page)]),
      (screen) => inspect(screen, 3),
      (screen) => inspect(screen.rendition?.select().rendition, 2),
    ),
};

const SAVES = [
  {},
  { incremental: true },
  { objectStreams: true },
  { objectStreams: "hybrid", ascii: true },
  { linearize: true },
  { linearize: true, objectStreams: true },
  { optimize: true },
  { encryption: { userPassword: "", ownerPassword: "owner", algorithm: "aes-128" } },
];

/** Opens a file, does some of the activities in an order that `choice` decides, saves, and reads what was saved. */
export function useDocument(bytes: Uint8Array, choice: number, activities: object, sound: Uint8Array, count = 4) {
  const doc = pdf.PDDoc.open(bytes, { limits: LIMITS, password: choice % 4 === 0 ? "user" : undefined });
  let state = choice;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 8;
  };
  for (let i = 0; i < count; i++)
    attempt(() => pick(Object.values(activities), next())(doc, next(), () => pdf.PDDoc.open(sound)));
  const saved = doc.save(pick(SAVES, next()));
  pdf.PDDoc.open(saved, { limits: LIMITS }).pages;
}
