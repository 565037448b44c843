import { describe, expect, test } from "vitest";
import { extractText, PDFileSpec, PDImage, PDOCG } from "../../../src/index";
import { errorCode, stream } from "../../support/pdf";
import { blank, syntax } from "../navigation/documents";
import { BLUE, RED, WHITE } from "./annotations";
import { addSample, colorAt, pageWith, pixels, QUAD, RECT, SAMPLES, saved, subtypes } from "./samples";

const square = (page, more = {}) => page.annotations.add({ subtype: "Square", rect: RECT, ...more });

function flatText(page) {
  page.annotations.flatten();
  return extractText(saved(page)).trim();
}

describe.each(SAMPLES)("%s", (subtype, properties, entries) => {
  test("is stored as the standard says, with an appearance, and read back", () => {
    const page = pageWith();
    addSample(page, [subtype, properties]);
    const annot = saved(page).annotations.at(0);
    expect(annot).toMatchObject({ subtype, contents: "Words", ...properties });
    for (const [key, value] of Object.entries(entries)) expect(syntax(annot.cos.get(key))).toBe(value);
    expect(annot.cos.getDict("P")).toBe(annot.page.cos);
    expect([annot.name.length, annot.flags.print, annot.appearance.type]).toEqual([36, true, "stream"]);
    expect(pixels(annot.page).some((byte) => byte < 255)).toBe(true);
  });

  test("takes back each property that it gives, and looks the same", () => {
    const page = pageWith();
    const annot = addSample(page, [subtype, properties]);
    const [before, rect] = [pixels(page), annot.rect];
    for (const name of ["rect", "flags", "border", "color", ...Object.keys(properties)]) {
      Object.assign(annot, { [name]: annot[name] });
    }
    expect(annot.rect).toEqual(rect);
    expect(pixels(page).equals(before)).toBe(true);
  });

  test("refuses any property of the wrong kind, and stays as it was", () => {
    const page = pageWith();
    const annot = addSample(page, [subtype, properties]);
    const before = syntax(annot.cos);
    const names = ["rect", "flags", "border", "color", "layer", "appearance", "modified", "popup", "opacity", "odd"];
    for (const name of [...names, "inReplyTo", "richContents", ...Object.keys(properties)]) {
      for (const value of [null, [[null]], Number.NaN]) {
        expect(
          errorCode(() => annot.update({ name: "new", [name]: value })),
          `${name} ${value}`,
        ).toBe("invalid-argument");
      }
    }
    expect(syntax(annot.cos)).toBe(before);
  });
});

test("a refused annotation leaves the document unchanged", () => {
  const page = pageWith();
  const add = (options) => errorCode(() => page.annotations.add(options));
  for (const bad of [null, { subtype: "Widget", rect: RECT }, { subtype: "Highlight", rect: RECT }]) {
    expect(add(bad)).toBe("invalid-argument");
  }
  expect(add({ subtype: "Square", rect: [1, 1, 1, 9] })).toBe("invalid-argument");
  expect(add({ subtype: "Square", rect: RECT, color: "#ff000080" })).toBe("invalid-argument");
  expect(add({ subtype: "FreeText", rect: RECT, contents: "Ж 世界" })).toBe("missing-glyph");
  expect(add({ subtype: "Square", rect: RECT, layer: PDOCG.create(blank(), "A") })).toBe("wrong-document");
  expect(page.doc.cos.isModified).toBe(false);
});

test("only a change that shows replaces another program's appearance", () => {
  const form = stream("/Subtype/Form /BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f");
  const page = pageWith("<</Subtype/Square /Rect[0 0 20 20] /IC[1 0 0] /AP<</N 5 0 R>>>>", { objects: { 5: form } });
  const annot = page.annotations.at(0);
  annot.update({ author: "Ann", contents: "Moved", rect: [40, 40, 60, 60], flags: { locked: true } });
  expect([colorAt(page, 50, 50), annot.cos.getNumber("F"), annot.modified instanceof Date]).toEqual([BLUE, 128, true]);
  annot.border = { width: 2 };
  expect(colorAt(page, 50, 50)).toEqual(RED);
});

test("setting rect moves and stretches the points", () => {
  const annot = pageWith().annotations.add({ subtype: "Highlight", quads: [QUAD] });
  annot.rect = [0, 0, 30, 80];
  expect(annot.quads).toEqual([[0, 80, 30, 80, 0, 0, 30, 0]]);
  annot.quads = [QUAD];
  expect(annot.rect).toEqual(RECT);
});

