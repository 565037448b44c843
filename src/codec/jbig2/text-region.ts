import { damaged } from "../../as/errors";
import type { BitImage, Operator } from "./bit-image";
import { type Budget, STEP_COST } from "./budget";
import type { FieldReader } from "./field-reader";
import type { HuffmanTable } from "./huffman";
import { readValue } from "./integers";
import { RefinementDecoder } from "./refinement-region";
import { TableSelector } from "./standard-tables";
import { arithmeticTextCoding, huffmanTextCoding, readSymbolIdCodes, type TextCoding } from "./text-coding";

/** How instances are placed. S runs along a strip, and T across it. */
export interface TextLayout {
  readonly stripSize: number;
  /** Whether the reference corner is at the top of a symbol, and whether at its right. */
  readonly fromTop: boolean;
  readonly fromRight: boolean;
  readonly transposed: boolean;
  readonly operator: Operator;
  readonly spacing: number;
}

/** The text region decoding procedure (T.88, 6.4). */
export class InstanceDecoder {
  constructor(
    private readonly coding: TextCoding,
    private readonly symbols: readonly BitImage[],
    private readonly refinement: RefinementDecoder | undefined,
    private readonly budget: Budget,
  ) {}

  /** Stops after the last instance, before the out-of-band value that ends its strip. */
  decode(image: BitImage, instanceCount: number, layout: TextLayout): void {
    const { coding, budget } = this;
    const { stripSize, transposed, operator } = layout;
    let stripT = -readValue(coding.deltaT) * stripSize;
    let firstS = 0;
    let s = 0;
    for (let i = 0; i < instanceCount; i++) {
      const gap = i === 0 ? undefined : coding.deltaS();
      if (gap === undefined) {
        stripT += readValue(coding.deltaT) * stripSize;
        firstS += readValue(coding.firstS);
        s = firstS;
      } else {
        s += gap + layout.spacing;
      }
      const t = stripSize === 1 ? stripT : stripT + readValue(coding.instanceT);
      const symbol = this.readInstance();

      // Whatever the corner, a symbol starts at S; the corner only tells which of its edges lies at T.
      const x = transposed ? t - (layout.fromRight ? symbol.width - 1 : 0) : s;
      const y = transposed ? s : t - (layout.fromTop ? 0 : symbol.height - 1);
      budget.spend(STEP_COST + image.draw(symbol, x | 0, y | 0, operator), coding.decoder);
      s += (transposed ? symbol.height : symbol.width) - 1;
    }
  }

  readSymbol(): BitImage {
    const id = readValue(this.coding.symbolId);
    if (id >= this.symbols.length) throw damaged("A JBIG2 segment uses a symbol that does not exist.");
    return this.symbols[id];
  }

  /** T.88, 6.4.11. */
  private readInstance(): BitImage {
    const { coding, refinement } = this;
    const symbol = this.readSymbol();
    if (!refinement || readValue(coding.isRefined) === 0) return symbol;
    const deltaWidth = readValue(coding.deltaWidth);
    const deltaHeight = readValue(coding.deltaHeight);
    const dx = (deltaWidth >> 1) + readValue(coding.offsetX);
    const dy = (deltaHeight >> 1) + readValue(coding.offsetY);
    const refined = this.budget.createImage(symbol.width + deltaWidth, symbol.height + deltaHeight);
    refinement.decode(coding.startRefinement(), refined, symbol, dx, dy);
    return refined;
  }
}

/** Decodes what follows the region information of a text region segment (T.88, 7.4.3). */
export function decodeTextRegion(
  reader: FieldReader,
  image: BitImage,
  symbols: readonly BitImage[],
  customTables: readonly HuffmanTable[],
  budget: Budget,
): void {
  const flags = reader.unsigned(16);
  const stripBits = (flags >> 2) & 3;
  if (flags & 0x200) image.fillBlack();
  const tables = flags & 1 ? new TableSelector(reader.unsigned(16), customTables) : undefined;
  const refinement = flags & 2 ? new RefinementDecoder(reader, flags >> 15, budget) : undefined;
  const instanceCount = reader.unsigned(32);
  if (instanceCount === 0) return;
  const coding = tables
    ? huffmanTextCoding(reader, tables, stripBits, readSymbolIdCodes(reader, symbols.length))
    : arithmeticTextCoding(reader.arithmetic(), symbols.length);
  new InstanceDecoder(coding, symbols, refinement, budget).decode(image, instanceCount, {
    stripSize: 1 << stripBits,
    fromTop: (flags & 0x10) !== 0,
    fromRight: (flags & 0x20) !== 0,
    transposed: (flags & 0x40) !== 0,
    operator: (flags >> 7) & 3,
    spacing: (flags << 17) >> 27,
  });
}
