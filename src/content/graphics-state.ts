import type { Matrix } from "../as/geometry";
import type { FillRule, Path } from "../as/path";
import type { CosDict } from "../cos/objects/containers";
import type { Direct } from "../cos/objects/cos-object";
import type { Resources } from "../pd/content-stream/resources";
import type { LoadedFont } from "../pd/font/load-font";
import type { LineStyle } from "../raster/stroker";
import type { GlyphRun } from "./glyph-run";
import { Paint } from "./paint";

/** The clip, as a chain of shapes that never changes. Devices work out only those that they need. */
export type Clip = { readonly parent: Clip | undefined; readonly ctm: Matrix } & (
  | { readonly kind: "path"; readonly path: Path; readonly rule: FillRule }
  | { readonly kind: "text"; readonly runs: readonly GlyphRun[] }
);

/** A soft-mask dictionary, with the matrix and resources that held when it was set (ISO 32000-2, 11.6.5.1). */
export interface SoftMask {
  readonly dict: CosDict;
  readonly ctm: Matrix;
  readonly resources: Resources;
}

/** The parameter dictionaries that have been set, newest first. They hold what no screen needs, such as overprint. */
export interface ParameterChain {
  readonly dict: CosDict;
  readonly earlier: ParameterChain | undefined;
}

/** The bits of a text rendering mode's effect (9.3.6). */
export const enum TextEffect {
  Fill = 1,
  Stroke = 2,
  Clip = 4,
}

export const DEFAULT_LINE: LineStyle = { width: 1, cap: "butt", join: "miter", miterLimit: 10, dash: [], dashPhase: 0 };

/** The graphics state (8.4). Its values never change in place, so a copy is shallow and can be kept. */
export class GraphicsState {
  /** From user space to the device's. */
  ctm: Matrix;
  clip: Clip | undefined;
  /** About how much memory the paths of the clip take. */
  clipBytes: number;
  fill: Paint;
  stroke: Paint;
  /** Set in a Type 3 glyph or a pattern that takes its colour from outside. */
  ignoresColor: boolean;
  line: LineStyle;
  fillAlpha: number;
  strokeAlpha: number;
  /** Whether alpha and the soft mask are shape, not opacity. Only a knockout group can tell. */
  alphaIsShape: boolean;
  blendMode: string;
  softMask: SoftMask | undefined;
  /** A function or an array of four; null for none. */
  transfer: Direct;
  parameters: ParameterChain | undefined;
  font: LoadedFont | undefined;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  /** A factor, not a percentage. */
  horizontalScale: number;
  leading: number;
  rise: number;
  textMode: number;

  /** The initial state, or a copy of `from` with another matrix. */
  constructor(ctm: Matrix, from?: GraphicsState) {
    this.ctm = ctm;
    this.clip = from?.clip;
    this.clipBytes = from?.clipBytes ?? 0;
    this.fill = from?.fill ?? new Paint("DeviceGray");
    this.stroke = from?.stroke ?? this.fill;
    this.ignoresColor = from?.ignoresColor ?? false;
    this.line = from?.line ?? DEFAULT_LINE;
    this.fillAlpha = from?.fillAlpha ?? 1;
    this.strokeAlpha = from?.strokeAlpha ?? 1;
    this.alphaIsShape = from?.alphaIsShape ?? false;
    this.blendMode = from?.blendMode ?? "Normal";
    this.softMask = from?.softMask;
    this.transfer = from?.transfer ?? null;
    this.parameters = from?.parameters;
    this.font = from?.font;
    this.fontSize = from?.fontSize ?? 0;
    this.charSpacing = from?.charSpacing ?? 0;
    this.wordSpacing = from?.wordSpacing ?? 0;
    this.horizontalScale = from?.horizontalScale ?? 1;
    this.leading = from?.leading ?? 0;
    this.rise = from?.rise ?? 0;
    this.textMode = from?.textMode ?? 0;
  }

  /** A sum of `TextEffect` bits. */
  get textEffects(): number {
    return (((this.textMode & 3) + 1) & 3) | (this.textMode & TextEffect.Clip);
  }

  copy(): GraphicsState {
    return new GraphicsState(this.ctm, this);
  }

  /** The state inside a transparency group, whose result is what gets clipped, faded, blended and masked (11.6.6). */
  forGroup(): GraphicsState {
    const inner = this.copy();
    inner.clip = undefined;
    inner.fillAlpha = 1;
    inner.strokeAlpha = 1;
    inner.blendMode = "Normal";
    inner.softMask = undefined;
    return inner;
  }

  clipTo(path: Path, rule: FillRule): void {
    this.clip = { parent: this.clip, ctm: this.ctm, kind: "path", path, rule };
    this.clipBytes += path.bytes;
  }
}
