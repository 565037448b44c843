import type { FillRule, Path } from "../as/path";
import type { CosDict } from "../cos/objects/containers";
import type { CosStream } from "../cos/objects/cos-stream";
import type { Resources } from "../pd/content-stream/resources";
import type { GlyphRun } from "./glyph-run";
import type { GraphicsState } from "./graphics-state";

/**
 * What the interpreter drives. Each call comes with the whole graphics state, clip included, so a device keeps no
 * stack. The state changes after the call: keep a `copy()`. Nothing has been decoded yet, so a device pays only for
 * what it looks at, and one that leaves out `drawPath` is spared even the building of paths.
 */
export interface Device {
  /** Asks for `GraphicsState.parameters`. */
  readonly keepsParameters?: boolean;
  /** @param fill Undefined if the path is not filled. */
  drawPath?(path: Path, fill: FillRule | undefined, stroke: boolean, state: GraphicsState, resources: Resources): void;
  /** Called for invisible text too. */
  drawText?(run: GlyphRun, state: GraphicsState, resources: Resources): void;
  /** The end of a text object. The state has any clip that the text has made. */
  endText?(state: GraphicsState): void;
  /** An image XObject, or an inline image with its abbreviations spelt out. */
  drawImage?(image: CosStream, state: GraphicsState, resources: Resources): void;
  drawShading?(shading: CosDict | CosStream, state: GraphicsState, resources: Resources): void;
  /** To go into the form, the device calls `ContentRunner.runForm`. */
  drawForm?(form: CosStream, state: GraphicsState, resources: Resources): void;
  /** Always paired with `endMarkedContent`, even where the content is not. */
  beginMarkedContent?(tag: string, properties: CosDict | undefined): void;
  endMarkedContent?(): void;
  markPoint?(tag: string, properties: CosDict | undefined): void;
}
