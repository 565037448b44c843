import type { Rect } from "../as/geometry";
import type { FillRule, Path } from "../as/path";
import type { Device } from "../content/device";
import type { GlyphRun } from "../content/glyph-run";
import type { GraphicsState, SoftMask } from "../content/graphics-state";
import type { CosDict } from "../cos/objects/containers";
import type { CosStream } from "../cos/objects/cos-stream";
import type { Resources } from "../pd/content-stream/resources";
import { Compositor } from "../raster/compositor";
import type { Mask } from "../raster/mask";
import { boxAround, containsBox, intersectBoxes, isEmptyBox, type PixelBox, uniteBoxes } from "../raster/pixel-box";
import type { PixelSource, Surface } from "../raster/surface";
import { ClipRegions } from "./clip-regions";
import { drawImage } from "./draw-image";
import { drawPath } from "./draw-path";
import { drawForm } from "./group";
import { paintSource, shadingSource } from "./paint-source";
import type { RenderContext } from "./render-context";
import { renderSoftMask } from "./soft-mask";
import { drawText } from "./text/draw-text";
import { applyTransfer } from "./transfer";

/** Ends a rendering that began on white paper, at a blend mode that must not see it. Multiply cannot tell. */
export class BlendsWithPaper extends Error {}

/** Draws onto one surface. Each group, mask and pattern cell has a device of its own. */
export class RenderDevice implements Device {
  /** Set inside a Type 3 glyph, whose images are snapped to the nearest pixel and not outwards. */
  isGlyph = false;
  /** The context's hairline, in this surface's pixels. */
  thinnestStroke: number;
  private readonly compositor: Compositor;
  private readonly clips: ClipRegions;
  private softMask: { source: SoftMask; mask: Mask | undefined; box: PixelBox } | undefined = undefined;

  constructor(
    readonly context: RenderContext,
    readonly surface: Surface,
  ) {
    this.thinnestStroke = context.hairline;
    this.compositor = new Compositor(surface, context.meter);
    this.clips = new ClipRegions(context, surface.box);
  }

  drawPath(path: Path, fill: FillRule | undefined, stroke: boolean, state: GraphicsState): void {
    drawPath(this, path, fill, stroke, state);
  }

  drawText(run: GlyphRun, state: GraphicsState, resources: Resources): void {
    drawText(this, run, state, resources);
  }

  drawImage(image: CosStream, state: GraphicsState, resources: Resources): void {
    drawImage(this, image, state, resources);
  }

  drawShading(shading: CosDict | CosStream, state: GraphicsState, resources: Resources): void {
    const source = shadingSource(this.context, shading, state.ctm, this.clipBox(state), false, resources);
    if (source) this.begin(state, source, state.fillAlpha, source.box).box(source.box);
  }

  drawForm(form: CosStream, state: GraphicsState, resources: Resources): void {
    drawForm(this, form, state, resources);
  }

  /** In a knockout group even a clear object has an effect: it erases those under it. */
  showsAlpha(alpha: number): boolean {
    return alpha > 0 || this.surface.isKnockout;
  }

  clipBox(state: GraphicsState): PixelBox {
    return this.clips.regionOf(state.clip).box;
  }

  /** The pixels of an area of the device that can be painted. Undefined if there are none. */
  visiblePart(area: Rect, state: GraphicsState): PixelBox | undefined {
    const touched = intersectBoxes(boxAround(area), this.surface.box);
    const box = isEmptyBox(touched) ? touched : intersectBoxes(touched, this.clipBox(state));
    return isEmptyBox(box) ? undefined : box;
  }

  /** Readies the compositor to paint inside `box` with the fill or the stroke. Undefined if that marks nothing. */
  beginWith(role: "fill" | "stroke", state: GraphicsState, box: PixelBox): Compositor | undefined {
    const alpha = role === "fill" ? state.fillAlpha : state.strokeAlpha;
    const paint = this.showsAlpha(alpha)
      ? paintSource(this.context, role === "fill" ? state.fill : state.stroke, box)
      : undefined;
    return paint === undefined ? undefined : this.begin(state, paint, alpha, box);
  }

  /** Readies the compositor to paint inside `box`, which lies inside the state's clip. */
  begin(state: GraphicsState, paint: number | PixelSource, alpha: number, box: PixelBox): Compositor {
    const { context, surface } = this;
    const blender = context.blender(state.blendMode);
    if (blender && surface.liesOnPaper && state.blendMode !== "Multiply") throw new BlendsWithPaper();
    if (!containsBox(surface.painted, box)) surface.painted = uniteBoxes(surface.painted, box);
    return this.compositor.use({
      paint: state.transfer === null ? paint : applyTransfer(state.transfer, paint, context.task),
      alpha: (alpha * 255 + 0.5) | 0,
      alphaIsShape: state.alphaIsShape,
      blender,
      clipMask: this.clips.regionOf(state.clip).mask,
      softMask: state.softMask && this.maskOf(state.softMask, box),
    });
  }

  /** Most soft masks serve one object, so at first only its part is rendered. */
  private maskOf(source: SoftMask, needed: PixelBox): Mask | undefined {
    const known = this.softMask?.source === source ? this.softMask : undefined;
    if (known && containsBox(known.box, needed)) return known.mask;
    const box = known ? this.surface.box : needed;
    this.softMask = { source, box, mask: renderSoftMask(this.context, source, box) };
    return this.softMask.mask;
  }
}
