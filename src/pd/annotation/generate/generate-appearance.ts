import type { Task } from "../../../as/task";
import type { CosDict } from "../../../cos/objects/containers";
import type { CosStream } from "../../../cos/objects/cos-stream";
import type { PDDoc } from "../../document/pd-doc";
import type { PDEFont } from "../../typesetting/pde-font";
import { drawFreeText } from "./free-text";
import { drawIcon } from "./icons";
import { drawInk, drawLine, drawVertices } from "./lines";
import { drawCaret, drawLink, drawShape } from "./shapes";
import { Sketch } from "./sketch";
import { drawStamp } from "./stamp";
import { drawHighlight, drawRedaction, drawTextLines } from "./text-markup";
import { drawWidget } from "./widget/draw-widget";

const PAINTERS: Readonly<Record<string, (sketch: Sketch) => void>> = {
  Caret: drawCaret,
  Circle: (sketch) => drawShape(sketch, "circle"),
  FileAttachment: (sketch) => drawIcon(sketch, "PushPin"),
  FreeText: drawFreeText,
  Highlight: drawHighlight,
  Ink: drawInk,
  Line: drawLine,
  Link: drawLink,
  Polygon: (sketch) => drawVertices(sketch, "polygon"),
  PolyLine: (sketch) => drawVertices(sketch, "polyline"),
  Redact: drawRedaction,
  Sound: (sketch) => drawIcon(sketch, "Speaker"),
  Square: (sketch) => drawShape(sketch, "square"),
  Squiggly: (sketch) => drawTextLines(sketch, "Squiggly"),
  Stamp: drawStamp,
  StrikeOut: (sketch) => drawTextLines(sketch, "StrikeOut"),
  Text: (sketch) => drawIcon(sketch, "Note"),
  Underline: (sketch) => drawTextLines(sketch, "Underline"),
  Widget: drawWidget,
};

function sketchOf(annot: CosDict, doc: PDDoc, task: Task, writer?: Sketch["writer"]): Sketch {
  const sketch = new Sketch(annot, doc, task, writer);
  const subtype = annot.getName("Subtype") ?? "";
  if (Object.hasOwn(PAINTERS, subtype)) PAINTERS[subtype](sketch);
  return sketch;
}

/**
 * Draws an annotation from its entries (ISO 32000-2, 12.5.6 and 12.7.4.3), as a form XObject that is not part of the
 * document. Undefined if it shows nothing. The form belongs in `generatedRect(form)`, which can be larger than /Rect.
 */
export function generateAppearance(annot: CosDict, doc: PDDoc, task: Task): CosStream | undefined {
  const sketch = sketchOf(annot, doc, task);
  if (sketch.lacksGlyphs) {
    task.warn("missing-glyph", "An annotation has characters that neither its font nor Helvetica can show.");
  }
  if (sketch.lacksShaping) {
    task.warn("missing-glyph", "An annotation has text whose letters are shown without being joined or reordered.");
  }
  return sketch.toForm();
}

/** Like `generateAppearance`, but gives `stored` back if the text cannot be shown properly. */
export function regenerateAppearance(annot: CosDict, stored: CosStream, doc: PDDoc, task: Task): CosStream | undefined {
  const sketch = sketchOf(annot, doc, task);
  return sketch.lacksGlyphs || sketch.lacksShaping ? stored : sketch.toForm();
}

/** Like `generateAppearance`, for storing: it embeds the glyphs that it needs, or throws `missing-glyph`. */
export function appearanceToStore(annot: CosDict, doc: PDDoc, task: Task, font?: PDEFont): CosStream | undefined {
  return sketchOf(annot, doc, task, { font }).toForm();
}
