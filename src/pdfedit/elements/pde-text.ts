import { invalidArgument } from "../../as/errors";
import {
  concat,
  IDENTITY,
  invert,
  type Matrix,
  type Rect,
  transformRect,
  translation,
  uniteRects,
} from "../../as/geometry";
import { checkOptionNames, oneOf, positive } from "../../as/options";
import { Path } from "../../as/path";
import { notConstructible } from "../../as/wording";
import type { GlyphRun } from "../../content/glyph-run";
import { type Clip, GraphicsState } from "../../content/graphics-state";
import type { Resources } from "../../pd/content-stream/resources";
import { PDDoc } from "../../pd/document/pd-doc";
import { loadUnicode } from "../../pd/font/font-unicode";
import { PDFont } from "../../pd/font/pd-font";
import type { FontInput } from "../../pd/typesetting/resolve-font";
import { resolveFont } from "../../pd/typesetting/resolve-font";
import { checkedLine, inNewFont, type NewRun, setLike } from "../replace/set-text";
import { PDEContainer } from "./containers";
import { checkedMatrix, fillMeets, runBox } from "./geometry";
import {
  changedState,
  describeState,
  type GraphicStateChanges,
  type Move,
  type PDEGraphicState,
  textFill,
} from "./graphic-state";
import { PDEGraphic } from "./pde-element";
import type { PaintInput } from "./pde-paint";

/** How glyphs are painted (ISO 32000-2, 9.3.6). */
export type TextRenderMode = "fill" | "stroke" | "fillAndStroke" | "invisible";

export interface ReplaceRunOptions {
  /** For text that the old font cannot show. The default is the standard font that is most like it. */
  font?: FontInput;
}

/** (x, y) is the start of the baseline, in the space of the content. */
export interface CreateTextOptions {
  x?: number;
  y?: number;
  /** The default is Helvetica. */
  font?: FontInput;
  /** The default is 12. */
  fontSize?: number;
  color?: PaintInput;
}

const RENDER_MODES: readonly TextRenderMode[] = ["fill", "stroke", "fillAndStroke", "invisible"];

/** Glyphs of one font, size and colour, as one operator shows them. */
export class PDETextRun {
  /** @internal Neither this nor the state is changed in place. */
  run: GlyphRun;
  /** @internal */
  state: GraphicsState;
  /** @internal */
  readonly doc: PDDoc;
  /** @internal */
  holder: PDEText | undefined = undefined;
  /** @internal What a Type 3 font may use without listing it. */
  readonly resources: Resources | undefined;
  /** @internal For new text whose glyphs would not give it back in their order. */
  actualText: string | undefined = undefined;

  /** @internal */
  constructor(doc: PDDoc, run: GlyphRun, state: GraphicsState, resources?: Resources) {
    this.doc = doc;
    this.resources = resources;
    this.run = run;
    this.state = state;
  }

  /** The glyphs' own text, in the order that they are drawn. Gaps are not spaces here, as they are in `extractText`. */
  get text(): string {
    return this.actualText ?? this.run.glyphs.map((_, index) => this.glyphText(index)).join("");
  }

  get font(): PDFont {
    return new PDFont(this.doc, this.run.font.cos);
  }

  /** Before the run's matrix. Setting it keeps the run's start, and scales its spacing too. */
  get fontSize(): number {
    return this.state.fontSize;
  }

  set fontSize(size: number) {
    const { run, state } = this;
    const factor = positive(size, "fontSize") / (state.fontSize || Infinity);
    const { charSpacing, wordSpacing, horizontalScale } = state;
    this.update(
      {
        offsets: run.offsets.map((offset) => offset * factor),
        length: run.length * factor,
        scaleX: size * horizontalScale,
        scaleY: size,
      },
      Object.assign(state.copy(), {
        fontSize: size,
        charSpacing: charSpacing * factor,
        wordSpacing: wordSpacing * factor,
      }),
    );
  }

  /** From text space, with the run's start at its origin, to the space of the content. */
  get matrix(): Matrix {
    return concat(this.run.textMatrix, this.state.ctm);
  }

  set matrix(matrix: Matrix) {
    this.update(
      { textMatrix: concat(checkedMatrix(matrix), invert(this.state.ctm) ?? this.state.ctm), startsLine: true },
      this.state,
    );
  }

  get renderMode(): TextRenderMode {
    return RENDER_MODES[this.state.textMode & 3];
  }

  set renderMode(mode: TextRenderMode) {
    const textMode = (this.state.textMode & 4) | RENDER_MODES.indexOf(oneOf(mode, RENDER_MODES, "renderMode"));
    this.update({}, Object.assign(this.state.copy(), { textMode }));
  }

  get graphicState(): PDEGraphicState {
    return describeState(this.state);
  }

  setGraphicState(changes: GraphicStateChanges): this {
    this.update({}, changedState(this.state, changes));
    return this;
  }

  /** Around its glyphs' advances, and the font's ascent and descent. */
  get bounds(): Rect {
    return transformRect(this.matrix, runBox(this.run));
  }

  /**
   * Puts other text in its place: in its own font, or else in another, with a `missing-glyph` warning. The other runs
   * stay where they are. Returns the runs that take its place.
   */
  replaceWith(text: string, options: ReplaceRunOptions = {}): PDETextRun[] {
    checkOptionNames(options, ["font"], "replace");
    const { holder, doc, run, state } = this;
    if (!holder) throw invalidArgument("The run is no longer in a text element.");
    const start = concat(
      run.font.isVertical ? translation(0, run.offsets[0]) : translation(run.offsets[0], 0),
      run.textMatrix,
    );
    const runs = this.siblings(setLike(doc, run, state, start, text, options.font).runs);
    this.holder = undefined;
    holder.forgetActualText();
    holder.setRuns(holder.runs.flatMap((each) => (each === this ? runs : each)));
    return runs;
  }

