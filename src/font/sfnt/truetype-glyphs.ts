import type { Path } from "../../as/path";
import { int16 } from "../big-endian";
import type { FontFaults } from "../font-faults";
import { Component } from "./components";
import type { GlyphLocations } from "./glyph-locations";
import { GLYPH_HEADER_SIZE, GlyphPoints } from "./glyph-points";
import type { HorizontalMetrics } from "./horizontal-metrics";

const MAX_COMPOSITE_DEPTH = 16;
/** For one glyph, at all depths together. */
const MAX_COMPONENTS = 1024;
const DAMAGED_GLYPH = "A TrueType glyph is damaged or cut short.";

/** The outlines and advances of a `glyf` table, in ems. Instructions are not run. */
export class TrueTypeGlyphs {
  private readonly points = new GlyphPoints();
  /** The composite glyphs that are being loaded, outermost first. */
  private readonly ancestors: number[] = [];
  private componentsLeft = 0;

  constructor(
    private readonly locations: GlyphLocations,
    private readonly metrics: HorizontalMetrics,
    private readonly unitsPerEm: number,
    private readonly faults: FontFaults,
  ) {}

  outline(glyph: number): Path {
    this.points.clear();
    this.componentsLeft = MAX_COMPONENTS;
    this.load(glyph);
    // The origin lies the left side bearing before xMin, which need not be at 0.
    const source = this.metricsSource(glyph);
    const bearing = this.metrics.leftSideBearing(source);
    const shift = bearing === undefined ? 0 : bearing - this.headerField(source, 2);
    return this.points.toPath(shift, 1 / this.unitsPerEm);
  }

  advance(glyph: number): number {
    const source = this.metricsSource(glyph);
    // Without metrics, give the glyph equal side bearings.
    const units =
      this.metrics.advance(source) ?? Math.max(this.headerField(source, 2), 0) + this.headerField(source, 6);
    return units / this.unitsPerEm;
  }

  /** The number of contours at 0, xMin at 2, xMax at 6; 0 for an empty glyph. */
  private headerField(glyph: number, offset: number): number {
    const { locations } = this;
    const start = locations.start(glyph);
    return start + GLYPH_HEADER_SIZE <= locations.end(glyph) ? int16(locations.glyf, start + offset) : 0;
  }

  /** The glyph itself, or the component that is marked USE_MY_METRICS. */
  private metricsSource(glyph: number): number {
    let source = glyph;
    this.componentsLeft = MAX_COMPONENTS;
    for (let depth = 0; depth < MAX_COMPOSITE_DEPTH && this.headerField(source, 0) < 0; depth++) {
      const giver = this.components(source).findLast((component) => component.givesMetrics);
      if (!giver || giver.glyph >= this.locations.glyphCount) break;
      source = giver.glyph;
    }
    return source;
  }

  private load(glyph: number): void {
    if (this.locations.isBlank(glyph)) return;
    const { glyf } = this.locations;
    const start = this.locations.start(glyph);
    const end = this.locations.end(glyph);
    if (start + GLYPH_HEADER_SIZE > end) this.faults.report(DAMAGED_GLYPH);
    else if (int16(glyf, start) < 0) this.loadComposite(glyph);
    else if (!this.points.addSimpleGlyph(glyf, start, end)) this.faults.report(DAMAGED_GLYPH);
  }

  private loadComposite(glyph: number): void {
    const { points, ancestors } = this;
    if (ancestors.length >= MAX_COMPOSITE_DEPTH || ancestors.includes(glyph)) {
      this.faults.report("A composite TrueType glyph contains itself or nests too deeply.");
      return;
    }
    ancestors.push(glyph);
    const parentFirst = points.count;
    for (const component of this.components(glyph)) {
      const first = points.count;
      if (component.glyph < this.locations.glyphCount) this.load(component.glyph);
      else this.faults.report("A composite TrueType glyph is built from a glyph that the font lacks.");
      if (!component.place(points, parentFirst, first)) this.faults.report(DAMAGED_GLYPH);
    }
    ancestors.pop();
  }

  private components(glyph: number): Component[] {
    const components: Component[] = [];
    const end = this.locations.end(glyph);
    let position = this.locations.start(glyph) + GLYPH_HEADER_SIZE;
    while (this.componentsLeft-- > 0) {
      const component = new Component(this.locations.glyf, position);
      if (component.end > end) break;
      components.push(component);
      if (component.isLast) return components;
      position = component.end;
    }
    this.faults.report("A composite TrueType glyph is cut short or has too many components.");
    return components;
  }
}
