import { damaged, invalidArgument } from "../../as/errors";
import type { Task } from "../../as/task";
import { readContainer } from "./boxes";
import { type JpxColorSpace, layOutChannels } from "./channels";
import { type Codestream, readCodestream } from "./codestream";
import { isEmpty, readImageSize, subsample } from "./image-size";
import { componentParameters } from "./parameters";
import { Picture } from "./picture";
import { TileDecoder } from "./tile-decoder";
import { Workspace } from "./workspace";

export interface JpxImage {
  width: number;
  height: number;
  /** Channels in each pixel, after any palette and with any alpha. */
  components: number;
  /** Whether the last channel is opacity. */
  hasAlpha: boolean;
  /** Undefined if the file names no colour space, an unknown one, or one that does not fit its channels. */
  colorSpace: JpxColorSpace | undefined;
  iccProfile?: Uint8Array;
  /** One byte for each channel of each pixel, row by row. */
  data: Uint8Array;
  /** The factor by which each side was reduced. */
  reduction: number;
}

export interface JpxOptions {
  /** The most that each side may be reduced by: a power of two. */
  reduction?: number;
  /** Gives the stored samples as they are, for an Indexed colour space: no palette, scaling or reduction. */
  keepIndices?: boolean;
}

/** With fewer bits, a lower resolution lacks the shades to stand for the average of the pixels. */
const MIN_REDUCIBLE_BITS = 4;
/** Such an image is reduced only as far as it takes to have fewer samples than this. */
const MOST_SHALLOW_SAMPLES = 2 ** 25;
/**
 * Only a blank image has more samples than this for each byte, yet they all cost time. Those beyond it weigh more
 * against the pixel limit, whose default still admits a blank A4 page in colour at 600 dpi.
 */
const SAMPLES_PER_BYTE = 2 ** 14;
const UNBACKED_WEIGHT = 4;

/** Decodes a JPEG 2000 image (T.800). Tiles that are missing from damaged data are left as zeros. */
export function decodeJpx(data: Uint8Array, task: Task, options: JpxOptions = {}): JpxImage {
  const { reduction: allowed = 1, keepIndices = false } = options;
  if (!(allowed >= 1)) throw invalidArgument("The reduction of a JPEG 2000 image must be 1 or more.");
  const container = readContainer(data, task);
  const size = readImageSize(container.codestream);
  const { left, top, right, bottom } = size.area;
  task.enforce("maxPixels", (right - left) * (bottom - top), "A JPEG 2000 image");
  const layout = layOutChannels(container, size, keepIndices, task);
  const workspace = new Workspace(task, data.length);
  const codestream = readCodestream(container.codestream, size, workspace);
  if (codestream.tiles.length === 0) throw damaged("A JPEG 2000 image has no tiles.");

  const fullCount = (right - left) * (bottom - top) * layout.channels.length;
  const isShallow = layout.channels.some(({ component }) => size.components[component].bits < MIN_REDUCIBLE_BITS);
  const useful = isShallow ? Math.max(1, 2 * Math.sqrt(fullCount / MOST_SHALLOW_SAMPLES)) : Infinity;
  const hasIndices = keepIndices || layout.channels.some(({ palette }) => palette);
  const droppedLevels = hasIndices ? 0 : droppableLevels(codestream, Math.min(allowed, useful));
  const reduction = 2 ** droppedLevels;
  const sampleCount = fullCount / reduction ** 2;
  const unbacked = sampleCount - SAMPLES_PER_BYTE * data.length;
  task.enforce("maxPixels", UNBACKED_WEIGHT * unbacked, "A JPEG 2000 image with almost no data for its size");
  const picture = new Picture(size, layout.channels, reduction, keepIndices, task);
  decodeTiles(codestream, new TileDecoder(codestream, droppedLevels, picture, workspace), workspace);
  if (layout.isYcc) picture.convertFromYcc();
  const { width, height, pixels } = picture;
  const { channels, hasAlpha, colorSpace } = layout;
  const { iccProfile } = container;
  const samples = new Uint8Array(pixels.buffer);
  return { width, height, components: channels.length, hasAlpha, colorSpace, iccProfile, data: samples, reduction };
}

/** The levels that every component of every tile can spare, short of leaving a component without samples. */
function droppableLevels({ size, main, tiles }: Codestream, allowedReduction: number): number {
  let levels = Math.floor(Math.log2(allowedReduction));
  size.components.forEach(({ stepX, stepY }, component) => {
    for (const { parameters } of tiles) {
      levels = Math.min(levels, componentParameters(main, parameters, component).coding.levels);
    }
    while (levels > 0 && isEmpty(subsample(size.area, stepX * 2 ** levels, stepY * 2 ** levels))) levels--;
  });
  return levels;
}

function decodeTiles({ tiles }: Codestream, decoder: TileDecoder, workspace: Workspace): void {
  for (const tile of tiles) {
    try {
      decoder.decode(tile);
    } catch (error) {
      if (tile === tiles[0]) throw error;
      workspace.recoverFrom(error);
      return;
    }
  }
}