  /** @internal */
  siblings(runs: readonly NewRun[]): PDETextRun[] {
    return runs.map(({ run, state, actualText }) =>
      Object.assign(new PDETextRun(this.doc, run, state, this.resources), { actualText }),
    );
  }

  /** @internal A run like this one, in no text. */
  with(changes: Partial<GlyphRun>): PDETextRun {
    const run = new PDETextRun(this.doc, Object.assign(this.run.copy(), changes), this.state, this.resources);
    run.actualText = changes.glyphs ? undefined : this.actualText;
    return run;
  }

  /** @internal */
  glyphText(index: number): string {
    const { doc, run } = this;
    const { known, guess } = loadUnicode(run.font, doc.fontSources, doc.cos.store.task());
    return known(run.glyphs[index]) ?? guess(run.glyphs[index]) ?? "\ufffd";
  }

  private update(changes: Partial<GlyphRun>, state: GraphicsState): void {
    this.run = Object.assign(this.run.copy(), changes);
    this.state = state;
    this.holder?.setRuns(this.holder.runs);
  }
}

/** Runs of text that share a matrix and a clip: usually one text object (9.4). */
export class PDEText extends PDEGraphic {
  /** @internal The clip that these very runs make for what follows. */
  madeClip: Clip | undefined = undefined;
  private ownRuns: readonly PDETextRun[] = [];

  /** @internal */
  constructor(runs: readonly PDETextRun[]) {
    if (!(runs?.[0] instanceof PDETextRun)) throw notConstructible(new.target, "PDEText.create");
    super(runs[0].state);
    this.setRuns(runs);
  }

  /** One line of new text. Its font is added to the document. */
  static create(doc: PDDoc, text: string, options: CreateTextOptions = {}): PDEText {
    checkOptionNames(options, ["x", "y", "font", "fontSize", "color"], "text");
    if (!(doc instanceof PDDoc)) throw invalidArgument("PDEText.create takes a PDDoc and a line of text.");
    const like = changedState(new GraphicsState(IDENTITY), textFill(options.color));
    like.fontSize = positive(options.fontSize ?? 12, "fontSize");
    const start = checkedMatrix(translation(options.x ?? 0, options.y ?? 0));
    const { runs } = inNewFont(doc, resolveFont(options.font), like, start, checkedLine(text));
    if (runs.length === 0) throw invalidArgument("A text element needs at least one character.");
    return new PDEText(
      runs.map(({ run, state, actualText }) => Object.assign(new PDETextRun(doc, run, state), { actualText })),
    );
  }

  get type(): "text" {
    return "text";
  }

  get runs(): readonly PDETextRun[] {
    return this.ownRuns;
  }

  /** The text of its runs, one after another. */
  get text(): string {
    return this.ownRuns.map((run) => run.text).join("");
  }

  get bounds(): Rect | undefined {
    return uniteRects(this.ownRuns.map((run) => run.bounds));
  }

  /** Takes a run out, and tells whether it was there. The others stay where they are. */
  removeRun(run: PDETextRun): boolean {
    if (run?.holder !== this) return false;
    run.holder = undefined;
    this.forgetActualText();
    this.setRuns(this.ownRuns.filter((each) => each !== run));
    return true;
  }

  /** @internal Whether a container or a tag around it may give other text than its glyphs do. */
  get hasActualText(): boolean {
    for (let outer = this.holder?.owner; outer; outer = outer.holder?.owner) {
      if (
        outer instanceof PDEContainer &&
        [outer.properties, outer.structure?.element].some((dict) => dict?.has("ActualText"))
      )
        return true;
    }
    return false;
  }

  /** @internal Its text has changed, so what the containers and tags around it give as that text is now wrong. */
  forgetActualText(): void {
    for (let outer = this.holder?.owner; outer; outer = outer.holder?.owner) {
      if (outer instanceof PDEContainer) outer.forgetActualText();
    }
  }

  /** @internal The runs must all have this text's matrix and clip. */
  setRuns(runs: readonly PDETextRun[]): void {
    this.ownRuns = Object.freeze(runs);
    for (const run of runs) run.holder = this;
    this.state = runs[0]?.state ?? this.state;
    this.madeClip = undefined;
    this.changed();
  }

  /** @internal */
  override move(move: Move): void {
    const { madeClip } = this;
    super.move(move);
    this.madeClip = move.clip(madeClip);
  }

  /** @internal */
  protected override changeStates(change: (state: GraphicsState) => GraphicsState): void {
    const states = this.ownRuns.map((run) => change(run.state));
    this.state = change(this.state);
    for (const [i, run] of this.ownRuns.entries()) run.state = states[i];
    this.setRuns(this.ownRuns);
  }

  /** @internal */
  protected override duplicate(): this {
    const copy = super.duplicate();
    copy.setRuns(this.ownRuns.map((run) => run.with({})));
    copy.madeClip = this.madeClip;
    return copy;
  }

  /** @internal */
  protected paints(rect: Rect): boolean {
    return this.ownRuns.some(({ run, matrix }) => fillMeets(Path.fromRect(runBox(run)), matrix, "nonzero", rect));
  }
}
