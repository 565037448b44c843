import { concat, invert, keepsAxes, type Matrix, type Rect, transformRect } from "../as/geometry";
import { hypot } from "../as/math";
import { Path } from "../as/path";
import type { GraphicsState } from "../content/graphics-state";
import type { CosStream } from "../cos/objects/cos-stream";
import type { Resources } from "../pd/content-stream/resources";
import { decodeImage } from "../pd/image/decode-image";
import { decodeAlpha } from "../pd/image/image-alpha";
import { finestSize, imageEntry, isStencil, type Size } from "../pd/image/image-entries";
import { ImageSampler, type Picture, withoutPalette } from "../raster/image-sampler";
import type { SpanSink } from "../raster/mask";
import { areaOf, type PixelBox } from "../raster/pixel-box";
import { multiplyBytes } from "../raster/pixels";
import type { PixelSource } from "../raster/surface";
import type { RenderDevice } from "./render-device";

const UNIT_SQUARE: Rect = [0, 0, 1, 1];
/** Enlarged by more than this, an image shows its pixels as squares, unless it asks for /Interpolate. */
const SMOOTH_ENLARGEMENT = 2;
/** Up to this, sampling between pixels is as good as averaging them, and takes a pass less. */
const SLIGHT_REDUCTION = 1.125;
/** An image that mostly lies outside the picture is decoded to no more pixels than this. */
const LARGEST_UNSEEN = 2 ** 26;
const WORK_PER_STORED_BYTE = 16;
const OPACITIES = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, opacity) => opacity);

/** Moves a level image's edges onto pixel borders, so that the strips and tiles of one picture leave no seams. */
function snapToPixels(m: Matrix, toNearest: boolean): Matrix {
  const area = transformRect(m, UNIT_SQUARE);
  const slack = toNearest ? 0.5 : 0.01;
  const [left, top] = [Math.floor(area[0] + slack), Math.floor(area[1] + slack)];
  const width = Math.max(1, Math.ceil(area[2] - slack) - left);
  const height = Math.max(1, Math.ceil(area[3] - slack) - top);
  const isUpright = Math.abs(m[0]) + Math.abs(m[3]) >= Math.abs(m[1]) + Math.abs(m[2]);
  const across = m[isUpright ? 0 : 2] < 0 ? -width : width;
  const down = m[isUpright ? 3 : 1] < 0 ? -height : height;
  const [x, y] = [across < 0 ? left + width : left, down < 0 ? top + height : top];
  return isUpright ? [across, 0, 0, down, x, y] : [0, down, across, 0, x, y];
}

/** Passes on the part of a shape that a stencil lets through. The stencil's opacity is in its pixels' low bytes. */
class StencilSink implements SpanSink {
  private readonly pixels: Int32Array;
  private readonly coverages: Uint8Array;

  constructor(
    private readonly stencil: PixelSource,
    width: number,
    private readonly sink: SpanSink,
  ) {
    this.pixels = new Int32Array(width);
    this.coverages = new Uint8Array(width);
  }

  run(y: number, x: number, count: number, coverage: number): void {
    const { pixels, coverages } = this;
    if (coverage < 255) {
      this.span(y, x, count, coverages.fill(coverage, 0, count), 0);
      return;
    }
    this.stencil.fetch(y, x, count, pixels);
    coverages.set(pixels.subarray(0, count));
    this.sink.span(y, x, count, coverages, 0);
  }

  span(y: number, x: number, count: number, shape: Uint8Array, offset: number): void {
    const { pixels, coverages } = this;
    this.stencil.fetch(y, x, count, pixels);
    for (let i = 0; i < count; i++) coverages[i] = multiplyBytes(shape[offset + i], pixels[i] & 255);
    this.sink.span(y, x, count, coverages, 0);
  }
}

