import { CosDoc } from "../../../src/cos/cos-doc";
import type { CosDict } from "../../../src/cos/objects/containers";
import type { CosEntries } from "../../../src/cos/objects/cos-object";
import { CosName } from "../../../src/cos/objects/scalars";

export const name = (value: string) => new CosName(value);

export function textStream(doc: CosDoc, text: string, entries: CosEntries = {}) {
  return doc.createStream(new TextEncoder().encode(text), { filters: [], entries });
}

export function addBranch(doc: CosDoc, parent?: CosDict, entries: CosEntries = {}) {
  const branch = doc.add({ Type: name("Pages"), Parent: parent, Kids: [], Count: 0, ...entries });
  if (parent) parent.getArray("Kids")?.push(branch);
  else doc.root.set("Pages", branch);
  return branch;
}

export function addPage(doc: CosDoc, parent: CosDict, entries: CosEntries = {}) {
  const page = doc.add({ Type: name("Page"), Parent: parent, ...entries });
  parent.getArray("Kids")?.push(page);
  parent.set("Count", parent.getArray("Kids")?.length);
  return page;
}

export function emptyTree(entries: CosEntries = {}) {
  const doc = CosDoc.create();
  doc.root.setName("Type", "Catalog");
  return { doc, tree: addBranch(doc, undefined, { MediaBox: [0, 0, 200, 100], ...entries }) };
}

/**
 * Four pages, each with a font and a link of its own. All share one font, and the last three another. Pages 1 and 3
 * have thumbnails. Each object's /Label tells what it is.
 */
export function book(pageMode = "UseNone") {
  const { doc, tree } = emptyTree({ Label: "tree" });
  const font = (Label: string) =>
    doc.add({
      Label,
      Type: name("Font"),
      Subtype: name("Type1"),
      BaseFont: name("Helvetica"),
      Encoding: doc.add({ Label: `${Label} encoding`, BaseEncoding: name("WinAnsiEncoding") }),
    });
  const [All, Later] = [font("common font"), font("later font")];
  const ColorSpace = doc.add([name("CalGray"), { WhitePoint: [1, 1, 1] }]);
  const image = { Subtype: name("Image"), Width: 1, Height: 1, BitsPerComponent: 8, ColorSpace };
  const pages = [0, 1, 2, 3].map((i) =>
    addPage(doc, tree, {
      Label: `page ${i}`,
      Contents: textStream(doc, `BT /All 12 Tf 10 50 Td (Page ${i}) Tj ET${" ".repeat(i * 99)}`, {
        Label: `content ${i}`,
      }),
      Resources: { Font: { All, Own: font(`font ${i}`), Later: i > 0 ? Later : null } },
      Annots: [doc.add({ Label: `link ${i}`, Subtype: name("Link"), Rect: [0, 0, 9, 9] })],
      Thumb: i % 2 === 1 ? textStream(doc, "x", { Label: `thumbnail ${i}`, ...image }) : null,
    }),
  );
  const outline = doc.add({ Label: "outline", Count: 2 });
  const item = (Label: string, Parent: CosDict) =>
    doc.add({ Label, Title: Label, Parent, Dest: [pages[2], name("Fit")] });
  const [closed, last] = [item("closed item", outline), item("last item", outline)];
  const hidden = item("hidden item", closed);
  for (const [key, value] of Object.entries({ First: hidden, Last: hidden, Count: -1, Next: last }))
    closed.set(key, value);
  last.set("Prev", closed);
  outline.set("First", closed);
  outline.set("Last", last);
  doc.root.set("Label", "catalog");
  doc.root.set("Outlines", outline);
  doc.root.setName("PageMode", pageMode);
  doc.root.set("ViewerPreferences", doc.add({ Label: "preferences" }));
  doc.trailer.set("Info", doc.add({ Label: "info", Title: "Bücher" }));
  return { doc, tree, pages };
}
