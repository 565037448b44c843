// A Span's properties, to and from the CSS of rich text strings (ISO 32000-1, 12.7.3.4).

import { nameIn } from "../../as/keywords";
import { cssDeclarations, parseCssColor, toCssColor } from "../../pd/values/css";
import { toNumber, toText } from "./arguments";

/** A run of rich text in one style. */
export interface Span {
  /** "\r" ends a paragraph. */
  text?: string;
  /** The first span of a paragraph decides. */
  alignment?: "left" | "center" | "right" | "justify";
  /** In order of preference. */
  fontFamily?: string[];
  /** From "ultra-condensed" through "normal" to "ultra-expanded". */
  fontStretch?: string;
  fontStyle?: "normal" | "italic";
  /** 400 is normal, and 700 is bold. */
  fontWeight?: number;
  strikethrough?: boolean;
  subscript?: boolean;
  superscript?: boolean;
  /** A colour array, such as `["RGB", 0, 0, 1]`. */
  textColor?: readonly (string | number)[];
  /** In points. */
  textSize?: number;
  underline?: boolean;
}

const ALIGNMENTS = ["left", "center", "right", "justify"] as const;
const STRETCH = /^(normal|((ultra|extra|semi)-)?(condensed|expanded))$/;
const LENGTH = /^([+-]?(?:\d{1,5}(?:\.\d*)?|\.\d+))(pt|px|in|cm|mm)?(?:\/.*)?$/;
const POINTS: Readonly<Record<string, number>> = { pt: 1, px: 1, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };

export function defaultStyle(): Required<Span> {
  return {
    text: "",
    alignment: "left",
    fontFamily: [],
    fontStretch: "normal",
    fontStyle: "normal",
    fontWeight: 400,
    strikethrough: false,
    subscript: false,
    superscript: false,
    textColor: ["RGB", 0, 0, 0],
    textSize: 12,
    underline: false,
  };
}

function colorToCss(color: unknown): string | undefined {
  if (!Array.isArray(color)) return undefined;
  const [a, b, c, k] = [1, 2, 3, 4].map((index) => toNumber(color[index]) || 0);
  const cmyk = [a, b, c].map((ink) => 1 - ink - k);
  const rgb = color[0] === "G" ? [a, a, a] : color[0] === "RGB" ? [a, b, c] : color[0] === "CMYK" ? cmyk : undefined;
  return rgb && toCssColor(rgb);
}

function familyToCss(family: unknown): string {
  const name = toText(family)
    .replace(/[;:,'"\\]/g, "")
    .trim();
  return /^[\w-]*$/.test(name) ? name : `'${name}'`;
}

export function alignmentOf(value: unknown): Span["alignment"] {
  return nameIn(value, ALIGNMENTS);
}

/** Only what the span states is written, so that the rest comes from the field's default style. */
export function styleToCss(span: Span): string {
  const size = toNumber(span.textSize);
  const weight = toNumber(span.fontWeight);
  const declarations = {
    "font-family": [span.fontFamily ?? []].flat().map(familyToCss).filter(Boolean).join(","),
    "font-size": size > 0 && size <= 32767 && `${Number(size.toFixed(3))}pt`,
    "font-weight": weight >= 1 && weight <= 1000 && String(Math.round(weight)),
    "font-style": (span.fontStyle === "italic" || span.fontStyle === "normal") && span.fontStyle,
    "font-stretch": STRETCH.test(toText(span.fontStretch)) && span.fontStretch,
    color: colorToCss(span.textColor),
    "text-decoration": [span.underline && "underline", span.strikethrough && "line-through"].filter(Boolean).join(" "),
    // Rich text has a rise in points where CSS has "super" and "sub".
    "vertical-align":
      (span.superscript || span.subscript) &&
      `${span.superscript ? "+" : "-"}${Math.ceil((size > 0 && size <= 32767 ? size : 12) / 3)}pt`,
  };
  return Object.entries(declarations)
    .flatMap(([property, value]) => (value ? [`${property}:${value}`] : []))
    .join(";");
}

function colorFromCss(value: string): Span["textColor"] {
  const rgb = parseCssColor(value);
  return rgb && ["RGB", ...rgb];
}

function pointsOf(value: string): number {
  const [, amount, unit = "pt"] = LENGTH.exec(value) ?? [];
  return Number(amount) * POINTS[unit];
}

function weightOf(value: string): number | undefined {
  return value === "bold" ? 700 : value === "normal" ? 400 : /^[1-9]\d\d$/.test(value) ? Number(value) : undefined;
}

function familiesOf(value: string): string[] {
  return value
    .split(",")
    .map((name) => name.replace(/['"]/g, "").trim())
    .filter(Boolean);
}

/** Acrobat writes the size after the families as often as before them, so the words are taken in any order. */
function declareFont(style: Required<Span>, value: string): void {
  Object.assign(style, { fontStyle: "normal", fontWeight: 400 });
  const families = value.replace(/'[^']*'|"[^"]*"|[^\s,]+/g, (written) => {
    const word = written.toLowerCase();
    const weight = weightOf(word);
    if (word === "italic" || word === "oblique") style.fontStyle = "italic";
    else if (weight) style.fontWeight = weight;
    else if (pointsOf(word) > 0) style.textSize = pointsOf(word);
    else return written;
    return "";
  });
  if (families.trim()) style.fontFamily = familiesOf(families);
}

function declare(style: Required<Span>, property: string, written: string): void {
  const value = written.toLowerCase();
  if (property === "font") declareFont(style, written);
  if (property === "font-family") style.fontFamily = familiesOf(written);
  if (property === "font-size" && pointsOf(value) > 0) style.textSize = pointsOf(value);
  if (property === "font-weight") style.fontWeight = weightOf(value) ?? style.fontWeight;
  if (property === "font-style") style.fontStyle = /italic|oblique/.test(value) ? "italic" : "normal";
  if (property === "font-stretch" && STRETCH.test(value)) style.fontStretch = value;
  if (property === "color") style.textColor = colorFromCss(value) ?? style.textColor;
  if (property === "text-align") style.alignment = alignmentOf(value) ?? style.alignment;
  if (property === "text-decoration") {
    style.underline = /underline|word/.test(value);
    style.strikethrough = value.includes("line-through");
  }
  if (property === "vertical-align") {
    // Acrobat writes "+0.0pt" and "-0.0pt", so the sign decides.
    style.superscript = value === "super" || value.startsWith("+") || pointsOf(value) > 0;
    style.subscript = value === "sub" || value.startsWith("-");
  }
}

export function withCss(outer: Required<Span>, css: string): Required<Span> {
  const style = { ...outer };
  for (const [property, value] of cssDeclarations(css)) declare(style, property, value);
  return style;
}
