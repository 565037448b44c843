import { clamp, concat, invert, isEmptyRect, type Matrix, type Rect, transformRect, translation } from "../as/geometry";
import { hypot } from "../as/math";
import { GraphicsState } from "../content/graphics-state";
import { Paint, type PatternUse } from "../content/paint";
import type { CosStream } from "../cos/objects/cos-stream";
import { ImageSampler } from "../raster/image-sampler";
import { boxOfSize, boxToRect, type PixelBox } from "../raster/pixel-box";
import type { PixelSource, Surface } from "../raster/surface";
import type { RenderContext } from "./render-context";

const LARGEST_TILE_SIDE = 2048;
/** A tile of more pixels than this is not worth making for a few cells. */
const SMALL_TILE = 32 * 32;
/** Up to this side, a tile has two pixels to the device's one, so that resampling does not blur its lines. */
const FINE_TILE_SIDE = 128;
/** No hairline is widened to more than this share of a tile, which would darken a fine hatching. */
const HAIRLINE_SHARE = 1 / 4;
const FEW_CELLS = 4;
const MOST_CELLS = 2 ** 13;

/** A tiling pattern's lattice (ISO 32000-2, 8.7.3). */
class Tiling {
  readonly stepX: number;
  readonly stepY: number;

  /** @param color The colour of a pattern that has none of its own. */
  constructor(
    private readonly context: RenderContext,
    private readonly stream: CosStream,
    private readonly use: PatternUse,
    private readonly cell: Rect,
    private readonly color: Paint | undefined,
  ) {
    this.stepX = Math.abs(stream.dict.getNumber("XStep") ?? 0) || cell[2] - cell[0];
    this.stepY = Math.abs(stream.dict.getNumber("YStep") ?? 0) || cell[3] - cell[1];
  }

  /** The first and last column and row of the cells that reach into an area of the pattern's space. */
  cellsIn(area: Rect): Rect {
    const { cell, stepX, stepY } = this;
    const slack = 1e-4;
    return [
      Math.ceil((area[0] - cell[2]) / stepX + slack),
      Math.ceil((area[1] - cell[3]) / stepY + slack),
      Math.floor((area[2] - cell[0]) / stepX - slack),
      Math.floor((area[3] - cell[1]) / stepY - slack),
    ];
  }

  draw(cells: Rect, matrix: Matrix, box: PixelBox, thinnestStroke = this.context.hairline): Surface {
    const { context, color } = this;
    const device = context.createDevice(box);
    device.thinnestStroke = thinnestStroke;
    const columns = cells[2] - cells[0] + 1;
    const count = Math.min(countCells(cells), MOST_CELLS);
    for (let i = 0; i < count; i++) {
      const offset = translation(
        (cells[0] + (i % columns)) * this.stepX,
        (cells[1] + Math.floor(i / columns)) * this.stepY,
      );
      const state = new GraphicsState(concat(offset, matrix));
      if (color) Object.assign(state, { fill: color, stroke: color, ignoresColor: true });
      context.runner.runInBox(this.stream, state, this.use.resources, device);
    }
    return device.surface;
  }
}

function countCells(cells: Rect): number {
  return Math.max(0, cells[2] - cells[0] + 1) * Math.max(0, cells[3] - cells[1] + 1);
}

/** A few cells are drawn where they fall. Many are drawn once, as a tile of one step, which is then repeated. */
export function tilingSource(
  context: RenderContext,
  stream: CosStream,
  use: PatternUse,
  paint: Paint,
  box: PixelBox,
): PixelSource | undefined {
  const { matrix } = use;
  const cell = stream.dict.getRect("BBox");
  const toPattern = invert(matrix);
  if (!cell || isEmptyRect(cell) || !toPattern) {
    context.task.about(stream.objectNumber).warn("bad-color", "A tiling pattern's cell has no area.");
    return undefined;
  }
  const rgb = stream.dict.getNumber("PaintType") === 2 ? (paint.rgb(context.task) ?? 0) : undefined;
  const color =
    rgb === undefined
      ? undefined
      : new Paint(
          "DeviceRGB",
          [16, 8, 0].map((shift) => ((rgb >> shift) & 255) / 255),
        );
  const tiling = new Tiling(context, stream, use, cell, color);
  const { stepX, stepY } = tiling;
  const cells = tiling.cellsIn(transformRect(toPattern, boxToRect(box)));
  const sideX = stepX * hypot(matrix[0], matrix[1]);
  const sideY = stepY * hypot(matrix[2], matrix[3]);
  const mostDrawnInPlace =
    Math.max(sideX, sideY) > LARGEST_TILE_SIDE ? MOST_CELLS : sideX * sideY > SMALL_TILE ? FEW_CELLS : 0;
  if (countCells(cells) <= mostDrawnInPlace) return tiling.draw(cells, matrix, box);

  const fineness = Math.max(sideX, sideY) <= FINE_TILE_SIDE ? 2 : 1;
  const [width, height] = [sideX, sideY].map((side) => Math.ceil(clamp(side * fineness - 0.01, 1, LARGEST_TILE_SIDE)));
  const toTile = concat(translation(-cell[0], -cell[1]), [width / stepX, 0, 0, height / stepY, 0, 0]);
  const tile = context.picture(stream, `${width} ${height} ${rgb}`, () => {
    const overlapping = tiling.cellsIn([cell[0], cell[1], cell[0] + stepX, cell[1] + stepY]);
    const thinnest = Math.min(fineness * context.hairline, Math.max(width, height) * HAIRLINE_SHARE);
    const { pixels } = tiling.draw(overlapping, toTile, boxOfSize(width, height), thinnest);
    return { width, height, pixels };
  });
  return new ImageSampler(tile, concat(toPattern, toTile), { isSmooth: true, isTiled: true });
}
