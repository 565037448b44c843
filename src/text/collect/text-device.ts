import { concat, type Matrix } from "../../as/geometry";
import type { ContentRunner } from "../../content/content-runner";
import type { Device } from "../../content/device";
import type { GlyphRun } from "../../content/glyph-run";
import { type GraphicsState, TextEffect } from "../../content/graphics-state";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { Resources } from "../../pd/content-stream/resources";
import type { LoadedFont } from "../../pd/font/load-font";
import type { Character, Direction, Sequence, Span } from "../characters";
import { Trait } from "../meaning";
import type { TextSettings } from "../text-options";
import { FontText } from "./font-text";
import { replacementFor } from "./replace-text";
import type { StructureMap, StructurePlace } from "./structure";

/** What the open marked-content sequences say of the content in them. */
interface Marking {
  readonly outer: Marking | undefined;
  readonly isArtifact: boolean;
  readonly place: StructurePlace | undefined;
  readonly sequence: Sequence | undefined;
  readonly isReplaced: boolean;
  /** Set on the outermost sequence that has replacement text. */
  readonly replacement: string | undefined;
  readonly firstCharacter: number;
}

const UNMARKED: Marking = {
  outer: undefined,
  isArtifact: false,
  place: undefined,
  sequence: undefined,
  isReplaced: false,
  replacement: undefined,
  firstCharacter: 0,
};

/** Directions are told apart to about half a degree. */
const DIRECTION_STEPS = 100;
/** In ems. A greater text rise is a move to another line. */
const LARGEST_RISE = 1.6;
/** With its share of the words and lines that are made of it. */
const CHARACTER_BYTES = 512;
/** Each run can be a line and a block of its own. */
const RUN_BYTES = 1024;
const MARKING_BYTES = 128;

/** Gathers the characters of a page. It decodes no image and no outline. */
export class TextDevice implements Device {
  readonly characters: Character[] = [];
  /** Goes up for each annotation. */
  source = 0;
  private marking = UNMARKED;
  private glyphCount = 0;
  /** Replacement text that has just been put in place of mere white space. */
  private replacedSpace: Character | undefined = undefined;
  private readonly fonts = new Map<LoadedFont, FontText>();
  private readonly directions = new Map<number, Direction>();
  private readonly replacedElements = new Set<CosDict>();

  /** @param owner The page, whose /StructParents gives its MCIDs a meaning. */
  constructor(
    private readonly runner: ContentRunner,
    private readonly settings: TextSettings,
    private readonly structure: StructureMap | undefined,
    private owner: CosDict,
  ) {}

  drawText(run: GlyphRun, state: GraphicsState): void {
    const { font, glyphs, offsets, count } = run;
    const firstOffset = this.glyphCount;
    this.glyphCount += count;
    if (state.textEffects === 0 && !this.settings.invisibleText) return;
    this.runner.keep(RUN_BYTES + CHARACTER_BYTES * count);
    const fontText = this.fontText(font);
    const m = concat(run.textMatrix, state.ctm);
    const { isVertical } = font;
    // The vectors, in user space, of a unit of offset and of an em's two sides.
    const stepX = m[isVertical ? 2 : 0];
    const stepY = m[isVertical ? 3 : 1];
    const advanceScale = isVertical ? -run.scaleY : run.scaleX;
    let upScale = (isVertical ? run.scaleX : run.scaleY) * fontText.em;
    const direction = this.directionOf(stepX * advanceScale, stepY * advanceScale);
    if (!direction) return;
    // Type 3 glyphs are often drawn upside down, for a flipped text matrix to set right.
    if (font.kind === "type3" && (m[3] * direction.x - m[2] * direction.y) * upScale < 0) upScale = -upScale;
    const origin: Matrix = [
      0,
      0,
      m[isVertical ? 0 : 2] * upScale,
      m[isVertical ? 1 : 3] * upScale,
      m[4] + m[2] * run.rise,
      m[5] + m[3] * run.rise,
    ];
    const lift = run.rise * (m[3] * direction.x - m[2] * direction.y);
    const step = stepX * direction.x + stepY * direction.y;
    const span = this.spanOf(font, fontText, direction, origin, step * advanceScale, lift, state);
    const base = origin[4] * direction.x + origin[5] * direction.y;
    if (!Number.isFinite(base + span.across + span.size + step)) return;
    // Some writers put a bullet's /ActualText on the space beside it, and then draw the bullet as well.
    if (this.replacedSpace?.text === fontText.meaningOf(glyphs[0]).text)
      Object.assign(this.replacedSpace, { text: " ", traits: Trait.Space });
    this.replacedSpace = undefined;
    const advance = isVertical ? -span.emLength : span.emLength;
    for (let i = 0; i < count; i++) {
      const glyph = glyphs[i];
      const { text, traits } = fontText.meaningOf(glyph);
      const from = base + offsets[i] * step;
      const to = from + glyph.advance * advance;
      this.characters.push({
        text,
        traits,
        start: Math.min(from, to),
        end: Math.max(from, to),
        span,
        offset: firstOffset + i,
        glyph,
      });
    }
    this.runner.countOperators(count);
  }

