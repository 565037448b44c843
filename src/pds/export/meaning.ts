// What the HTML and the Markdown both read from the tags.

import { toHex } from "../../as/hex";
import { isNode, type TagContent, type TagNode, textOf } from "./tag-node";

const ORDERED = /^(?:Decimal|UpperRoman|LowerRoman|UpperAlpha|LowerAlpha|Ordered)$/;
const MOST_SPAN = 1000;

export function childrenOf(node: TagNode, ...types: string[]): TagNode[] {
  return node.kids.filter((kid): kid is TagNode => isNode(kid) && types.includes(kid.standardType ?? ""));
}

/** @param sections How many sections lie around it, which gives the level of an unnumbered heading. */
export function headingLevel({ standardType = "" }: TagNode, sections: number): number | undefined {
  const level =
    standardType === "Title"
      ? 1
      : standardType === "H"
        ? Math.max(sections, 1)
        : Number(/^H(\d+)$/.exec(standardType)?.[1]);
  return level > 0 ? Math.min(level, 6) : undefined;
}

export function isSection({ standardType }: TagNode): boolean {
  return standardType === "Sect" || standardType === "Art";
}

/** A link's address, if following it can do no more than open a web page or start a message. */
export function safeAddress(link: TagNode): string | undefined {
  const uri = link.kids.find((kid): kid is TagContent => !isNode(kid) && kid.uri !== undefined)?.uri?.trim();
  if (uri === undefined || !/^(?:https?:\/\/|mailto:|tel:)/i.test(uri)) return undefined;
  const escaped = (character: string): string =>
    Array.from(new TextEncoder().encode(character), (byte) => `%${toHex(byte, 2)}`).join("");
  return uri.replace(/[^!-~]|[<>"'`()\\|[\]]/gu, escaped);
}

function labelOf(item: TagNode): string {
  return childrenOf(item, "Lbl").map(textOf).join(" ");
}

/** Whether a list is numbered, and from what. Its labels are dropped where the list's own marks say the same. */
export function listStyle(list: TagNode): { isOrdered: boolean; start: number; keepsLabels: boolean } {
  const labels = childrenOf(list, "LI", "TOCI").map(labelOf);
  const start = Number.parseInt(labels[0]?.replace("(", ""), 10);
  const isCounted = start < 1e8 && labels.every((label, i) => label.replace(/^\(|[.)]$/g, "") === String(start + i));
  const isBare = labels.every((label) => !/[\p{L}\p{N}]/u.test(label) || label === "o");
  const isOrdered =
    isCounted || (labels.every((label) => label === "") && ORDERED.test(String(list.attributes?.ListNumbering)));
  return { isOrdered, start: isCounted ? start : 1, keepsLabels: !isCounted && !isBare };
}

export function spanOf(cell: TagNode, name: "ColSpan" | "RowSpan"): number {
  const span = cell.attributes?.[name];
  return typeof span === "number" && span >= 1 ? Math.min(Math.floor(span), MOST_SPAN) : 1;
}

/** A table's rows, through its head, bodies and foot, and anything else that is wrapped around them. */
export function rowsOf(table: TagNode): TagNode[] {
  return table.kids
    .filter(isNode)
    .flatMap((kid) => (kid.standardType === "TR" ? [kid] : kid.standardType === "Caption" ? [] : rowsOf(kid)));
}
