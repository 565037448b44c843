import type { DeviceColor } from "../../content-stream/content-builder";
import { readLongText } from "../../cos-access";
import { MAX_STYLE_LENGTH, parseCssColor } from "../../values/css";
import { insetRect, pointsOf, polyline, turnedFrame } from "./geometry";
import { drawEnding } from "./line-endings";
import { markupTypeface } from "./markup-typeface";
import { paintShape } from "./shapes";
import type { Sketch } from "./sketch";
import { borderOf, colorOf, innerRect } from "./style";
import { DEFAULT_SIZE, readDefaultAppearance } from "./text/default-appearance";
import { parseRichText, plainTextOf, type RichParagraph } from "./text/rich-text";
import { showRichText } from "./text/show-rich-text";
import { showParagraphs } from "./text/show-text";

interface RichStyle {
  readonly size: number | undefined;
  readonly color: DeviceColor | undefined;
  readonly quadding: number;
}

/** From the top of the text to its first baseline, in ems. */
const ASCENT = 0.85;

/** What is used of /DS, the CSS declarations of rich text. */
export function readRichStyle(text = ""): RichStyle {
  const css = text.slice(0, MAX_STYLE_LENGTH);
  const size = /\bfont(?:-size)?\s*:[^;]*?(\d{1,4}(?:\.\d+)?)p[tx]/i.exec(css)?.[1];
  const digits = /(?:^|[;\s])color\s*:\s*#([\da-f]{6}|[\da-f]{3})\b/i.exec(css)?.[1];
  const alignment = /\btext-align\s*:\s*(center|right)/.exec(css)?.[1] ?? "";
  return {
    size: Number(size) || undefined,
    color: digits === undefined ? undefined : parseCssColor(`#${digits.toLowerCase()}`),
    quadding: ["center", "right"].indexOf(alignment) + 1,
  };
}

/** /RC, unless a program that knows only /Contents has changed the text since. */
function richParagraphs({ annot, doc, task }: Sketch, plain: string | undefined): RichParagraph[] | undefined {
  const source = readLongText(doc, annot, "RC");
  if (!source) return undefined;
  const paragraphs = task.attempt("bad-annotation", () => parseRichText(source, annot.getText("DS"), task));
  const letters = (text: string): string => text.replace(/[\s\0]/g, "");
  return paragraphs && (!plain || letters(plain) === letters(plainTextOf(paragraphs))) ? paragraphs : undefined;
}

/** ISO 32000-2, 12.5.6.6. As in viewers, /C is the background, and the colour of /DA is also the border's. */
export function drawFreeText(sketch: Sketch): void {
  const { annot } = sketch;
  const { font, size, color } = readDefaultAppearance(sketch, annot.getString("DA"), annot.getDict("DR"));
  const rect = innerRect(annot, sketch.rect);
  const paint = { ...borderOf(annot), stroke: color, fill: colorOf(annot, "C") };
  const callout = pointsOf(annot.getNumbers("CL"));
  if (callout.length >= 2 && (annot.getName("IT") ?? "FreeTextCallout") === "FreeTextCallout") {
    const line = { ...paint, width: paint.width || 1 };
    sketch.paintAnywhere(polyline(callout), { ...line, fill: undefined });
    drawEnding(sketch, annot.getName("LE") ?? annot.getArray("LE")?.getName(0), callout[1], callout[0], line);
  }
  paintShape(sketch, "square", rect, paint);

  const text = annot.getText("Contents");
  const paragraphs = richParagraphs(sketch, text);
  if (!text && !paragraphs) return;
  const rich = readRichStyle(annot.getText("DS"));
  const { box, matrix } = turnedFrame(rect, annot.getNumber("Rotate") ?? 0);
  sketch.content.add("cm", ...matrix).clipTo(insetRect(box, paint.width));
  const area = insetRect(box, 2 * paint.width);
  const style = {
    size: rich.size ?? (size || DEFAULT_SIZE),
    color: rich.color ?? color,
    quadding: annot.getNumber("Q") ?? rich.quadding,
  };
  if (paragraphs) {
    showRichText(sketch, paragraphs, area, { ...style, font, isMultiline: true }, (each) =>
      markupTypeface(sketch, each),
    );
  } else showParagraphs(sketch, markupTypeface(sketch, font).paragraphs(text ?? ""), area, ASCENT, style);
}
