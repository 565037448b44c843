import { PDDoc } from "../../../src/index";
import { pagePdf } from "../../support/pdf";

/** A new document whose pages are 200 by 300. */
export function blank(pages = 3) {
  const doc = PDDoc.create();
  for (let i = 0; i < pages; i++) doc.addPage({ width: 200, height: 300 });
  return doc;
}

/** A one-page file written by hand. Its page is object 3. */
export const written = (catalog, objects = {}, page = "") => PDDoc.open(pagePdf("", { catalog, objects, page }));

/** A Cos object in PDF's syntax. Nested indirect objects are "R". */
export function syntax(object, isTop = true) {
  if (object.isIndirect && !isTop) return "R";
  if (object.type === "array") return `[${[...object].map((item) => syntax(item, false)).join(" ")}]`;
  if (object.type === "dict")
    return `<<${[...object].map(([key, item]) => `/${key} ${syntax(item, false)}`).join(" ")}>>`;
  if (object.type === "string") return `(${object.text})`;
  return object.type === "name" ? `/${object.value}` : object.type === "null" ? "null" : String(object.value);
}
