import { expect } from "vitest";
import {
  CosNameTree,
  CosNumberTree,
  drawImage,
  drawLine,
  drawText,
  PDDoc,
  PDImage,
  PDSTreeRoot,
} from "../../src/index";

/** A short report with a heading, a link, a list, a table and a figure. `name` is in its texts and IDs. */
export function taggedReport(name = "One") {
  const doc = PDDoc.create();
  const page = doc.addPage({ width: 300, height: 300 });
  const body = PDSTreeRoot.create(doc, { language: "en", title: `Report ${name}` }).add("Document");
  const put = (text, x, y, tag) => drawText(page, text, { x, y, tag });
  put(`Title ${name}`, 20, 270, body.add("H1", { id: "title" }));
  const paragraph = body.add("P");
  put("See ", 20, 250, paragraph);
  const link = paragraph.add("Link");
  put("the site", 44.7, 250, link);
  link.insertKid(
    page.annotations.add({
      subtype: "Link",
      rect: [44, 247, 90, 262],
      action: { type: "URI", uri: "https://example.com/a b" },
    }),
  );
  const list = body.add("L");
  for (const [i, text] of ["first", "second"].entries()) {
    const item = list.add("LI");
    put(`${i + 1}.`, 20, 225 - 15 * i, item.add("Lbl"));
    put(text, 40, 225 - 15 * i, item.add("LBody"));
  }
  const table = body.add("Table");
  const [head, row] = [table.add("TR"), table.add("TR")];
  put("Head", 20, 180, head.add("TH", { id: "head", attributes: { Table: { ColSpan: 2, Scope: "Column" } } }));
  for (const [i, text] of ["a", "b"].entries())
    put(text, 20 + 60 * i, 165, row.add("TD", { attributes: { Table: { Headers: ["head"] } } }));
  const pixel = PDImage.fromBitmap(doc, { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
  drawImage(page, pixel, { x: 20, y: 100, width: 40, tag: body.add("Figure", { alt: "A red square" }) });
  drawLine(page, { from: [20, 40], to: [280, 40], tag: "artifact" });
  return doc;
}

/** Checks at the Cos level, without the library's own structure code, that the tree and the content agree both ways. */
export function expectConsistent(doc) {
  const root = doc.cos.root.getDict("StructTreeRoot");
  if (!root) return;
  const pages = new Set(doc.pages.map(({ cos }) => cos));
  const parentTree = new Map(root.has("ParentTree") ? new CosNumberTree(root.getDict("ParentTree")) : []);
  const downwards = [];
  const ids = [];
  const visit = (node, inheritedPage) => {
    const [kids, ownPage] = [node.get("K"), node.getDict("Pg") ?? inheritedPage];
    for (const kid of kids.type === "array" ? kids : kids.type === "null" ? [] : [kids]) {
      if (kid.type === "dict" && kid.has("S")) {
        expect(kid.getDict("P") === node).toBe(true);
        if (kid.has("ID")) ids.push(kid.getText("ID"));
        visit(kid, ownPage);
        continue;
      }
      const page = (kid.type === "dict" && kid.getDict("Pg")) || ownPage;
      expect(pages.has(page)).toBe(true);
      if (kid.type === "dict" && kid.has("Obj")) {
        const object = kid.getDict("Obj") ?? kid.getStream("Obj").dict;
        if (object.has("Rect")) expect(page.getArray("Annots").indexOf(object)).not.toBe(-1);
        downwards.push(`${object.getNumber("StructParent")} ${node.objectNumber}`);
        continue;
      }
      const [mcid, stream] = kid.type === "number" ? [kid.value] : [kid.getNumber("MCID"), kid.getStream("Stm")];
      const contents = stream ?? page.get("Contents");
      const text = (contents.type === "array" ? [...contents] : [contents])
        .map((each) => Buffer.from(each.getBytes()))
        .join(" ");
      expect(text.match(new RegExp(`/MCID ${mcid}\\b`, "g"))).toHaveLength(1);
      downwards.push(`${(stream?.dict ?? page).getNumber("StructParents")}.${mcid} ${node.objectNumber}`);
    }
  };
  visit(root, undefined);
  const upwards = [...parentTree].flatMap(([key, value]) =>
    value.type === "dict"
      ? `${key} ${value.objectNumber}`
      : [...value].flatMap((each, mcid) => (each.type === "null" ? [] : `${key}.${mcid} ${each.objectNumber}`)),
  );
  expect(upwards.sort()).toEqual(downwards.sort());
  expect(root.getNumber("ParentTreeNextKey") ?? Infinity).toBeGreaterThan(Math.max(-1, ...parentTree.keys()));
  const listed = root.has("IDTree")
    ? Array.from(new CosNameTree(root.getDict("IDTree")), ([key, element]) => `${key.text}=${element.getText("ID")}`)
    : [];
  expect(listed.sort()).toEqual(ids.map((id) => `${id}=${id}`).sort());
}

export const typesOf = (doc) => Array.from(PDSTreeRoot.of(doc).descendants(), ({ type }) => type).join(" ");
export const byType = (doc, wanted) => [...PDSTreeRoot.of(doc).descendants()].filter(({ type }) => type === wanted);
export const resaved = (doc, options?) => PDDoc.open(doc.save(options));
