import { IDENTITY, type Rect } from "../../as/geometry";
import { oneOf } from "../../as/options";
import { Path } from "../../as/path";
import type { Clip } from "../../content/graphics-state";
import { checkedRect, clipBounds, clipShape, partInClip } from "./geometry";
import { type PathSegment, pathOf, segmentsOf } from "./path-segments";

/** One shape of a clip, in the space of the content. Text is given as the boxes of its runs. */
export interface ClipShape {
  readonly type: "path" | "text";
  readonly segments: readonly PathSegment[];
  readonly fillRule: "nonzero" | "evenodd";
}

/** The area that some shapes have in common (ISO 32000-2, 8.5.4). It never changes, so elements can share it. */
export class PDEClip {
  /** @internal */
  readonly link: Clip;

  /** @internal */
  constructor(link: Clip) {
    this.link = link;
  }

  /** @param within A clip to narrow. */
  static fromRect(rect: Rect, within?: PDEClip): PDEClip {
    return new PDEClip({
      parent: within?.link,
      ctm: IDENTITY,
      kind: "path",
      path: Path.fromRect(checkedRect(rect)),
      rule: "nonzero",
    });
  }

  static fromPath(
    segments: readonly PathSegment[],
    fillRule: ClipShape["fillRule"] = "nonzero",
    within?: PDEClip,
  ): PDEClip {
    const rule = oneOf(fillRule, ["nonzero", "evenodd"], "fillRule");
    const path = segments?.length === 0 ? Path.fromRect([0, 0, 0, 0]) : pathOf(segments);
    return new PDEClip({ parent: within?.link, ctm: IDENTITY, kind: "path", path, rule });
  }

  /** The outermost first. */
  get shapes(): ClipShape[] {
    const shapes: ClipShape[] = [];
    for (let link: Clip | undefined = this.link; link; link = link.parent) {
      const { path, rule } = clipShape(link);
      shapes.push({ type: link.kind, segments: segmentsOf(new Path().append(path, link.ctm)), fillRule: rule });
    }
    return shapes.reverse();
  }

  /** Undefined if the shapes have nothing in common. */
  get bounds(): Rect | undefined {
    const bounds = clipBounds(this.link);
    return bounds[0] <= bounds[2] && bounds[1] <= bounds[3] ? bounds : undefined;
  }

  isAtPoint(x: number, y: number): boolean {
    return partInClip(checkedRect([x, y, x, y]), this.link) !== undefined;
  }
}
