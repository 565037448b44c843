// Forms Data Format (ISO 32000-2, 12.7.8).

import { ASError, damaged } from "../../../as/errors";
import type { Task } from "../../../as/task";
import { CosDoc } from "../../../cos/cos-doc";
import { CosArray, type CosDict } from "../../../cos/objects/containers";
import { type CosEntries, type Direct, resolveSlot } from "../../../cos/objects/cos-object";
import { CosString } from "../../../cos/objects/cos-string";
import { CosName } from "../../../cos/objects/scalars";
import { dictsIn } from "../../cos-access";
import { type NameNode, nestByName } from "../name-tree";
import { OFF } from "../toggles";
import { richTextOf, textsOf } from "../tree/field-text";
import { ANNOTATIONS_IGNORED, type ExportedField, type ImportedField, joinNames } from "./datum";

const HEADER = "%FDF-";
/** The values of /Encoding (table 246), as TextDecoder calls them. */
const ENCODINGS: Readonly<Record<string, string>> = {
  Shift_JIS: "shift_jis",
  "Shift-JIS": "shift_jis",
  BigFive: "big5",
  GBK: "gbk",
  UHC: "euc-kr",
  utf_8: "utf-8",
  utf_16: "utf-16be",
};

function toEntries({ partialName, item, kids }: NameNode<ExportedField>): CosEntries {
  const { value = null, isState = false, richValue } = item ?? {};
  return {
    T: partialName,
    V: isState ? new CosName(String(value ?? OFF)) : Array.isArray(value) && value.length === 1 ? value[0] : value,
    RV: richValue,
    Kids: kids.length > 0 ? kids.map(toEntries) : null,
  };
}

/** In ASCII and with no offsets, so that a change of line ends or of encoding does it no harm. */
export function writeFdf(fields: readonly ExportedField[]): Uint8Array<ArrayBuffer> {
  const fdf = CosDoc.create({ header: HEADER });
  fdf.root.set("FDF", { Fields: nestByName(fields).map(toEntries) });
  return fdf.save({ crossReference: false, ascii: true });
}

/** Scripts often write UTF-8 with no mark. Text in PDFDocEncoding is hardly ever valid as that. */
function decodeString(string: CosString, encoding: string | undefined): string {
  const { bytes } = string;
  const isMarked = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0xff && bytes[1] === 0xfe);
  if (isMarked || (!encoding && bytes.every((byte) => byte < 0x80))) return string.text;
  try {
    return new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    if (encoding) throw damaged(`The FDF has text that cannot be read as ${encoding}.`, error);
    return string.text;
  }
}

export function readFdf(bytes: Uint8Array, task: Task): ImportedField[] {
  const fdf = CosDoc.open(bytes, { header: HEADER, limits: task.limits });
  const root = fdf.root.getDict("FDF");
  if (!root) throw damaged("The FDF has no /FDF dictionary.");
  if (root.getArray("Annots")?.length) task.warn("unknown-field", ANNOTATIONS_IGNORED);
  const declared = root.getName("Encoding") ?? "PDFDocEncoding";
  const encoding = Object.hasOwn(ENCODINGS, declared) ? ENCODINGS[declared] : undefined;
  if (!encoding && declared !== "PDFDocEncoding")
    throw new ASError("unsupported", `The FDF is in an unknown encoding, ${declared}.`);
  const textIn = (value: Direct): string | undefined =>
    value instanceof CosString ? decodeString(value, encoding) : textsOf(value, task)[0];
  const fields: ImportedField[] = [];
  const seen = new Set<CosDict | CosArray | undefined>();
  const pending = dictsIn(root.getArray("Fields"))
    .reverse()
    .map((node) => ({ node, parent: "", depth: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, parent, depth } = next;
    if (seen.has(node)) continue;
    task.enforce("maxNesting", depth, "The depth of the FDF's fields");
    const name = joinNames(parent, textIn(node.direct("T")));
    const stored = node.direct("V");
    const items =
      stored instanceof CosArray ? stored.slots.flatMap((slot) => textIn(resolveSlot(slot)) ?? []) : undefined;
    const value = items ?? (typeof stored === "boolean" ? stored : textIn(stored));
    const richValue = node.getStream("RV") ? richTextOf(node.direct("RV"), task) : textIn(node.direct("RV"));
    if (value !== undefined || richValue) fields.push({ name, value, richValue });
    const kids = node.getArray("Kids");
    if (!seen.has(kids))
      for (const kid of dictsIn(kids).reverse()) pending.push({ node: kid, parent: name, depth: depth + 1 });
    seen.add(node).add(kids);
  }
  // Repair could leave values out, or cut them short.
  const fault = fdf.warnings.find(({ code }) => code === "bad-object" || code === "bad-stream");
  if (fault) throw damaged(`The FDF is damaged. ${fault.message}`);
  return fields;
}
