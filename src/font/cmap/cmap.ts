import { CodeSpace } from "./code-space";
import { RangeMap } from "./range-map";
import { characterOf, TextMap } from "./text-map";

/** What one CMap file defines, for a parser to fill in. */
export class CMapDefinition {
  name = "";
  vertical = false;
  collection: string | undefined = undefined;
  parent: CMap | undefined = undefined;
  readonly codeSpace = new CodeSpace();
  /** By code length, less one. */
  readonly cids = [new RangeMap(), new RangeMap(), new RangeMap(), new RangeMap()];
  readonly notdefs = [new RangeMap(false), new RangeMap(false), new RangeMap(false), new RangeMap(false)];
  readonly text = new TextMap();
}

/** A mapping from character codes to CIDs (ISO 32000-2, 9.7.5) or to text (9.10.3). */
export class CMap {
  readonly name: string;
  readonly vertical: boolean;
  /** The Ordering of the character collection, such as "Japan1". */
  readonly collection: string | undefined;
  private readonly codeSpace = new CodeSpace();
  /** This CMap's definition, then its ancestors'. */
  private readonly layers: readonly CMapDefinition[];
  /** Mappings whose codes have a length that the code space lacks: `<20>` written for `<0020>`, or the reverse. */
  private readonly misfits: readonly RangeMap[];

  /** @param isIdentity Whether all codes have two bytes and are their own CIDs. */
  constructor(
    definition: CMapDefinition,
    readonly isIdentity = false,
  ) {
    const { parent } = definition;
    this.name = definition.name;
    this.vertical = definition.vertical;
    this.collection = definition.collection ?? parent?.collection;
    this.layers = [definition, ...(parent?.layers ?? [])];
    this.codeSpace.addAll(definition.codeSpace);
    if (parent) this.codeSpace.addAll(parent.codeSpace);
    if (this.codeSpace.isEmpty) this.codeSpace.add(0, 0xffff, 2);
    this.misfits = definition.cids.filter((cids, index) => !cids.isEmpty && !this.codeSpace.hasLength(index + 1));
  }

  /** The bytes taken by the code at `position`: at least 1, and otherwise no more than are left. */
  codeLength(bytes: Uint8Array, position: number): number {
    let length = this.codeSpace.validLengthAt(bytes, position);
    if (length === 0) {
      // Some files map single bytes that their code space reserves for starting longer codes.
      const isMapped = this.layers[0].cids[0].get(bytes[position] ?? -1) >= 0;
      length = isMapped ? 1 : this.codeSpace.invalidLengthAt(bytes, position);
    }
    return Math.max(1, Math.min(length, bytes.length - position));
  }

  /**
   * 0 for a code that is not mapped.
   * @param code The code's bytes as an unsigned big-endian number.
   * @param length From 1 to 4.
   */
  cidFor(code: number, length: number): number {
    if (this.isIdentity) return length === 2 ? code : 0;
    for (const layer of this.layers) {
      let cid = layer.cids[length - 1].get(code);
      // Some producers write an encoding with the operators of a ToUnicode CMap.
      if (cid < 0) cid = layer.text.getNumber(code);
      if (cid >= 0) return cid;
    }
    for (const cids of this.misfits) {
      const cid = cids.get(code);
      if (cid >= 0) return cid;
    }
    for (const layer of this.layers) {
      const cid = layer.notdefs[length - 1].get(code);
      if (cid >= 0) return cid;
    }
    return 0;
  }

  /** The text of a code of any length, which may be empty. CIDs count as code points, as some producers mean them. */
  unicodeFor(code: number): string | undefined {
    for (const layer of this.layers) {
      const text = layer.text.get(code);
      if (text !== undefined) return text;
      for (const cids of layer.cids) {
        const codePoint = cids.get(code);
        if (codePoint >= 0) return characterOf(codePoint);
      }
    }
    return undefined;
  }
}

export function identityCMap(vertical: boolean): CMap {
  const definition = new CMapDefinition();
  definition.name = vertical ? "Identity-V" : "Identity-H";
  definition.vertical = vertical;
  definition.cids[1].add(0, 0xffff, 0);
  return new CMap(definition, true);
}
