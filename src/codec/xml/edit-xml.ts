import type { XmlAttribute, XmlElement, XmlSpan } from "./xml-tree";

/** Markup to put in place of a range of the source. */
export interface XmlEdit extends XmlSpan {
  readonly markup: string;
}

const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Makes a string safe as text, or as an attribute value in either quotes. What XML 1.0 forbids becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(FORBIDDEN, "\ufffd")
    .replace(/[&<>"'\t\n\r]/g, (special) => NAMED_ESCAPES[special] ?? `&#${special.charCodeAt(0)};`);
}

/** Replaces an attribute's value or everything inside an element. */
export function replaceContent(node: XmlElement | XmlAttribute, markup: string): XmlEdit {
  if (node.type === "attribute") return { start: node.valueStart, end: node.end - 1, markup };
  if (node.contentEnd === node.end) return { start: node.end - 2, end: node.end, markup: `>${markup}</${node.name}>` };
  return { start: node.contentStart, end: node.contentEnd, markup };
}

/** Adds to the end of an element. `removeNode` undoes this, with any white space that `markup` starts with. */
export function appendContent(source: string, element: XmlElement, markup: string): XmlEdit {
  if (element.contentEnd === element.end) return replaceContent(element, markup);
  const start = startOfSpace(source, element.contentEnd);
  return { start, end: start, markup };
}

/** Removes a node and the white space before it. */
export function removeNode(source: string, node: XmlSpan): XmlEdit {
  return { start: startOfSpace(source, node.start), end: node.end, markup: "" };
}

/** The edits may come in any order, but must not overlap. */
export function applyEdits(source: string, edits: readonly XmlEdit[]): string {
  let result = "";
  let position = 0;
  for (const { start, end, markup } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(position, start) + markup;
    position = end;
  }
  return result + source.slice(position);
}

function startOfSpace(source: string, end: number): number {
  let start = end;
  while (source.charCodeAt(start - 1) <= 32) start--;
  return start;
}
