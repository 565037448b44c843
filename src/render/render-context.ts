import { LruCache } from "../as/lru-cache";
import type { Task } from "../as/task";
import type { ContentRunner } from "../content/content-runner";
import { loadOutlines, type Outlines } from "../pd/font/font-outlines";
import type { LoadedFont } from "../pd/font/load-font";
import { Blender, blendNamed } from "../raster/blend";
import type { Picture } from "../raster/image-sampler";
import { areaOf, type PixelBox } from "../raster/pixel-box";
import { Rasterizer } from "../raster/rasterizer";
import { Surface } from "../raster/surface";
import { WorkMeter } from "../raster/work-meter";
import { RenderDevice } from "./render-device";
import { GlyphCache } from "./text/glyph-cache";

const PICTURE_CACHE_BYTES = 2 ** 25;

/** What all the surfaces of one rendering share. */
export class RenderContext {
  readonly task: Task;
  readonly meter: WorkMeter;
  /** In pixels. No stroke is thinner, so that hairlines show at any size (ISO 32000-2, 8.4.3.2). */
  hairline = 1;
  /** The pixels of the groups that are being drawn inside each other. */
  groupPixels = 0;
  /** Anything that can run content must be done before a shape is started here. */
  readonly rasterizer: Rasterizer;
  readonly glyphs = new GlyphCache();
  private readonly pictures = new LruCache<string, Picture>(PICTURE_CACHE_BYTES);
  private readonly blenders = new Map<string, Blender | undefined>();
  private readonly serials = new Map<object, number>();
  private lastOutlines: { font: LoadedFont; outlines: Outlines } | undefined = undefined;

  constructor(
    readonly runner: ContentRunner,
    picturePixels: number,
  ) {
    this.task = runner.task;
    this.meter = new WorkMeter(runner.task, picturePixels);
    this.rasterizer = new Rasterizer(this.meter);
  }

  /** A device on a new, transparent surface. */
  createDevice(box: PixelBox, parent?: Surface): RenderDevice {
    this.task.enforce("maxPixels", areaOf(box), "The picture");
    this.task.checkpoint();
    this.meter.spend(areaOf(box));
    return new RenderDevice(this, new Surface(box, parent));
  }

  /** The document keeps these too, but not for the font that stands in for a missing one. */
  outlinesOf(font: LoadedFont): Outlines {
    if (this.lastOutlines?.font !== font)
      this.lastOutlines = { font, outlines: loadOutlines(font, this.runner.fontSources, this.task) };
    return this.lastOutlines.outlines;
  }

  blender(mode: string): Blender | undefined {
    if (mode === "Normal") return undefined;
    if (!this.blenders.has(mode)) {
      const blend = blendNamed(mode);
      this.blenders.set(mode, blend && new Blender(blend));
    }
    return this.blenders.get(mode);
  }

  /** An image or a pattern's tile, made once for each `variant`, such as its size. */
  picture(source: object, variant: string, make: () => Picture): Picture {
    const serial = this.serials.get(source) ?? this.serials.size;
    this.serials.set(source, serial);
    const key = `${serial} ${variant}`;
    let picture = this.pictures.get(key);
    if (!picture) {
      picture = make();
      this.pictures.set(key, picture, 256 + picture.pixels.byteLength);
    }
    return picture;
  }
}
