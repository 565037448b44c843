import { IDENTITY, type Rect, uniteRects } from "../../as/geometry";
import { oneOf } from "../../as/options";
import type { FillRule, Path } from "../../as/path";
import { GraphicsState } from "../../content/graphics-state";
import { fillMeets, pathBounds, strokeBounds, strokeMeets } from "./geometry";
import { changedState, type GraphicStateChanges } from "./graphic-state";
import { type PathSegment, pathOf, segmentsOf } from "./path-segments";
import { PDEGraphic } from "./pde-element";

/** A path is filled if `fill` is given, and stroked if `stroke` is. With neither it is stroked in black. */
export interface PathStyle extends GraphicStateChanges {
  /** The default is "nonzero". */
  fillRule?: "nonzero" | "evenodd";
}

const FILL_RULES = ["nonzero", "evenodd"];

/** Lines and curves, filled, stroked or both (ISO 32000-2, 8.5). */
export class PDEPath extends PDEGraphic {
  /** @internal */
  path: Path;

  /** @internal */
  constructor(
    path: Path,
    private rule: FillRule | undefined,
    private strokes: boolean,
    state: GraphicsState,
  ) {
    super(state);
    this.path = path;
  }

  static create(segments: readonly PathSegment[], style: PathStyle = {}): PDEPath {
    const { fillRule = "nonzero", ...changes } = style;
    const state = changedState(new GraphicsState(IDENTITY), changes);
    const rule = style.fill === undefined ? undefined : oneOf(fillRule, FILL_RULES, "fillRule");
    return new PDEPath(pathOf(segments), rule, style.stroke !== undefined || !rule, state);
  }

  get type(): "path" {
    return "path";
  }

  /** In the path's own space, before its matrix. */
  get segments(): PathSegment[] {
    return segmentsOf(this.path);
  }

  set segments(segments: readonly PathSegment[]) {
    this.path = pathOf(segments);
    this.changed();
  }

  /** Undefined if it is not filled. */
  get fillRule(): "nonzero" | "evenodd" | undefined {
    return this.rule;
  }

  set fillRule(rule: "nonzero" | "evenodd" | undefined) {
    this.rule = rule === undefined ? rule : oneOf(rule, FILL_RULES, "fillRule");
    this.changed();
  }

  get isStroked(): boolean {
    return this.strokes;
  }

  set isStroked(isStroked: boolean) {
    this.strokes = Boolean(isStroked);
    this.changed();
  }

  /** With the line's width, and with the control points of its curves. */
  get bounds(): Rect | undefined {
    const { path, state } = this;
    return uniteRects([
      pathBounds(path, state.ctm),
      this.strokes ? strokeBounds(path, state.ctm, state.line) : undefined,
    ]);
  }

  /** @internal */
  protected paints(rect: Rect): boolean {
    const { path, rule, state } = this;
    return (
      (rule !== undefined && fillMeets(path, state.ctm, rule, rect)) ||
      (this.strokes && strokeMeets(path, state.ctm, state.line, rect))
    );
  }
}
