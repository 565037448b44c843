import { parseColor } from "../../../as/color";
import type { DeviceColor } from "../../content-stream/content-builder";
import { insetRect, pointsOf, polyline, turnedFrame } from "./geometry";
import { drawEnding } from "./line-endings";
import { paintShape } from "./shapes";
import type { Sketch } from "./sketch";
import { borderOf, colorOf, innerRect } from "./style";
import { DEFAULT_SIZE, readDefaultAppearance } from "./text/default-appearance";
import { showParagraphs } from "./text/show-text";
import { Typeface } from "./text/typeface";

interface RichStyle {
  readonly size: number | undefined;
  readonly color: DeviceColor | undefined;
  readonly quadding: number;
}

/** From the top of the text to its first baseline, in ems. */
const ASCENT = 0.85;
const MAX_STYLE_LENGTH = 2000;

/** What is used of /DS, the CSS declarations of rich text. */
function readRichStyle(text = ""): RichStyle {
  const css = text.slice(0, MAX_STYLE_LENGTH);
  const size = /\bfont(?:-size)?\s*:[^;]*?(\d{1,4}(?:\.\d+)?)p[tx]/i.exec(css)?.[1];
  const digits = /(?:^|[;\s])color\s*:\s*#([\da-f]{6}|[\da-f]{3})\b/i.exec(css)?.[1];
  const channels = digits === undefined ? undefined : parseColor(`#${digits}`, "/DS").slice(0, 3);
  const alignment = /\btext-align\s*:\s*(center|right)/.exec(css)?.[1] ?? "";
  return {
    size: Number(size) || undefined,
    color: channels?.map((channel) => channel / 255),
    quadding: ["center", "right"].indexOf(alignment) + 1,
  };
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
  if (!text) return;
  const rich = readRichStyle(annot.getText("DS"));
  const { box, matrix } = turnedFrame(rect, annot.getNumber("Rotate") ?? 0);
  sketch.content.add("cm", ...matrix).clipTo(insetRect(box, paint.width));
  showParagraphs(sketch, new Typeface(sketch, font).paragraphs(text), insetRect(box, 2 * paint.width), ASCENT, {
    size: rich.size ?? (size || DEFAULT_SIZE),
    color: rich.color ?? color,
    quadding: annot.getNumber("Q") ?? rich.quadding,
  });
}
