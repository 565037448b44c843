import { isInvisible } from "../pd/typesetting/characters";
import type { LaidGlyph } from "./layout-engine";

/** The fewest glyphs that stand for a stretch of the text, with their marks. Both are in the order of reading. */
export interface Cluster {
  text: string;
  readonly glyphs: LaidGlyph[];
}

/** Shapers compose and decompose characters, so both sides are compared fully decomposed. */
function atomsOf(text: string): string[] {
  if (text.length === 1 && text < "\x80") return [text];
  return Array.from(text.normalize("NFKD")).filter((atom) => !isInvisible(atom));
}

/** For each atom, how many more of it the glyphs have given than the text. */
class Balance {
  private readonly counts = new Map<string, number>();
  /** The atoms that the glyphs have and the text has yet to give. */
  surplus = 0;

  get isEven(): boolean {
    return this.counts.size === 0;
  }

  add(atoms: readonly string[], step: 1 | -1): void {
    for (const atom of atoms) {
      const before = this.counts.get(atom) ?? 0;
      const after = before + step;
      this.surplus += Math.max(after, 0) - Math.max(before, 0);
      if (after === 0) this.counts.delete(atom);
      else this.counts.set(atom, after);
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
  const atoms = Array.from(shown, atomsOf);
  const present = new Set(atoms.flat());
  const balance = new Balance();
  const clusters: Cluster[] = [];
  let next = 0;
  for (const glyph of glyphs) {
    const given = atomsOf(glyph.text).filter((atom) => present.has(atom));
    const isAttached = given.length === 0 || glyph.advance === 0;
    if (clusters.length === 0 || (balance.isEven && !isAttached)) clusters.push({ text: "", glyphs: [] });
    const cluster = clusters[clusters.length - 1];
    cluster.glyphs.push(glyph);
    balance.add(given, 1);
    for (; next < characters.length && (balance.surplus > 0 || atoms[next].length === 0); next++) {
      balance.add(atoms[next], -1);
      cluster.text += characters[next];
    }
  }
  if (clusters.length > 0) clusters[clusters.length - 1].text += characters.slice(next).join("");
  return clusters;
}
