/** A glyph of a face, moved by whole font units. */
export interface GlyphPart {
  readonly id: number;
  readonly x: number;
  readonly y: number;
}

/** A glyph of a subset: one of the face's own, several drawn as one, or a blank. */
export interface SubsetGlyph {
  readonly parts: readonly GlyphPart[];
  /** In font units. */
  readonly advance: number;
  /** The same for glyphs that are the same. */
  readonly key: string;
}

export function subsetGlyph(parts: readonly GlyphPart[], advance: number): SubsetGlyph {
  return { parts, advance, key: [advance, ...parts.flatMap(({ id, x, y }) => [id, x, y])].join() };
}