  /** An image counts only as the place of text that replaces it, as it does for an ornate initial. */
  drawImage(_image: CosStream, state: GraphicsState): void {
    const { ctm } = state;
    const direction = this.marking.isReplaced ? this.directionOf(ctm[0], ctm[1]) : undefined;
    if (!direction) return;
    this.runner.keep(CHARACTER_BYTES);
    const font = this.runner.defaultFont;
    const width = ctm[0] * direction.x + ctm[1] * direction.y;
    const span = {
      ...this.spanOf(font, this.fontText(font), direction, ctm, width, 0, state),
      ascent: 1,
      descent: 0,
    };
    const start = ctm[4] * direction.x + ctm[5] * direction.y;
    if (!Number.isFinite(start + span.across + span.size + width)) return;
    this.characters.push({
      text: "",
      traits: 0,
      start,
      end: start + width,
      span,
      offset: this.glyphCount,
      glyph: undefined,
    });
  }

  drawForm(form: CosStream, state: GraphicsState, resources: Resources): void {
    const { owner, marking } = this;
    if (form.dict.has("StructParents")) this.owner = form.dict;
    if (form.dict.has("StructParent")) this.marking = { ...marking, sequence: { owner: form.dict, mcid: -1 } };
    this.runner.runForm(form, state, resources, this);
    this.owner = owner;
    this.marking = marking;
  }

  beginMarkedContent(tag: string, properties: CosDict | undefined): void {
    this.runner.keep(MARKING_BYTES);
    const outer = this.marking;
    const mcid = properties?.getNumber("MCID");
    const place = (mcid === undefined ? undefined : this.structure?.placeOf(this.owner, mcid)) ?? outer.place;
    const mayReplace = this.settings.tags && !outer.isReplaced;
    const replacement = mayReplace ? (this.elementText(place) ?? properties?.getText("ActualText")) : undefined;
    this.marking = {
      outer,
      isArtifact: outer.isArtifact || tag === "Artifact",
      place,
      sequence: mcid === undefined ? outer.sequence : { owner: this.owner, mcid },
      isReplaced: outer.isReplaced || replacement !== undefined,
      replacement,
      firstCharacter: this.characters.length,
    };
  }

  endMarkedContent(): void {
    const { characters } = this;
    const { outer = UNMARKED, replacement, firstCharacter, place } = this.marking;
    this.marking = outer;
    if (replacement === undefined || characters.length === firstCharacter) return;
    this.runner.countOperators(replacement.length);
    this.runner.keep(CHARACTER_BYTES * replacement.length);
    if (place?.replacedBy) this.replacedElements.add(place.replacedBy);
    const covered = characters.splice(firstCharacter);
    for (const character of replacementFor(covered, replacement, this.settings)) characters.push(character);
    const isOverSpace = covered.every(({ traits }) => traits & Trait.Space);
    this.replacedSpace =
      isOverSpace && characters.length === firstCharacter + 1 ? characters[firstCharacter] : undefined;
  }

  /** An element's /ActualText goes to the first of its content, and the rest is dropped. */
  private elementText(place: StructurePlace | undefined): string | undefined {
    const element = place?.replacedBy;
    return element && (this.replacedElements.has(element) ? "" : element.getText("ActualText"));
  }

  private fontText(font: LoadedFont): FontText {
    let fontText = this.fonts.get(font);
    if (!fontText) {
      fontText = new FontText(font, this.settings, this.runner.fontSources, this.runner.task);
      this.fonts.set(font, fontText);
    }
    return fontText;
  }

  private directionOf(x: number, y: number): Direction | undefined {
    const length = Math.sqrt(x * x + y * y);
    if (!(length > 0 && length < Infinity)) return undefined;
    const key =
      (Math.round((x / length) * DIRECTION_STEPS) * 4 * DIRECTION_STEPS + Math.round((y / length) * DIRECTION_STEPS)) |
      0;
    let direction = this.directions.get(key);
    if (!direction) {
      direction = this.directionNear(key, x / length, y / length) ?? { x: x / length, y: y / length };
      this.directions.set(key, direction);
    }
    return direction;
  }

  /** Slopes that are nearly equal may round to either side of a step. Text along an axis is never tilted to match. */
  private directionNear(key: number, x: number, y: number): Direction | undefined {
    if (x === 0 || y === 0) return undefined;
    return [1, -1, 4 * DIRECTION_STEPS, -4 * DIRECTION_STEPS]
      .map((step) => this.directions.get(key + step))
      .find((other) => other && Math.abs(other.x * y - other.y * x) < 1 / DIRECTION_STEPS);
  }

  /** @param m Gives the em's upright side as its second row, and a point on the baseline as its last. */
  private spanOf(
    font: LoadedFont,
    { ascent, descent }: FontText,
    direction: Direction,
    m: Matrix,
    emLength: number,
    lift: number,
    state: GraphicsState,
  ): Span {
    const { x, y } = direction;
    const upAcross = m[3] * x - m[2] * y;
    const across = m[5] * x - m[4] * y;
    const painting = state.textEffects & (TextEffect.Fill | TextEffect.Stroke);
    return {
      font,
      direction,
      across,
      line: Math.abs(lift) < LARGEST_RISE * Math.abs(upAcross) ? across - lift : across,
      size: Math.abs(upAcross) || emLength,
      upAlong: m[2] * x + m[3] * y,
      upAcross,
      emLength,
      ascent,
      descent,
      paint: painting === TextEffect.Stroke ? state.stroke : state.fill,
      isInvisible: painting === 0,
      isArtifact: this.marking.isArtifact,
      source: this.source,
      place: this.marking.place,
      sequence: this.marking.sequence,
    };
  }
}
