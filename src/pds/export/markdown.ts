import { childrenOf, headingLevel, isSection, listStyle, rowsOf, safeAddress, spanOf } from "./meaning";
import { isBlock, isNode, readableKids, type TagContent, type TagNode } from "./tag-node";

type Kid = TagNode | TagContent;

/** Cells that span add no columns beyond these. */
const MOST_COLUMNS = 256;

/** Also the colon and the "www." and "@" that would make a bare address a link. */
function escaped(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[\\`*_[\]<>&|~#!$@]|:(?=\/\/)|(?<=www)\./gi, "\\$&");
}

/** What would start a list or a rule at the head of a line. */
function asParagraph(text: string): string {
  return text
    .trim()
    .replace(/ {2,}/g, " ")
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d{1,9})([.)])/, "$1\\$2");
}

function wrapped(text: string, before: string, after: string): string {
  return text.trim() === "" ? text : `${before}${text.trim()}${after}${text.endsWith(" ") ? " " : ""}`;
}

function inline(kid: Kid, isInLink = false): string {
  if (!isNode(kid)) return escaped(kid.text);
  const type = kid.standardType;
  const address = type === "Link" && !isInLink ? safeAddress(kid) : undefined;
  const text = readableKids(kid)
    .map((each) => inline(each, isInLink || address !== undefined))
    .join("");
  if (address)
    return wrapped(
      text.trim() === "" ? escaped(kid.alt ?? address) : text,
      "[",
      `](${address.replaceAll("&", "&amp;")})`,
    );
  if ((type === "Figure" || type === "Formula") && kid.alt) return `![${escaped(kid.alt).trim()}]() ${text}`;
  if (type === "Em" || type === "Strong") return type === "Em" ? wrapped(text, "*", "*") : wrapped(text, "**", "**");
  return isBlock(kid) || type === "Lbl" ? `${text.trimEnd()} ` : text;
}

function indented(text: string, first: string, rest: string): string {
  return text
    .split("\n")
    .map((line, index) => (index === 0 ? first + line : (rest + line).trimEnd()))
    .join("\n");
}

function list(node: TagNode, sections: number): string[] {
  const { isOrdered, start, keepsLabels } = listStyle(node);
  const lines: string[] = [];
  let [number, indent] = [start, ""];
  for (const kid of node.kids) {
    const isItem = isNode(kid) && (kid.standardType === "LI" || kid.standardType === "TOCI");
    if (!isItem) {
      for (const block of blocks([kid], sections)) lines.push(indented(block, indent, indent));
      continue;
    }
    const labels = childrenOf(kid, "Lbl");
    const parts = blocks(
      readableKids(kid).filter((each) => !labels.includes(each as TagNode)),
      sections,
    );
    if (keepsLabels)
      parts[0] = `${asParagraph(labels.map((label) => inline(label)).join(""))} ${parts[0] ?? ""}`.trim();
    const mark = isOrdered ? `${number++}. ` : "- ";
    indent = " ".repeat(mark.length);
    const body = parts
      .map((part, index) => (index === 0 ? part : /^(?:- |1\. )/.test(part) ? `\n${part}` : `\n\n${part}`))
      .join("");
    lines.push(indented(body, mark, indent));
  }
  return lines.length > 0 ? [lines.join("\n")] : [];
}

/** Markdown has no spans, so the places that a cell covers are left empty. The first row is the head. */
function table(node: TagNode, sections: number): string[] {
  const rows = rowsOf(node);
  if (rows.length === 0) return blocks(node.kids, sections);
  const coveredUntil: number[] = [];
  const grid = rows.map((row, y) => {
    const cells: string[] = [];
    for (const cell of row.kids) {
      while (coveredUntil[cells.length] > y) cells.push("");
      const [width, height] = isNode(cell) ? [spanOf(cell, "ColSpan"), spanOf(cell, "RowSpan")] : [1, 1];
      for (let i = 0; i === 0 || (i < width && cells.length < MOST_COLUMNS); i++)
        coveredUntil[cells.push(i === 0 ? inline(cell).trim().replace(/ {2,}/g, " ") : "") - 1] = y + height;
    }
    return cells;
  });
  const width = grid.reduce((most, cells) => Math.max(most, cells.length), 1);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const head = Array.from({ length: width }, (_, x) => grid[0][x] ?? "");
  return [
    ...blocks(childrenOf(node, "Caption"), sections),
    [head, head.map(() => "---"), ...grid.slice(1)].map(line).join("\n"),
  ];
}

function block(node: TagNode, sections: number): string[] {
  const type = node.standardType;
  const level = headingLevel(node, sections);
  if (level) return [inline(node).trim()].filter(Boolean).map((text) => `${"#".repeat(level)} ${text}`);
  if (node.actualText === undefined && (type === "L" || type === "TOC")) return list(node, sections);
  if (node.actualText === undefined && type === "Table") return table(node, sections);
  const inner = blocks(readableKids(node), sections + Number(isSection(node)));
  if ((type === "Figure" || type === "Formula") && node.alt) inner.unshift(inline({ ...node, kids: [] }).trim());
  return type === "BlockQuote" && inner.length > 0 ? [indented(inner.join("\n\n"), "> ", "> ")] : inner;
}

function blocks(kids: readonly Kid[], sections: number): string[] {
  const result: string[] = [];
  let paragraph = "";
  const endParagraph = (): void => {
    if (paragraph.trim() !== "") result.push(asParagraph(paragraph));
    paragraph = "";
  };
  for (const kid of kids) {
    if (isNode(kid) && isBlock(kid)) {
      endParagraph();
      for (const each of block(kid, sections)) result.push(each);
    } else paragraph += inline(kid);
  }
  endParagraph();
  return result;
}

/** @internal */
export function toMarkdown(node: TagNode): string {
  return `${blocks([node], 0).join("\n\n")}\n`;
}