test("the list skips junk, follows Cos edits, and is not shared between pages", () => {
  const page = pageWith("7 null 5 0 R 5 0 R <</Subtype/Acme /NM(x)>>", { objects: { 5: "<</Subtype/Link>>" } });
  const { annotations, doc } = page;
  expect([subtypes(page), annotations.at(-1).name, annotations.get("x").subtype]).toEqual([
    ["Link", "Unknown"],
    "x",
    "Unknown",
  ]);
  expect([doc.warnings[0].code, doc.cos.isModified]).toEqual(["bad-annotation", false]);
  doc.cos.delete(doc.cos.getObject(5));
  expect(annotations.length).toBe(1);
  const other = doc.addPage();
  const shared = doc.cos.add([{ NM: "y" }]);
  for (const each of [page, other]) each.cos.set("Annots", shared);
  square(page);
  expect([annotations.length, other.annotations.length]).toEqual([2, 1]);
});

describe("threads", () => {
  test("replies and pop-ups belong to their annotation, show nothing, and go with it", () => {
    const page = pageWith("<</Subtype/Square /Rect[20 20 80 60]>>");
    const annot = page.annotations.at(0);
    const before = pixels(page);
    annot.popup = { isOpen: true };
    annot.reply({ contents: "Why?", author: "Bo" }).reply({ contents: "Because", popup: { rect: RECT } });
    expect(pixels(page).equals(before)).toBe(true);
    square(page, { inReplyTo: annot, replyType: "group" });
    page.annotations.add({ subtype: "Link", rect: RECT });
    const read = saved(page).annotations.at(0);
    expect([read.popup.isOpen, read.popup.parent.cos === read.cos, read.groupMembers.length]).toEqual([true, true, 1]);
    expect(read.replies.map((reply) => [reply.author, reply.replies[0].contents])).toEqual([["Bo", "Because"]]);
    expect(errorCode(() => read.update({ inReplyTo: read.replies[0] }))).toBe("invalid-argument");
    read.popup.remove();
    expect(read.cos.has("Popup")).toBe(false);
    read.remove();
    expect(subtypes(read.page)).toEqual(["Link"]);
    expect(errorCode(() => read.reply({ contents: "Late" }))).toBe("invalid-argument");
  });

  test("a reviewer's later state answers their earlier one", () => {
    const annot = square(pageWith());
    annot.setState("Rejected", { author: "Ann" });
    annot.setState("Marked", { author: "Ann" });
    annot.setState("Accepted", { author: "Ann" });
    const [, first, mark, last] = annot.page.annotations;
    expect([last.inReplyTo.cos === first.cos, mark.inReplyTo.cos === annot.cos]).toEqual([true, true]);
    expect([last.cos.getText("StateModel"), last.cos.getText("State")]).toEqual(["Review", "Accepted"]);
    expect(annot.states.map(({ state }) => state)).toEqual(["Rejected", "Marked", "Accepted"]);
    expect([annot.reviewState, annot.replies]).toEqual(["Accepted", []]);
  });

  test("replies that lead in a circle", () => {
    const note = (target) => `<</Subtype/Text /State(None) /IRT ${target} 0 R /Popup 5 0 R>>`;
    const page = pageWith("5 0 R 6 0 R", { objects: { 5: note(6), 6: note(5) } });
    expect([page.annotations.at(0).states.length, page.annotations.at(0).popup]).toEqual([1, undefined]);
    page.annotations.at(0).remove();
    expect(page.cos.has("Annots")).toBe(false);
  });

  test("a thread moves to another page", () => {
    const [from, to] = blank(2).pages;
    const annot = square(from, { popup: {} });
    const reply = annot.reply({ contents: "Yes" });
    expect(errorCode(() => reply.moveTo(to))).toBe("invalid-argument");
    annot.moveTo(to);
    expect([subtypes(from), subtypes(to), annot.page.index]).toEqual([[], ["Square", "Popup", "Text"], 1]);
    expect(annot.replies[0].cos.getDict("P")).toBe(to.cos);
    reply.cos.delete("IRT");
    expect(annot.replies).toEqual([]);
  });
});