function sizeToDecode(shown: Size, finest: Size, visible: PixelBox): Size {
  const isNear = finest.width <= shown.width * SLIGHT_REDUCTION && finest.height <= shown.height * SLIGHT_REDUCTION;
  const side = (wanted: number, own: number): number => (isNear ? own : Math.min(wanted, own)) || wanted;
  const [width, height] = [side(shown.width, finest.width), side(shown.height, finest.height)];
  const scale = Math.min(1, Math.sqrt(Math.max(LARGEST_UNSEEN, 4 * areaOf(visible)) / (width * height)));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

function decode(
  { context, surface }: RenderDevice,
  image: CosStream,
  shown: Size,
  isLevel: boolean,
  resources: Resources,
): Picture {
  const finest = finestSize(image.dict);
  const wanted = sizeToDecode(shown, finest, surface.box);
  const make = (): Picture => {
    const declaredPixels = Math.min(finest.width * finest.height, context.task.limits.maxPixels);
    context.meter.spend(declaredPixels / 4 + image.rawLength * WORK_PER_STORED_BYTE);
    if (!isStencil(image.dict))
      return decodeImage(image, resources.colorSpace(imageEntry(image.dict, "ColorSpace")), wanted, context.task);
    const { width, height, alpha } = decodeAlpha(image, wanted, context.task);
    return { width, height, pixels: alpha, palette: OPACITIES };
  };
  // A slanted picture is read four pixels at a time, which a palette would slow.
  const prepare = isLevel ? make : (): Picture => withoutPalette(make());
  return image.isIndirect ? context.picture(image, `${wanted.width} ${wanted.height} ${isLevel}`, prepare) : prepare();
}

/** An image's own mask replaces the soft mask of the graphics state (ISO 32000-2, 11.6.4.3). */
function stateFor(image: CosStream, state: GraphicsState): GraphicsState {
  if (!state.softMask || !(image.dict.getStream("SMask") || image.dict.getStream("Mask"))) return state;
  const unmasked = state.copy();
  unmasked.softMask = undefined;
  return unmasked;
}

/** Paints an image into the unit square of user space (ISO 32000-2, 8.9.4), decoded only as finely as it will show. */
export function drawImage(device: RenderDevice, image: CosStream, state: GraphicsState, resources: Resources): void {
  if (!invert(state.ctm)) return;
  const isLevel = keepsAxes(state.ctm);
  const matrix = isLevel ? snapToPixels(state.ctm, device.isGlyph) : state.ctm;
  const box = device.visiblePart(transformRect(matrix, UNIT_SQUARE), state);
  const toUnitSquare = invert(matrix);
  if (!box || !toUnitSquare || !device.showsAlpha(state.fillAlpha)) return;

  const wanted = {
    width: Math.ceil(hypot(matrix[0], matrix[1])),
    height: Math.ceil(hypot(matrix[2], matrix[3])),
  };
  const paintsFill = isStencil(image.dict);
  const picture = decode(device, image, wanted, isLevel, resources);
  const enlargement = Math.max(wanted.width / picture.width, wanted.height / picture.height);
  const isSmooth = image.dict.getBoolean("Interpolate") === true || enlargement <= SMOOTH_ENLARGEMENT;
  const toPicture = concat(toUnitSquare, [picture.width, 0, 0, -picture.height, 0, picture.height]);
  const sampler = new ImageSampler(picture, toPicture, { isSmooth, isTiled: false });

  const compositor = paintsFill
    ? device.beginWith("fill", state, box)
    : device.begin(stateFor(image, state), sampler, state.fillAlpha, box);
  if (!compositor) return;
  const sink = paintsFill ? new StencilSink(sampler, box.x1 - box.x0, compositor) : compositor;
  if (isLevel) for (let y = box.y0; y < box.y1; y++) sink.run(y, box.x0, box.x1 - box.x0, 255);
  else device.context.rasterizer.reset(box).addPath(Path.fromRect(UNIT_SQUARE), matrix).fill("nonzero", sink);
}
