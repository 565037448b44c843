import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { type CMap, identityCMap } from "../../font/cmap/cmap";
import { CidMetrics } from "./cid-metrics";
import type { Font, Glyph } from "./font";
import { describeFont, type FontDescription } from "./font-description";
import type { FontSources } from "./font-sources";
import { loadCMap } from "./load-cmap";

const COLLECTIONS: readonly unknown[] = ["Japan1", "GB1", "CNS1", "Korea1", "KR"];

/** A Type 0 font with its CIDFont (ISO 32000-2, 9.7). */
export class CompositeFont implements Font {
  readonly kind = "composite";
  readonly descendant: CosDict;
  readonly description: FontDescription;
  readonly isVertical: boolean;
  readonly cmap: CMap;
  /** Whether the font names a CMap that is not available, so that its CIDs are unknown. */
  readonly lacksCMap: boolean;
  /** One of Adobe's character collections, such as "Japan1". */
  readonly collection: string | undefined;
  private readonly widths: CidMetrics;
  private readonly verticalMetrics: CidMetrics;
  private readonly defaultWidth: number;
  private readonly defaultVertical: readonly number[];
  private readonly glyphs = new Map<number, Glyph>();

  /** @param definition The dictionary to read: `cos`, unless that declares the font as something else. */
  constructor(
    readonly cos: CosDict,
    definition: CosDict,
    sources: FontSources,
    task: Task,
  ) {
    const descendant =
      definition.getArray("DescendantFonts")?.getDict(0) ?? definition.getDict("DescendantFonts") ?? definition;
    const encoding = definition.direct("Encoding");
    const cmap = loadCMap(encoding, sources, task);
    this.descendant = descendant;
    this.description = describeFont(descendant);
    this.cmap = cmap ?? identityCMap(false);
    this.lacksCMap =
      !cmap && typeof encoding === "string" && !encoding.includes("Identity") && !encoding.endsWith("Encoding");
    this.isVertical = this.cmap.vertical || definition.getStream("Encoding")?.dict.getNumber("WMode") === 1;
    const ordering = descendant.getDict("CIDSystemInfo")?.getText("Ordering");
    this.collection = [this.cmap.collection, ordering].find((name) => COLLECTIONS.includes(name));
    this.widths = new CidMetrics(descendant.getArray("W"), 1);
    this.verticalMetrics = new CidMetrics(this.isVertical ? descendant.getArray("W2") : undefined, 3);
    this.defaultWidth = descendant.getNumber("DW") ?? 1000;
    const vertical = descendant.getNumbers("DW2");
    this.defaultVertical = vertical?.length === 2 ? vertical : [880, -1000];
  }

  glyphAt(bytes: Uint8Array, position: number, end: number): Glyph {
    const length = Math.min(this.cmap.isIdentity ? 2 : this.cmap.codeLength(bytes, position), end - position);
    let code = 0;
    for (let i = 0; i < length; i++) code = code * 256 + bytes[position + i];
    const key = code * 4 + length - 1;
    let glyph = this.glyphs.get(key);
    if (!glyph) {
      glyph = this.createGlyph(code, length);
      this.glyphs.set(key, glyph);
    }
    return glyph;
  }

  /** The /CIDToGIDMap (9.7.4.2). Undefined where CIDs are glyph indices. */
  glyphIndices(task: Task): ((cid: number) => number) | undefined {
    const stream = this.descendant.getStream("CIDToGIDMap");
    const map = stream && task.attempt("bad-font", () => stream.decode(task).bytes);
    return map && ((cid): number => (map[2 * cid] << 8) | map[2 * cid + 1]);
  }

  private createGlyph(code: number, length: number): Glyph {
    const { verticalMetrics, isVertical } = this;
    const cid = this.cmap.cidFor(code, length);
    const width = (this.widths.get(cid) ?? this.defaultWidth) / 1000;
    return {
      index: this.glyphs.size,
      code,
      length,
      cid,
      width,
      advance: isVertical ? (verticalMetrics.get(cid, 0) ?? this.defaultVertical[1]) / 1000 : width,
      originX: isVertical ? (verticalMetrics.get(cid, 1) ?? width * 500) / 1000 : 0,
      originY: isVertical ? (verticalMetrics.get(cid, 2) ?? this.defaultVertical[0]) / 1000 : 0,
    };
  }
}
