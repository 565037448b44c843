import { concat, IDENTITY, invert, type Matrix } from "../../as/geometry";
import { Path } from "../../as/path";
import { type Clip, GraphicsState } from "../../content/graphics-state";
import type { Paint } from "../../content/paint";
import { CosArray } from "../../cos/objects/containers";
import type { ContentBuilder } from "../../pd/content-stream/content-builder";
import { DEFAULT_SPACE_NAMES } from "../../pd/content-stream/used-resources";
import type { ResourcePlacer } from "./resource-placer";
import { TextWriter } from "./text-writer";

/** The parts of the state that an element's look depends on. Matrix, clip and parameters always count. */
export const enum Needs {
  Fill = 1,
  Stroke = 2,
}

/** Up to this depth each shape of a clip has its own `q`, so that it can be undone alone. */
const SEPARATE_CLIPS = 16;
const DEVICE_SPACES = ["DeviceGray", "DeviceRGB", "DeviceCMYK"];
const DEVICE_OPERATORS = ["g", "rg", "k"];
const DEVICE_COMPONENTS = [1, 3, 4];

function sameNumbers(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a?.length === b?.length && (a?.every((number, i) => number === b?.[i]) ?? false));
}

function samePaint(a: Paint, b: Paint): boolean {
  return a.space === b.space && a.pattern === b.pattern && sameNumbers(a.components, b.components);
}

/**
 * Brings a stream's graphics state to what each element needs. The stack of saved states holds the clips, with nothing
 * else set, and above them one state for everything else, which is dropped when a change cannot be undone otherwise.
 */
export class StateWriter {
  readonly text: TextWriter;
  /** The innermost shape of each saved clip. */
  private readonly levels: Clip[] = [];
  private readonly levelOf = new Map<Clip, number>();
  private readonly writtenTextClips = new Set<Clip>();
  /** Undefined while only clips are set. */
  private current: GraphicsState | undefined = undefined;
  private readonly base: GraphicsState;

  /**
   * @param inherited For a form: the values that stand for whatever its caller has set.
   * @param defaultSpaces What the stream's resources have as /DefaultGray, /DefaultRGB and /DefaultCMYK.
   */
  constructor(
    private readonly builder: ContentBuilder,
    private readonly placer: ResourcePlacer,
    private readonly inherited: GraphicsState | undefined,
    private readonly defaultSpaces = DEFAULT_SPACE_NAMES.map((name) =>
      builder.resources.getDict("ColorSpace")?.direct(name),
    ),
  ) {
    this.base = inherited ?? new GraphicsState(IDENTITY);
    this.text = new TextWriter(builder, placer, inherited !== undefined);
  }

  set(state: GraphicsState, needs: number): void {
    this.setClip(state.clip);
    if (this.current && !this.canReach(this.current, state, needs)) this.dropState();
    const current = this.current ?? this.openState(state);
    const parameters = this.placer.parametersOf(state.parameters);
    if (parameters !== this.placer.parametersOf(current.parameters)) this.setParameters(state, current);
    if (needs & Needs.Fill) current.fill = this.setPaint(state.fill, current.fill, false);
    if (needs & Needs.Stroke) {
      current.stroke = this.setPaint(state.stroke, current.stroke, true);
      this.setLine(state, current);
    }
  }

  /** Leaves only the clips set, as marked content needs at its two ends. */
  dropState(): void {
    if (!this.current) return;
    this.text.reset();
    this.builder.add("Q");
    this.current = undefined;
  }

  /** @param isOwnText Whether the innermost shape is text that is being written in its own place, not as a repeat. */
  setClip(clip: Clip | undefined, isOwnText = false): void {
    if (clip === this.levels.at(-1)) return;
    this.dropState();
    const missing: Clip[] = [];
    let link = clip;
    for (; link && !this.levelOf.has(link); link = link.parent) missing.push(link);
    while (this.levels.length > (link ? (this.levelOf.get(link) as number) + 1 : 0)) {
      this.levelOf.delete(this.levels.pop() as Clip);
      this.builder.add("Q");
    }
    for (const [index, each] of missing.reverse().entries()) {
      if (index === 0 || this.levels.length < SEPARATE_CLIPS) this.builder.add("q");
      else this.levelOf.delete(this.levels.pop() as Clip);
      this.levelOf.set(each, this.levels.push(each) - 1);
      this.writeClip(each, isOwnText && each === clip);
    }
  }

  /** Makes sure that a clip which is set can stay set while narrower ones come and go. */
  holdClip(clip: Clip | undefined): void {
    this.setClip(clip);
    this.dropState();
  }

