import { concat, type Matrix, transformPoint } from "../../as/geometry";
import type { GlyphRun } from "../../content/glyph-run";
import type { GraphicsState } from "../../content/graphics-state";
import { CosDict } from "../../cos/objects/containers";
import type { ContentBuilder } from "../../pd/content-stream/content-builder";
import type { Resources } from "../../pd/content-stream/resources";
import type { ResourcePlacer } from "./resource-placer";

const SPACE = 32;
const INITIAL = { Tc: 0, Tw: 0, Tz: 100, Ts: 0, Tr: 0, TL: 0 };

type Spacing = Pick<GraphicsState, "fontSize" | "charSpacing" | "wordSpacing" | "horizontalScale">;

/** The operand of TJ that puts a run's glyphs where it has them (ISO 32000-2, 9.4.4). */
function itemsOf(
  run: GlyphRun,
  { fontSize, charSpacing, wordSpacing, horizontalScale }: Spacing,
): (Uint8Array | number)[] {
  const scale = run.font.isVertical ? 1 : horizontalScale;
  const unit = (fontSize * scale) / 1000;
  const items: (Uint8Array | number)[] = [];
  let bytes: number[] = [];
  let pen = 0;
  const moveTo = (offset: number): void => {
    const adjustment = unit === 0 ? 0 : Math.round(((pen - offset) / unit) * 1e4) / 1e4;
    if (adjustment === 0) return;
    if (bytes.length > 0) items.push(Uint8Array.from(bytes));
    items.push(adjustment);
    bytes = [];
    pen -= adjustment * unit;
  };
  for (const [i, { code, length, advance }] of run.glyphs.entries()) {
    moveTo(run.offsets[i]);
    for (let place = length - 1; place >= 0; place--) bytes.push((code >>> (8 * place)) & 255);
    pen += (advance * fontSize + charSpacing + (code === SPACE && length === 1 ? wordSpacing : 0)) * scale;
  }
  moveTo(run.length);
  if (bytes.length > 0) items.push(Uint8Array.from(bytes));
  return items;
}

function continues(previous: GlyphRun | undefined, run: GlyphRun): boolean {
  if (!previous || run.startsLine) return false;
  const { textMatrix, length, font } = previous;
  const end = [
    ...textMatrix.slice(0, 4),
    ...transformPoint(textMatrix, font.isVertical ? 0 : length, font.isVertical ? length : 0),
  ];
  return end.every((number, i) => Math.abs(number - run.textMatrix[i]) < 1e-6);
}

/** Writes text objects, and only those text parameters that change. */
export class TextWriter {
  private values: Partial<typeof INITIAL> = {};
  private font: [name: string, size: number] | undefined = undefined;
  private isOpen = false;
  private previous: GlyphRun | undefined = undefined;

  /** @param isInForm Whether the parameters start as the caller left them, and so are unknown. */
  constructor(
    private readonly builder: ContentBuilder,
    private readonly placer: ResourcePlacer,
    private readonly isInForm: boolean,
  ) {
    this.reset();
  }

  /** For when the graphics state is about to be restored. */
  reset(): void {
    this.end();
    this.values = this.isInForm ? {} : { ...INITIAL };
    this.font = undefined;
  }

  end(): void {
    if (this.isOpen) this.builder.add("ET");
    this.isOpen = false;
    this.previous = undefined;
  }

  show(run: GlyphRun, spacing: Spacing, mode: number, resources?: Resources, actualText?: string): void {
    const { builder } = this;
    if (!this.isOpen) builder.add("BT");
    this.isOpen = true;
    this.setFont(run.font.cos, spacing.fontSize, resources);
    this.setValues({
      Tc: spacing.charSpacing,
      Tw: spacing.wordSpacing,
      Tz: spacing.horizontalScale * 100,
      Ts: run.rise,
      Tr: mode,
    });
    // Where a font has no widths, viewers differ on where a run ends. Without a matrix, each goes on from its own end.
    if (!continues(this.previous, run)) builder.add("Tm", ...run.textMatrix);
    this.previous = run;
    const items = itemsOf(run, spacing);
    if (actualText !== undefined) builder.add("BDC", "Span", new CosDict({ ActualText: actualText }));
    if (items.length === 1 && typeof items[0] !== "number") builder.add("Tj", items[0]);
    else builder.add("TJ", items);
    if (actualText !== undefined) builder.add("EMC");
  }

  /** Sets what a form may take over from its caller. */
  setFor(state: GraphicsState, resources: Resources | undefined): void {
    if (!state.font) return;
    this.setFont(state.font.cos, state.fontSize, resources);
    this.setValues({
      Tc: state.charSpacing,
      Tw: state.wordSpacing,
      Tz: state.horizontalScale * 100,
      Ts: state.rise,
      Tr: state.textMode,
      TL: state.leading,
    });
  }

  /** @param isRepeat Whether the text stands elsewhere too, and must not be extracted again. */
  clipTo(runs: readonly GlyphRun[], ctm: Matrix, isRepeat: boolean): void {
    if (isRepeat) this.builder.add("BDC", "Span", new CosDict({ ActualText: "" }));
    for (const run of runs) {
      const placed = Object.assign(run.copy(), { textMatrix: concat(run.textMatrix, ctm) });
      this.show(
        placed,
        { fontSize: run.scaleY, charSpacing: 0, wordSpacing: 0, horizontalScale: run.scaleX / run.scaleY || 1 },
        7,
      );
    }
    this.end();
    if (isRepeat) this.builder.add("EMC");
    this.setValues(INITIAL);
    this.reset();
  }

  private setFont(font: CosDict, size: number, resources: Resources | undefined): void {
    const name = this.builder.resource("Font", this.placer.placeHolder(font, resources));
    if (name !== this.font?.[0] || size !== this.font[1]) this.builder.add("Tf", name, size);
    this.font = [name, size];
  }

  private setValues(values: Partial<typeof INITIAL>): void {
    for (const operator of Object.keys(values) as (keyof typeof INITIAL)[]) {
      if (values[operator] !== this.values[operator]) this.builder.add(operator, values[operator] as number);
      this.values[operator] = values[operator];
    }
  }
}
