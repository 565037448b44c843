import { isInvisible } from "../pd/typesetting/characters";
import type { LaidGlyph } from "./shaper";

/** The fewest glyphs that stand for a stretch of the text, with their marks. Both are in the order of reading. */
export interface Cluster {
  text: string;
  readonly glyphs: LaidGlyph[];
}

/** Shapers compose and decompose characters, so both sides are compared in pieces. */
function piecesOf(text: string): string[] {
  return Array.from(text.normalize("NFKD")).filter((piece) => !isInvisible(piece));
}

/** For each piece, how many more of it the glyphs have given than the text. */
class Balance {
  private readonly counts = new Map<string, number>();
  /** The pieces that the glyphs have and the text has yet to give. */
  surplus = 0;

  get isEven(): boolean {
    return this.counts.size === 0;
  }

  add(pieces: readonly string[], step: 1 | -1): void {
    for (const piece of pieces) {
      const before = this.counts.get(piece) ?? 0;
      const after = before + step;
      this.surplus += Math.max(after, 0) - Math.max(before, 0);
      if (after === 0) this.counts.delete(piece);
      else this.counts.set(piece, after);
    }
  }
}

/**
 * fontkit tells which characters a glyph was made from, but not where they stood. So a cluster ends where the glyphs so
 * far and the characters so far hold the same, in any order.
 * @param shown What was shaped: `text`, with some characters mirrored.
 */
export function findClusters(text: string, shown: string, glyphs: readonly LaidGlyph[]): Cluster[] {
  const characters = Array.from(text);
  const pieces = Array.from(shown, piecesOf);
  const present = new Set(pieces.flat());
  const balance = new Balance();
  const clusters: Cluster[] = [];
  let next = 0;
  for (const glyph of glyphs) {
    const given = piecesOf(glyph.text).filter((piece) => present.has(piece));
    const isAttached = given.length === 0 || glyph.advance === 0;
    if (clusters.length === 0 || (balance.isEven && !isAttached)) clusters.push({ text: "", glyphs: [] });
    const cluster = clusters[clusters.length - 1];
    cluster.glyphs.push(glyph);
    balance.add(given, 1);
    for (; next < characters.length && (balance.surplus > 0 || pieces[next].length === 0); next++) {
      balance.add(pieces[next], -1);
      cluster.text += characters[next];
    }
  }
  if (clusters.length > 0) clusters[clusters.length - 1].text += characters.slice(next).join("");
  return clusters;
}