  private writeClip(clip: Clip, isOwnText: boolean): void {
    if (clip.kind === "path") {
      this.builder.path(new Path().append(clip.path, clip.ctm)).add(clip.rule === "evenodd" ? "W* n" : "W n");
      return;
    }
    this.text.clipTo(clip.runs, clip.ctm, !isOwnText || this.writtenTextClips.has(clip));
    this.writtenTextClips.add(clip);
  }

  private canReach(current: GraphicsState, state: GraphicsState, needs: number): boolean {
    const { inherited, placer } = this;
    if (!sameNumbers(current.ctm, state.ctm) || current.softMask !== state.softMask) return false;
    const [had, wanted] = [placer.parametersOf(current.parameters), placer.parametersOf(state.parameters)];
    // New parameters may say that there is no soft mask, and so must come before one.
    if (had !== wanted && (state.softMask || [...had.entries.keys()].some((key) => !wanted.entries.has(key))))
      return false;
    const returnsTo = (key: "fill" | "stroke" | "line"): boolean =>
      state[key] === inherited?.[key] && current[key] !== state[key];
    return (
      !(needs & Needs.Fill && returnsTo("fill")) &&
      !(needs & Needs.Stroke && (returnsTo("stroke") || returnsTo("line")))
    );
  }

  private openState(state: GraphicsState): GraphicsState {
    const { builder } = this;
    const current = new GraphicsState(state.ctm, this.base);
    const { softMask } = state;
    const fromMask = softMask && invert(softMask.ctm);
    this.current = current;
    current.softMask = softMask;
    builder.add("q");
    this.setParameters(state, current);
    // A soft mask lies where the matrix was when it was set (ISO 32000-2, 11.6.5.1).
    if (softMask && fromMask) {
      this.transform(softMask.ctm);
      builder.add("gs", builder.resource("ExtGState", this.placer.placeSoftMask(softMask)));
      if (!sameNumbers(softMask.ctm, state.ctm)) this.transform(concat(state.ctm, fromMask));
    } else this.transform(state.ctm);
    return current;
  }

  private transform(matrix: Matrix): void {
    if (!sameNumbers(matrix, IDENTITY)) this.builder.add("cm", ...matrix);
  }

  private setParameters(state: GraphicsState, current: GraphicsState): void {
    const parameters = this.placer.parametersOf(state.parameters);
    current.parameters = state.parameters;
    if (parameters.entries.size > 0)
      this.builder.add("gs", this.builder.resource("ExtGState", this.placer.placeParameters(parameters)));
  }

  private setPaint(paint: Paint, old: Paint, isStroke: boolean): Paint {
    const isUnknown = old === this.inherited?.[isStroke ? "stroke" : "fill"];
    if (paint === old || (!isUnknown && samePaint(paint, old))) return old;
    const { builder, placer } = this;
    const { components = [], pattern } = paint;
    const add = (operator: string, ...operands: (number | string)[]): void =>
      void builder.add(isStroke ? operator.toUpperCase() : operator, ...operands);
    const space = pattern && components.length === 0 ? "Pattern" : paint.space;
    const device = typeof space === "string" ? DEVICE_SPACES.indexOf(space) : this.defaultSpaces.indexOf(space ?? "");
    if (device >= 0 && !pattern && components.length === DEVICE_COMPONENTS[device]) {
      add(DEVICE_OPERATORS[device], ...components);
      return paint;
    }
    if (space instanceof CosArray) add("cs", builder.resource("ColorSpace", placer.place(space)));
    else if (space === "Pattern" || device >= 0) add("cs", space as string);
    // Viewers guess a space that is not defined from the number of components.
    else add("cs", DEVICE_SPACES[DEVICE_COMPONENTS.indexOf(components.length)] ?? "DeviceGray");
    if (pattern) add("scn", ...components, builder.resource("Pattern", placer.placePattern(pattern)));
    else if (components.length > 0) add("scn", ...components);
    return paint;
  }

  private setLine({ line }: GraphicsState, current: GraphicsState): void {
    if (line === current.line) return;
    const { builder } = this;
    const old = current.line === this.inherited?.line ? undefined : current.line;
    if (line.width !== old?.width) builder.add("w", line.width);
    if (line.cap !== old?.cap) builder.add("J", ["butt", "round", "square"].indexOf(line.cap));
    if (line.join !== old?.join) builder.add("j", ["miter", "round", "bevel"].indexOf(line.join));
    if (line.miterLimit !== old?.miterLimit) builder.add("M", line.miterLimit);
    if (!sameNumbers(line.dash, old?.dash) || line.dashPhase !== old?.dashPhase)
      builder.add("d", line.dash, line.dashPhase);
    current.line = line;
  }
}
