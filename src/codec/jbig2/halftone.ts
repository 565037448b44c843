import { ASError, damaged } from "../../as/errors";
import { type BitImage, Operator } from "./bit-image";
import type { Budget } from "./budget";
import type { FieldReader } from "./field-reader";
import { GenericDecoder, nominalPixels, type Offset } from "./generic-region";
import { bitsToNumber } from "./integers";
import { decodeMmr } from "./mmr";

/** Sixteen bits of grey. */
const MAX_PATTERNS = 0x10000;
const MAX_PATTERN_SIDE = 255;

/** Decodes a pattern dictionary segment (T.88, 6.7 and 7.4.4). There is at least one pattern. */
export function decodePatternDictionary(reader: FieldReader, budget: Budget): BitImage[] {
  const flags = reader.unsigned(8);
  const width = reader.unsigned(8);
  const height = reader.unsigned(8);
  const count = reader.unsigned(32) + 1;
  if (width === 0 || height === 0) throw damaged("A JBIG2 pattern dictionary has empty patterns.");
  if (count > MAX_PATTERNS) throw new ASError("unsupported", "A JBIG2 dictionary has too many patterns.");
  const collective = budget.createImage(count * width, height);
  if (flags & 1) {
    decodeMmr(reader.bytes(), [collective], budget);
  } else {
    const template = (flags >> 1) & 3;
    const adaptivePixels: Offset[] = [[-width, 0], ...nominalPixels(template).slice(1)];
    new GenericDecoder(reader.arithmetic(), template, adaptivePixels, budget).decode(collective);
  }
  return Array.from({ length: count }, (_, i) => budget.crop(collective, i * width, 0, width, height));
}

/** Where the cells lie, in 256ths of a pixel (T.88, 6.6.5.2). */
class Grid {
  readonly columns: number;
  readonly rows: number;
  private readonly originX: number;
  private readonly originY: number;
  private readonly stepX: number;
  private readonly stepY: number;

  constructor(reader: FieldReader) {
    this.columns = reader.unsigned(32);
    this.rows = reader.unsigned(32);
    this.originX = reader.signed(32);
    this.originY = reader.signed(32);
    this.stepX = reader.unsigned(16);
    this.stepY = reader.unsigned(16);
  }

  x(column: number, row: number): number {
    return (this.originX + row * this.stepY + column * this.stepX) >> 8;
  }

  y(column: number, row: number): number {
    return (this.originY + row * this.stepX - column * this.stepY) >> 8;
  }
}

/** The cells that lie wholly outside the image (T.88, 6.6.5.1). */
function findSkippedCells(grid: Grid, image: BitImage, pattern: BitImage, budget: Budget): BitImage {
  const skip = budget.createImage(grid.columns, grid.rows);
  for (let row = 0; row < grid.rows; row++) {
    budget.spend(1 + grid.columns);
    for (let column = 0; column < grid.columns; column++) {
      const x = grid.x(column, row);
      const y = grid.y(column, row);
      if (x + pattern.width <= 0 || x >= image.width || y + pattern.height <= 0 || y >= image.height) {
        skip.data[row * skip.stride + (column >> 3)] |= 0x80 >> (column & 7);
      }
    }
  }
  return skip;
}

/** Decodes what follows the region information of a halftone region segment (T.88, 6.6, 7.4.5 and Annex C). */
export function decodeHalftoneRegion(
  reader: FieldReader,
  image: BitImage,
  patterns: readonly BitImage[],
  budget: Budget,
): void {
  const flags = reader.unsigned(8);
  if (flags & 0x80) image.fillBlack();
  const grid = new Grid(reader);
  const { columns, rows } = grid;
  if (columns === 0 || rows === 0) return;
  // A turned grid overhangs its region, but only so far.
  if (columns * rows > 4 * (image.width + MAX_PATTERN_SIDE) * (image.height + MAX_PATTERN_SIDE)) {
    throw damaged("A JBIG2 halftone grid has far more cells than its region has pixels.");
  }

  const planes = Array.from({ length: bitsToNumber(patterns.length) }, () => budget.createImage(columns, rows));
  if (flags & 1) {
    decodeMmr(reader.bytes(), planes, budget);
  } else {
    const template = (flags >> 1) & 3;
    const skip = flags & 8 ? findSkippedCells(grid, image, patterns[0], budget) : undefined;
    const generic = new GenericDecoder(reader.arithmetic(), template, nominalPixels(template), budget);
    for (const plane of planes) generic.decode(plane, { skip });
  }
  // The planes come in Gray code, the most significant first.
  for (let i = 1; i < planes.length; i++) budget.spend(planes[i].draw(planes[i - 1], 0, 0, Operator.Xor));

  const operator = (flags >> 4) & 7;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let gray = 0;
      for (let i = 0; i < planes.length; i++) gray = (gray << 1) | planes[i].pixel(column, row);
      const pattern = patterns[Math.min(gray, patterns.length - 1)];
      budget.spend(2 + planes.length + image.draw(pattern, grid.x(column, row), grid.y(column, row), operator));
    }
  }
}
