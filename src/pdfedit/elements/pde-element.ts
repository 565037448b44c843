import { invalidArgument } from "../../as/errors";
import type { Matrix, Rect } from "../../as/geometry";
import { notConstructible } from "../../as/wording";
import { GraphicsState } from "../../content/graphics-state";
import type { PDOCContext } from "../../pd/layer/pd-oc-context";
import type { PDOCG } from "../../pd/layer/pd-ocg";
import type { PDOCMD } from "../../pd/layer/pd-ocmd";
import type { PDEElementList } from "../element-list";
import type { PDEContainer, PDEGroup, PDEPlace } from "./containers";
import { checkedMatrix, checkedRect, partInClip } from "./geometry";
import { changedState, describeState, type GraphicStateChanges, Move, type PDEGraphicState } from "./graphic-state";
import { PDEClip } from "./pde-clip";
import type { PDEPath } from "./pde-path";
import type { PDEText } from "./pde-text";
import type { PDEForm, PDEImage, PDEShading } from "./xobjects";

/** Any element. Its `type` tells which. */
export type PDEAnyElement = PDEText | PDEPath | PDEImage | PDEForm | PDEShading | PDEContainer | PDEPlace | PDEGroup;

export interface PDECopyOptions {
  /** False leaves the copy unclipped. */
  clip?: boolean;
}

/** One thing in a page's or a form's content. Its coordinates are those of that content: on a page, default user space. */
export abstract class PDEElement {
  abstract get type(): PDEAnyElement["type"];

  /** @internal */
  holder: PDEElementList | undefined = undefined;

  /** The list that it is in. */
  get parent(): PDEElementList | undefined {
    return this.holder;
  }

  /** A rectangle that holds it, before its clip. Undefined if it has no extent, as an empty group has none. */
  abstract get bounds(): Rect | undefined;

  /** The optional content that it is itself marked with. Only a container, a form or an image can be. */
  get layer(): PDOCG | PDOCMD | undefined {
    return undefined;
  }

  /** A copy that is in no content. Writing it to a page of another document copies what it uses there. */
  abstract copy(options?: PDECopyOptions): PDEAnyElement & this;

  /** Takes it out of its list. */
  remove(): void {
    this.holder?.release(this);
  }

  /** Whether it paints a point: a path by its fill rule and line width, text and images by their boxes. Clips count. */
  isAtPoint(x: number, y: number): boolean {
    return this.isAtRect([x, y, x, y]);
  }

  /** Whether it paints any of a rectangle. */
  isAtRect(rect: Rect): boolean {
    return this.meets(checkedRect(rect));
  }

  /** Moves it by a matrix, together with its clip, patterns and soft mask. */
  transform(matrix: Matrix): this {
    this.move(new Move(checkedMatrix(matrix)));
    return this;
  }

  translate(x: number, y: number): this {
    return this.transform([1, 0, 0, 1, x, y]);
  }

  /** Whether its own layer, and those of all the elements around it, show. */
  isVisible(context: PDOCContext): boolean {
    return this.layersAround().every((layer) => context.isVisible(layer));
  }

  /** Changes the context's states so that it shows, and tells whether that was possible. */
  makeVisible(context: PDOCContext): boolean {
    return context.makeVisible(this.layersAround());
  }

  /** @internal */
  abstract meets(rect: Rect): boolean;

  /** @internal */
  abstract move(move: Move): void;

  /** @internal Tells the forms around it that their content differs from their streams. */
  changed(): void {
    this.holder?.changed();
  }

  private layersAround(): (PDOCG | PDOCMD)[] {
    const layers: (PDOCG | PDOCMD | undefined)[] = [];
    for (let element: PDEElement | undefined = this; element; element = element.holder?.owner)
      layers.push(element.layer);
    return layers.filter((layer) => layer !== undefined);
  }
}

/** An element that paints: text, a path, an image, a form or a shading. */
export abstract class PDEGraphic extends PDEElement {
  /** @internal It is never changed in place, so copies share it. */
  state: GraphicsState;

  /** @internal */
  constructor(state: GraphicsState) {
    super();
    if (!(state instanceof GraphicsState))
      throw notConstructible(new.target, "a static method such as PDEPath.create, or PDEContent.fromPage");
    this.state = state;
  }

  /** From its own space to the content's. Setting it leaves the clip where it is. */
  get matrix(): Matrix {
    return [...this.state.ctm];
  }

  set matrix(matrix: Matrix) {
    const ctm = checkedMatrix(matrix);
    this.changeStates((state) => new GraphicsState(ctm, state));
  }

  get clip(): PDEClip | undefined {
    return this.state.clip && new PDEClip(this.state.clip);
  }

  set clip(clip: PDEClip | undefined) {
    if (clip !== undefined && !(clip instanceof PDEClip))
      throw invalidArgument("A clip is a PDEClip, such as PDEClip.fromRect(rect).");
    this.changeStates((state) => Object.assign(state.copy(), { clip: clip?.link }));
  }

  /** For text, that of its first run. */
  get graphicState(): PDEGraphicState {
    return describeState(this.state);
  }

  /** Changes the parameters that are given, as in `{ fill: "#c00", fillOpacity: 0.5 }`. */
  setGraphicState(changes: GraphicStateChanges): this {
    this.changeStates((state) => changedState(state, changes));
    return this;
  }

  copy(options: PDECopyOptions = {}): PDEAnyElement & this {
    const copy = this.duplicate();
    if (options.clip === false) copy.clip = undefined;
    return copy as PDEAnyElement & this;
  }

  /** @internal */
  meets(rect: Rect): boolean {
    const part = partInClip(rect, this.state.clip);
    return part !== undefined && this.paints(part);
  }

  /** @internal */
  move(move: Move): void {
    this.changeStates((state) => move.state(state));
  }

  /** @internal */
  protected changeStates(change: (state: GraphicsState) => GraphicsState): void {
    this.state = change(this.state);
    this.changed();
  }

  /** @internal */
  protected duplicate(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { holder: undefined });
  }

  /** @internal Whether it paints any of a rectangle, if it had no clip. */
  protected abstract paints(rect: Rect): boolean;
}
