import { concat, IDENTITY, type Matrix, type Rect, transformRect } from "../as/geometry";
import type { GraphicsState } from "../content/graphics-state";
import type { CosStream } from "../cos/objects/cos-stream";
import type { Resources } from "../pd/content-stream/resources";
import { areaOf, isEmptyBox } from "../raster/pixel-box";
import type { RenderDevice } from "./render-device";

interface GroupAttributes {
  readonly alpha: number;
  readonly isIsolated: boolean;
  readonly isKnockout: boolean;
}

const EVERYWHERE: Rect = [-Infinity, -Infinity, Infinity, Infinity];

/** Draws objects onto a surface of their own, then paints that as one object (ISO 32000-2, 11.4). */
export function drawGroup(
  device: RenderDevice,
  area: Rect,
  state: GraphicsState,
  { alpha, isIsolated, isKnockout }: GroupAttributes,
  draw: (group: RenderDevice) => void,
): void {
  const box = device.visiblePart(area, state);
  if (!box || !device.showsAlpha(alpha)) return;
  const { context } = device;
  context.task.enforce("maxPixels", context.groupPixels + areaOf(box), "A nest of transparency groups");
  const group = context.createDevice(box, isIsolated ? undefined : device.surface);
  const { surface } = group;
  surface.isKnockout = isKnockout;
  context.groupPixels += areaOf(box);
  try {
    draw(group);
  } finally {
    context.groupPixels -= areaOf(box);
  }
  if (isEmptyBox(surface.painted)) return;
  surface.removeBackdrop();
  // The objects have been through the transfer function already.
  const outer = state.copy();
  outer.transfer = null;
  device.begin(outer, surface, alpha, surface.painted).box(surface.painted);
}

export function formBounds(form: CosStream, ctm: Matrix): Rect {
  const box = form.dict.getRect("BBox");
  return box ? transformRect(concat(form.dict.getMatrix("Matrix") ?? IDENTITY, ctm), box) : EVERYWHERE;
}

export function drawForm(device: RenderDevice, form: CosStream, state: GraphicsState, resources: Resources): void {
  const { runner } = device.context;
  const area = formBounds(form, state.ctm);
  if (!device.visiblePart(area, state)) return;
  const group = form.dict.getDict("Group");
  const isIsolated = group?.getBoolean("I") ?? false;
  const isKnockout = group?.getBoolean("K") ?? false;
  const isPaintedAsIs =
    state.fillAlpha === 1 && state.blendMode === "Normal" && !state.softMask && !device.surface.isKnockout;
  if (group?.getName("S") !== "Transparency") runner.runForm(form, state, resources, device);
  else if (isPaintedAsIs && !isIsolated && !isKnockout) {
    // Such a group looks the same as its objects painted one by one.
    const inner = state.forGroup();
    inner.clip = state.clip;
    runner.runForm(form, inner, resources, device);
  } else {
    drawGroup(device, area, state, { alpha: state.fillAlpha, isIsolated, isKnockout }, (inner) =>
      runner.runForm(form, state.forGroup(), resources, inner),
    );
  }
}
