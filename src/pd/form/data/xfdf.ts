// XML Forms Data Format (ISO 19444-1).
import { damaged, isRecoverable } from "../../../as/errors";
import type { Task } from "../../../as/task";
import { escapeXml } from "../../../codec/xml/edit-xml";
import { parseXml } from "../../../codec/xml/parse-xml";
import { childElements, findAttribute, textOf, type XmlElement } from "../../../codec/xml/xml-tree";
import { type NameNode, nestByName } from "../name-tree";
import { OFF } from "../toggles";
import { ANNOTATIONS_IGNORED, type ExportedField, type ImportedField, joinNames } from "./datum";

const NAMESPACE = "http://ns.adobe.com/xfdf/";

/** The root element of rich text, if it is well formed. It then cannot break out of the element that holds it. */
function richMarkup(source: string | undefined, task: Task): string | undefined {
  if (!source) return undefined;
  try {
    const { start, end } = parseXml(source.replace(/\0$/, ""), task);
    const markup = source.slice(start, end);
    return /[^\t\n\r -\ufffd]/.test(markup) ? undefined : markup;
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

function linesOf({ partialName, item, kids }: NameNode<ExportedField>, indent: string, task: Task): string[] {
  const values = item ? [item.value ?? OFF].flat() : [];
  const rich = richMarkup(item?.richValue, task);
  return [
    `${indent}<field name="${escapeXml(partialName)}">`,
    ...(item && values.length === 0 ? [""] : values).map((value) => `${indent}  <value>${escapeXml(value)}</value>`),
    ...(rich ? [`${indent}  <value-richtext>${rich}</value-richtext>`] : []),
    ...kids.flatMap((kid) => linesOf(kid, `${indent}  `, task)),
    `${indent}</field>`,
  ];
}

export function writeXfdf(fields: readonly ExportedField[], task: Task): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<xfdf xmlns="${NAMESPACE}" xml:space="preserve">`,
    "  <fields>",
    ...nestByName(fields).flatMap((node) => linesOf(node, "    ", task)),
    "  </fields>",
    "</xfdf>\n",
  ].join("\n");
}

/** By the local name alone, since many writers leave the namespace out. */
function named(element: XmlElement, localName: string): XmlElement[] {
  return childElements(element).filter((child) => child.localName === localName);
}

export function readXfdf(source: string, task: Task): ImportedField[] {
  const root = parseXml(source, task);
  if (root.localName !== "xfdf") throw damaged(`The XML is not XFDF: its root is <${root.name}>, not <xfdf>.`);
  if (named(root, "annots").some((annots) => childElements(annots).length > 0))
    task.warn("unknown-field", ANNOTATIONS_IGNORED);
  const fields: ImportedField[] = [];
  // The parser bounds the depth.
  const visit = (holder: XmlElement, parent: string): void => {
    for (const field of named(holder, "field")) {
      const name = joinNames(parent, findAttribute(field, "", "name")?.value);
      const values = named(field, "value").map(textOf);
      const [rich] = named(field, "value-richtext");
      const [body] = rich ? childElements(rich) : [];
      const value = values.length > 1 ? values : (values[0] ?? (rich && !body ? textOf(rich) : undefined));
      const richValue = body && source.slice(body.start, body.end).replace(/\r\n?/g, "\n");
      if (value !== undefined || richValue) fields.push({ name, value, richValue });
      visit(field, name);
    }
  };
  for (const holder of named(root, "fields")) visit(holder, "");
  return fields;
}
