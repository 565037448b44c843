// Rich text strings: a part of XHTML, with a part of CSS (ISO 32000-1, 12.7.3.4).
import type { Task } from "../../../../as/task";
import { parseXml } from "../../../../codec/xml/parse-xml";
import { findAttribute, type XmlElement } from "../../../../codec/xml/xml-tree";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { cssDeclarations, parseCssColor } from "../../../values/css";

/** What is left out comes from the default appearance. */
export interface RichStyle {
  family?: string;
  size?: number;
  color?: DeviceColor;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strikeOut?: boolean;
  /** Above the baseline, in points. */
  rise?: number;
  /** As /Q. */
  quadding?: number;
  keepsSpaces?: boolean;
}

export interface RichSpan {
  readonly text: string;
  readonly style: Readonly<RichStyle>;
}

export type RichParagraph = readonly RichSpan[];

const LENGTH = /([+-]?\d{0,4}\.?\d{1,9})p[tx]/;
const BLOCKS = new Set(["p", "div", "li"]);
const TAG_STYLES: ReadonlyMap<string, RichStyle> = /* @__PURE__ */ new Map<string, RichStyle>([
  ["b", { bold: true }],
  ["strong", { bold: true }],
  ["i", { italic: true }],
  ["em", { italic: true }],
  ["u", { underline: true }],
]);

function declare(style: RichStyle, property: string, value: string): void {
  const isShorthand = property === "font";
  const length = Number(LENGTH.exec(value)?.[1]);
  const color = property === "color" && parseCssColor(value);
  if (color) style.color = color;
  if ((isShorthand || property === "font-size") && length > 0) style.size = length;
  if (isShorthand || property === "font-weight") style.bold = /\b(bold|[6-9]00)\b/.test(value);
  if (isShorthand || property === "font-style") style.italic = /\b(italic|oblique)\b/.test(value);
  if (isShorthand || property === "font-family") style.family = value;
  if (property === "vertical-align") style.rise = length || 0;
  if (property === "text-align") style.quadding = ["center", "right"].indexOf(value) + 1;
  if (property === "xfa-spacerun") style.keepsSpaces = value === "yes";
  if (property === "text-decoration") {
    style.underline = /underline|word/.test(value);
    style.strikeOut = value.includes("line-through");
  }
}

function withDeclarations(outer: RichStyle, css = ""): RichStyle {
  const style = { ...outer };
  for (const [property, value] of cssDeclarations(css)) declare(style, property, value.toLowerCase());
  return style;
}

/** Throws `damaged` for what is not XML. @param defaultStyle /DS. */
export function parseRichText(source: string, defaultStyle: string | undefined, task: Task): RichParagraph[] {
  const paragraphs: RichSpan[][] = [];
  let open: RichSpan[] | undefined;
  const start = (style: RichStyle): RichSpan[] => {
    // The empty span gives an empty line its height.
    open = [{ text: "", style }];
    paragraphs.push(open);
    return open;
  };
  const addText = (value: string, style: RichStyle): void => {
    // Acrobat writes a line break as &#13;. Other white space collapses, as in HTML.
    for (const [index, part] of value.split("\r").entries()) {
      if (index > 0) start(style);
      let text = style.keepsSpaces ? part : part.replace(/[ \t\n]+/g, " ");
      if (!style.keepsSpaces && /^$| $/.test(open?.at(-1)?.text.slice(-1) ?? "")) text = text.replace(/^ /, "");
      if (text !== "") (open ?? start(style)).push({ text, style });
    }
  };
  // The parser bounds the depth.
  const visit = (element: XmlElement, outer: RichStyle): void => {
    const tag = element.localName.toLowerCase();
    const style = withDeclarations({ ...outer, ...TAG_STYLES.get(tag) }, findAttribute(element, "", "style")?.value);
    if (tag === "br" && !open) start(style);
    if (tag === "br" || (BLOCKS.has(tag) && open?.length !== 1)) start(style);
    for (const child of element.children) {
      if (child.type === "text") addText(child.value, style);
      else visit(child, style);
    }
    if (BLOCKS.has(tag)) open = undefined;
  };
  visit(parseXml(source.replace(/\0$/, ""), task), withDeclarations({}, defaultStyle));
  return paragraphs;
}

/** As /V holds it. */
export function plainTextOf(paragraphs: readonly RichParagraph[]): string {
  return paragraphs.map((spans) => spans.map((span) => span.text).join("")).join("\r");
}
