import { clamp, growRect, IDENTITY, isEmptyRect, type Rect, uniteRects } from "../../../as/geometry";
import type { Path } from "../../../as/path";
import type { Task } from "../../../as/task";
import { CosDict } from "../../../cos/objects/containers";
import type { CosStream } from "../../../cos/objects/cos-stream";
import { CosName } from "../../../cos/objects/scalars";
import { ContentBuilder } from "../../content-stream/content-builder";
import type { PDDoc } from "../../document/pd-doc";
import type { PDEFont } from "../../typesetting/pde-font";
import { turnedFrame } from "./geometry";
import type { Paint } from "./style";

/** Keeps the points of sharp corners within twice the line width. */
const MITER_LIMIT = 4;

/** One annotation's appearance while it is being drawn: in the page's space, unless `turn` is called. */
export class Sketch {
  /** /Rect, which may be empty. */
  readonly rect: Rect;
  /** Whether the text has characters that no font has. */
  lacksGlyphs = false;
  /** Whether the text is in a script whose letters should be reordered or joined, which is not done here. */
  lacksShaping = false;
  /** What the text of a field is clipped to. */
  textArea: Rect | undefined = undefined;
  /** Whether some of the text is cut off, or left out for want of room. */
  clipsText = false;
  private builder: ContentBuilder | undefined = undefined;
  private box: Rect;
  private matrix = IDENTITY;

  constructor(
    readonly annot: CosDict,
    readonly doc: PDDoc,
    readonly task: Task,
    /** For an appearance that is to be stored: text is embedded or refused, and a caller's font replaces the usual one. */
    readonly writer?: { readonly font: PDEFont | undefined },
  ) {
    this.rect = annot.getRect("Rect") ?? [0, 0, 0, 0];
    this.box = this.rect;
  }

  /** Starts on first use, as many annotations draw nothing. */
  get content(): ContentBuilder {
    this.builder ??= this.start();
    return this.builder;
  }

  /** Moves the origin to a corner of /Rect, turns the axes counterclockwise, and returns the box to draw in. */
  turn(degrees: number): Rect {
    const frame = turnedFrame(this.rect, degrees);
    this.box = frame.box;
    this.matrix = frame.matrix;
    return frame.box;
  }

  /** Grows the appearance to hold an area. */
  include(area: Rect): void {
    this.box = isEmptyRect(this.box) ? area : uniteRects([this.box, area]);
  }

  /** Paints a path that lies inside the appearance. */
  paint(path: Path, { fill, stroke, width = 1, dash }: Paint): void {
    const lineColor = width > 0 ? stroke : undefined;
    if (path.isEmpty || !(fill || lineColor)) return;
    this.task.checkpoint();
    const { content } = this;
    if (fill) content.fillColor(fill);
    if (lineColor) content.strokeColor(lineColor).add("w", width);
    if (lineColor && dash) content.add("d", dash, 0);
    content.path(path).add(fill && lineColor ? "B" : fill ? "f" : "S");
    if (lineColor && dash) content.add("d", [], 0);
  }

  /** Paints a path that may reach outside /Rect. */
  paintAnywhere(path: Path, paint: Paint): void {
    if (path.isEmpty) return;
    this.include(growRect(path.bounds(), paint.stroke ? ((paint.width ?? 1) * MITER_LIMIT) / 2 : 0));
    this.paint(path, paint);
  }

  /** Undefined if nothing shows. */
  toForm(): CosStream | undefined {
    return isEmptyRect(this.box) ? undefined : this.builder?.toForm(this.box, this.matrix);
  }

  /** /CA, /ca and /BM apply only to an appearance that is generated (ISO 32000-2, table 166). */
  private start(): ContentBuilder {
    const { annot } = this;
    const content = new ContentBuilder().add("M", MITER_LIMIT);
    const CA = clamp(annot.getNumber("CA") ?? 1, 0, 1);
    const ca = clamp(annot.getNumber("ca") ?? CA, 0, 1);
    const blendMode = annot.getName("Subtype") === "Highlight" ? "Multiply" : (annot.getName("BM") ?? "Normal");
    if (CA === 1 && ca === 1 && blendMode === "Normal") return content;
    return content.add("gs", content.resource("ExtGState", new CosDict({ CA, ca, BM: new CosName(blendMode) })));
  }
}
