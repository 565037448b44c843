import { invalidArgument } from "../../as/errors";
import { concat, type Matrix } from "../../as/geometry";
import { checkOptionNames, numberIn, oneOf } from "../../as/options";
import { type Clip, GraphicsState } from "../../content/graphics-state";
import { Paint } from "../../content/paint";
import { CosDict } from "../../cos/objects/containers";
import type { Slot } from "../../cos/objects/cos-object";
import { blendNamed } from "../../raster/blend";
import { type PaintInput, PDEPaint, toPaint } from "./pde-paint";

/** ISO 32000-2, 11.3.5. */
export type BlendMode =
  | "Normal"
  | "Multiply"
  | "Screen"
  | "Overlay"
  | "Darken"
  | "Lighten"
  | "ColorDodge"
  | "ColorBurn"
  | "HardLight"
  | "SoftLight"
  | "Difference"
  | "Exclusion"
  | "Hue"
  | "Saturation"
  | "Color"
  | "Luminosity";

/** How an element is painted (8.4). What is not listed, such as overprint, is kept as it was. */
export interface PDEGraphicState {
  readonly fill: PDEPaint;
  readonly stroke: PDEPaint;
  /** From 0, clear, to 1. Images, forms and shadings use the fill's. */
  readonly fillOpacity: number;
  readonly strokeOpacity: number;
  readonly blendMode: BlendMode;
  /** Like the dashes, in the element's own space, before its matrix. */
  readonly lineWidth: number;
  readonly lineCap: "butt" | "round" | "square";
  readonly lineJoin: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  readonly dash: readonly number[];
  readonly dashPhase: number;
  /** A soft-mask dictionary (11.6.5). */
  readonly softMask: CosDict | undefined;
}

export interface GraphicStateChanges extends Partial<Omit<PDEGraphicState, "fill" | "stroke" | "softMask">> {
  fill?: PaintInput;
  stroke?: PaintInput;
  /** False takes the soft mask off. */
  softMask?: false;
}

const STATE_NAMES: readonly string[] =
  "fill stroke fillOpacity strokeOpacity blendMode lineWidth lineCap lineJoin miterLimit dash dashPhase softMask".split(
    " ",
  );

/** @internal */
export function describeState({
  fill,
  stroke,
  fillAlpha,
  strokeAlpha,
  blendMode,
  line,
  softMask,
}: GraphicsState): PDEGraphicState {
  return {
    fill: new PDEPaint(fill),
    stroke: new PDEPaint(stroke),
    fillOpacity: fillAlpha,
    strokeOpacity: strokeAlpha,
    blendMode: blendMode as BlendMode,
    lineWidth: line.width,
    lineCap: line.cap,
    lineJoin: line.join,
    miterLimit: line.miterLimit,
    dash: [...line.dash],
    dashPhase: line.dashPhase,
    softMask: softMask?.dict,
  };
}

function changeLine(state: GraphicsState, changes: GraphicStateChanges): void {
  const { line } = state;
  const { lineWidth, lineCap, lineJoin, miterLimit, dash, dashPhase } = changes;
  if ([lineWidth, lineCap, lineJoin, miterLimit, dash, dashPhase].every((value) => value === undefined)) return;
  if (dash !== undefined && (!Array.isArray(dash) || (dash.length > 0 && !dash.some((length) => length > 0)))) {
    throw invalidArgument("dash must be an array of lengths, not all of them 0.");
  }
  state.line = {
    width: numberIn(lineWidth ?? line.width, 0, Infinity, "lineWidth"),
    cap: oneOf(lineCap ?? line.cap, ["butt", "round", "square"], "lineCap"),
    join: oneOf(lineJoin ?? line.join, ["miter", "round", "bevel"], "lineJoin"),
    miterLimit: numberIn(miterLimit ?? line.miterLimit, 1, Infinity, "miterLimit"),
    dash: dash?.map((length) => numberIn(length, 0, Infinity, "A dash's length")) ?? line.dash,
    dashPhase: dashPhase === undefined ? line.dashPhase : numberIn(dashPhase, 0, Infinity, "dashPhase"),
  };
}

/** @internal The `color` option of text, checked under that name. */
export function textFill(color: PaintInput | undefined): GraphicStateChanges {
  if (color !== undefined) toPaint(color, "color");
  return { fill: color };
}

/** @internal A copy of a state with a caller's changes. */
export function changedState(old: GraphicsState, changes: GraphicStateChanges): GraphicsState {
  checkOptionNames(changes, STATE_NAMES, "graphic state");
  const state = old.copy();
  const parameters = new Map<string, Slot>();
  for (const [role, key] of [
    ["fill", "ca"],
    ["stroke", "CA"],
  ] as const) {
    const value = changes[role];
    const { paint = state[role], opacity: own } = value === undefined ? {} : toPaint(value, role);
    const opacity = changes[`${role}Opacity`] ?? own;
    state[role] = paint;
    if (opacity === undefined) continue;
    state[`${role}Alpha`] = numberIn(opacity, 0, 1, `${role}Opacity`);
    parameters.set(key, opacity);
  }
  const { blendMode, softMask } = changes;
  if (blendMode !== undefined) {
    if (blendMode !== "Normal" && !blendNamed(blendMode))
      throw invalidArgument(`There is no blend mode ${blendMode}. They are spelt like Multiply and ColorBurn.`);
    state.blendMode = blendMode;
    parameters.set("BM", blendMode);
  }
  if (softMask !== undefined && !oneOf(softMask, [false], "softMask")) state.softMask = undefined;
  changeLine(state, changes);
  if (parameters.size > 0) state.parameters = { dict: CosDict.over(parameters), earlier: state.parameters };
  return state;
}

/** @internal Moves states by one matrix. What they shared before, such as a clip, they share afterwards. */
export class Move {
  private readonly moved = new Map<object, object>();

  constructor(private readonly matrix: Matrix) {}

  state(old: GraphicsState): GraphicsState {
    const state = new GraphicsState(concat(old.ctm, this.matrix), old);
    state.clip = this.clip(old.clip);
    state.fill = this.paint(old.fill);
    state.stroke = this.paint(old.stroke);
    const { softMask } = old;
    state.softMask = softMask && this.once(softMask, () => ({ ...softMask, ctm: concat(softMask.ctm, this.matrix) }));
    return state;
  }

  clip(old: Clip | undefined): Clip | undefined {
    const unmoved: Clip[] = [];
    let link = old;
    for (; link && !this.moved.has(link); link = link.parent) unmoved.push(link);
    let clip = link && (this.moved.get(link) as Clip);
    for (const each of unmoved.reverse()) {
      clip = { ...each, parent: clip, ctm: concat(each.ctm, this.matrix) };
      this.moved.set(each, clip);
    }
    return clip;
  }

  private paint(old: Paint): Paint {
    const { pattern } = old;
    return pattern
      ? this.once(
          old,
          () => new Paint(old.space, old.components, { ...pattern, matrix: concat(pattern.matrix, this.matrix) }),
        )
      : old;
  }

  private once<T extends object>(old: T, make: () => T): T {
    if (!this.moved.has(old)) this.moved.set(old, make());
    return this.moved.get(old) as T;
  }
}