test("removing widgets leaves the field tree sound", () => {
  const page = pageWith("7 0 R 8 0 R 9 0 R", {
    catalog: "/AcroForm<</Fields[5 0 R 9 0 R] /CO[6 0 R 9 0 R]>>",
    objects: {
      5: "<</T(a) /Kids[6 0 R]>>",
      6: "<</T(b) /FT/Tx /Parent 5 0 R /Kids[7 0 R 8 0 R]>>",
      7: "<</Subtype/Widget /Parent 6 0 R>>",
      8: "<</Subtype/Widget /Parent 6 0 R>>",
      9: "<</Subtype/Widget /T(c) /FT/Tx>>",
    },
  });
  const form = page.doc.cos.root.getDict("AcroForm");
  const numbers = (array) => [...array].map((item) => item.objectNumber);
  page.annotations.at(0).remove();
  expect([numbers(form.getArray("Fields")), numbers(page.doc.cos.getObject(6).getArray("Kids"))]).toEqual([
    [5, 9],
    [8],
  ]);
  page.annotations.remove((annot) => annot.cos.has("Parent"));
  expect([numbers(form.getArray("Fields")), numbers(form.getArray("CO"))]).toEqual([[9], [9]]);
});

describe("free text", () => {
  const text = (page, more) => page.annotations.add({ subtype: "FreeText", rect: [0, 0, 100, 100], ...more });

  test("keeps its text through a save and a change", () => {
    const page = pageWith();
    text(page, { contents: "a) \\ Ж" });
    const annot = saved(page).annotations.at(0);
    annot.contents += " Ω";
    expect(flatText(annot.page)).toBe("a) \\ Ж Ω");
  });

  test("rich contents give the plain text, are drawn, and yield to new plain text", () => {
    const richContents = '<body><p style="font-size:90pt;color:#f00">I</p><p>a &amp; b</p></body>';
    const annot = text(pageWith(), { richContents });
    expect([annot.contents, colorAt(annot.page, 12, 50)]).toEqual(["I\na & b", RED]);
    expect(errorCode(() => annot.update({ richContents: "<p>" }))).toBe("invalid-argument");
    annot.contents = "Plain";
    expect([annot.richContents, flatText(annot.page)]).toEqual([undefined, "Plain"]);
  });

  test("has a border colour of its own, and stands upright on a rotated page", () => {
    const annot = text(pageWith("", { page: "/Rotate 90" }), { borderColor: "#f00", textColor: "#00f" });
    annot.fontSize = 20;
    expect(annot).toMatchObject({ borderColor: [1, 0, 0], textColor: [0, 0, 1], fontSize: 20, rotation: 90 });
  });
});

describe("stamps", () => {
  const HALF_RED = [255, expect.closeTo(127.5, -0.3), expect.closeTo(127.5, -0.3)];

  test("an image keeps its proportions, and survives changes", () => {
    const page = pageWith();
    const image = PDImage.fromBitmap(page.doc, { width: 2, height: 1, data: Uint8Array.of(...RED, 255, ...BLUE, 255) });
    page.annotations.add({ subtype: "Stamp", rect: [0, 0, 100, 100], image, opacity: 0.2 });
    const stamp = saved(page).annotations.at(0);
    expect(stamp.rect).toEqual([0, 25, 100, 75]);
    stamp.update({ opacity: 0.5, color: "#0f0" });
    expect(colorAt(stamp.page, 5, 50)).toEqual(HALF_RED);
    stamp.update({ opacity: 1, rotation: 90 });
    expect([colorAt(stamp.page, 50, 27), colorAt(stamp.page, 50, 72)]).toEqual([RED, BLUE]);
    stamp.update({ icon: "Final", rotation: 0 });
    expect(flatText(stamp.page)).toBe("FINAL");
  });

  test("another program's artwork is kept, and fades as a whole", () => {
    const form = stream("/Subtype/Form /BBox[0 0 1 1]", "1 0 0 rg 0 0 1 1 re f 0 0 1 1 re f");
    const page = pageWith("<</Subtype/Stamp /Rect[0 0 20 20] /AP<</N 5 0 R>>>>", { objects: { 5: form } });
    page.annotations.at(0).update({ rect: [0, 0, 90, 90], opacity: 0.5 });
    expect(colorAt(page, 80, 80)).toEqual(HALF_RED);
  });
});

test("links, files and layers", () => {
  const page = pageWith();
  const { doc, annotations } = page;
  annotations.add({ subtype: "Link", rect: RECT, destination: page });
  annotations.add({
    subtype: "FileAttachment",
    point: [0, 20],
    file: PDFileSpec.embed(doc, Uint8Array.of(7), { name: "a" }),
  });
  square(page, { fillColor: "#f00", layer: PDOCG.create(doc, "Off", { visible: false }) });
  const [link, attachment, layered] = saved(page).annotations;
  expect([link.destination.pageIndex, link.border.width, link.appearance]).toEqual([0, 0, undefined]);
  expect([...attachment.file.getBytes()]).toEqual([7]);
  expect([layered.layer.name, colorAt(layered.page, 50, 40)]).toEqual(["Off", WHITE]);
});
