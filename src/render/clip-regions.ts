import { transformRect } from "../as/geometry";
import { LruCache } from "../as/lru-cache";
import { Path } from "../as/path";
import type { Clip } from "../content/graphics-state";
import { asLevelRect } from "../raster/flatten";
import { Mask } from "../raster/mask";
import { areaOf, boxAround, intersectBoxes, isEmptyBox, type PixelBox } from "../raster/pixel-box";
import type { RenderContext } from "./render-context";
import { appendRunOutline } from "./text/run-outline";

/** Where painting may go: a box, and the coverage in it if the clip is not rectangular. */
export interface ClipRegion {
  readonly box: PixelBox;
  readonly mask: Mask | undefined;
}

const CACHE_BYTES = 2 ** 24;

/** Works clips out on one surface, when something is first painted through them. */
export class ClipRegions {
  private readonly whole: ClipRegion;
  private readonly known = new LruCache<Clip, ClipRegion>(CACHE_BYTES);
  private lastClip: Clip | undefined = undefined;
  private lastRegion: ClipRegion;

  constructor(
    private readonly context: RenderContext,
    box: PixelBox,
  ) {
    this.whole = { box, mask: undefined };
    this.lastRegion = this.whole;
  }

  regionOf(clip: Clip | undefined): ClipRegion {
    if (clip === this.lastClip) return this.lastRegion;
    const unknown: Clip[] = [];
    let region: ClipRegion | undefined;
    for (let link = clip; link && !region; link = link.parent) {
      region = this.known.get(link);
      if (!region) unknown.push(link);
    }
    region ??= this.whole;
    for (const link of unknown.reverse()) {
      const narrowed = this.narrow(region, link);
      this.known.set(link, narrowed, 2 ** 12 + (narrowed.mask === region.mask ? 0 : (narrowed.mask?.data.length ?? 0)));
      region = narrowed;
    }
    this.lastClip = clip;
    this.lastRegion = region;
    return region;
  }

  private narrow(outer: ClipRegion, clip: Clip): ClipRegion {
    const { context } = this;
    const path =
      clip.kind === "path"
        ? clip.path
        : clip.runs.reduce((all, run) => appendRunOutline(context, run, all), new Path());
    // A rectangle takes in every pixel that it touches, so that neighbouring clips leave no seam.
    const rect = asLevelRect(path, clip.ctm);
    const box = intersectBoxes(outer.box, boxAround(rect ?? transformRect(clip.ctm, path.bounds())));
    if (rect || isEmptyBox(box)) return { box, mask: outer.mask };

    context.meter.spend(areaOf(box));
    const mask = new Mask(box);
    context.rasterizer
      .reset(box)
      .addPath(path, clip.ctm)
      .fill(clip.kind === "path" ? clip.rule : "nonzero", mask);
    for (let y = box.y0; outer.mask && y < box.y1; y++)
      outer.mask.apply(y, box.x0, mask.width, mask.data, mask.indexOf(box.x0, y));
    return { box, mask };
  }
}
