import { rgbToPixel } from "../codec/color/color-transform";
import { GraphicsState, type SoftMask } from "../content/graphics-state";
import { Paint } from "../content/paint";
import type { CosStream } from "../cos/objects/cos-stream";
import { Mask } from "../raster/mask";
import { areaOf, boxAround, intersectBoxes, isEmptyBox, type PixelBox } from "../raster/pixel-box";
import { over } from "../raster/pixels";
import { formBounds } from "./group";
import type { RenderContext } from "./render-context";
import { transferCurve } from "./transfer";

function luminosityOf(pixel: number): number {
  return ((pixel & 255) * 77 + ((pixel >> 8) & 255) * 151 + ((pixel >> 16) & 255) * 28 + 128) >> 8;
}

/** /BC, in the group's colour space. The default is black. */
function backdropOf({ dict, resources }: SoftMask, form: CosStream, context: RenderContext): number {
  const components = dict.getNumbers("BC");
  if (!components) return rgbToPixel(0);
  const byCount = components.length === 1 ? "DeviceGray" : components.length === 4 ? "DeviceCMYK" : "DeviceRGB";
  const space = resources.colorSpace(form.dict.getDict("Group")?.direct("CS") ?? byCount);
  return rgbToPixel(new Paint(space, components).rgb(context.task) ?? 0);
}

/** The values of a soft mask in a box (ISO 32000-2, 11.5 and 11.6.5). Undefined if it has no group. */
export function renderSoftMask(context: RenderContext, source: SoftMask, box: PixelBox): Mask | undefined {
  const { dict, ctm, resources } = source;
  const form = dict.getStream("G");
  if (!form) {
    context.task.warn("bad-content", "A soft mask has no group.");
    return undefined;
  }
  const usesAlpha = dict.getName("S") === "Alpha";
  const backdrop = usesAlpha ? 0 : backdropOf(source, form, context);
  const curve = transferCurve(dict.direct("TR"), context.task);
  context.meter.spend(areaOf(box));
  const mask = new Mask(box);
  mask.data.fill(curve[luminosityOf(backdrop)]);

  const inside = intersectBoxes(box, boxAround(formBounds(form, ctm)));
  if (isEmptyBox(inside)) return mask;
  const device = context.createDevice(inside);
  const { surface } = device;
  surface.isKnockout = form.dict.getDict("Group")?.getBoolean("K") ?? false;
  context.runner.runForm(form, new GraphicsState(ctm), resources, device);
  const { pixels, painted } = surface;
  const { data } = mask;
  for (let y = painted.y0; y < painted.y1; y++) {
    const end = surface.indexOf(painted.x1, y);
    for (let from = surface.indexOf(painted.x0, y), to = mask.indexOf(painted.x0, y); from < end; from++, to++) {
      data[to] = curve[usesAlpha ? pixels[from] >>> 24 : luminosityOf(over(pixels[from], 256, backdrop))];
    }
  }
  return mask;
}
