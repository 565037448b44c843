import type { DeviceColor } from "../../content-stream/content-builder";
import { insetRect, roundedRect, sizeOf } from "./geometry";
import { markupTypeface } from "./markup-typeface";
import type { Sketch } from "./sketch";
import { colorOf } from "./style";
import { standardFont } from "./text/default-appearance";
import { showCentered } from "./text/show-text";
import { sizeToFitLine } from "./text/text-layout";

function inkFor(name: string): DeviceColor {
  if (/^(?:Not|Expired|Confidential|TopSecret|Rejected|Void)/.test(name)) return [0.7, 0.1, 0.1];
  return /^(?:Approved|Final|ForPublicRelease|Completed)/.test(name) ? [0.2, 0.45, 0.1] : [0.1, 0.2, 0.5];
}

/** A stamp's name in a frame: NotForPublicRelease reads NOT FOR PUBLIC RELEASE (ISO 32000-2, 12.5.6.12). */
export function drawStamp(sketch: Sketch): void {
  const { annot } = sketch;
  const rect = sketch.turn(annot.getNumber("Rotate") ?? 0);
  // The names of Acrobat's own stamps start with the initials of their set.
  const name = (annot.getName("Name") ?? "Draft").replace(/^S[BH](?=[A-Z][a-z])/, "");
  const color = colorOf(annot, "C") ?? inkFor(name);
  const width = Math.min(...sizeOf(rect)) / 16;
  sketch.paint(roundedRect(insetRect(rect, width / 2), 2 * width), { stroke: color, width });
  const label = name.replace(/([a-z])(?=[A-Z])/g, "$1 ").toUpperCase();
  const glyphs = markupTypeface(sketch, standardFont("Helvetica-Bold")).line(label);
  const box = insetRect(rect, 2.5 * width);
  showCentered(sketch, glyphs, box, sizeToFitLine(glyphs, box), color);
}
