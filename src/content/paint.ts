import type { Matrix } from "../as/geometry";
import type { Task } from "../as/task";
import type { CosDict } from "../cos/objects/containers";
import type { Direct } from "../cos/objects/cos-object";
import type { CosStream } from "../cos/objects/cos-stream";
import { DEVICE_GRAY, deviceSpaceWith, loadColorSpace } from "../pd/color/load-color-space";
import type { Resources } from "../pd/content-stream/resources";

export interface PatternUse {
  /** A tiling pattern is a stream, and a shading pattern a dictionary. */
  readonly cos: CosStream | CosDict;
  /** From the pattern's space to the device's. */
  readonly matrix: Matrix;
  readonly resources: Resources;
}

const UNKNOWN = -2;
const NOTHING = -1;

/** A colour or a pattern as the content gave it. It is converted only if a device asks. */
export class Paint {
  private converted = UNKNOWN;

  /**
   * @param space A family's name or a colour space array.
   * @param components Undefined for the space's initial colour.
   */
  constructor(
    readonly space: Direct,
    readonly components: readonly number[] | undefined = undefined,
    readonly pattern: PatternUse | undefined = undefined,
  ) {}

  /** As 0xRRGGBB. Undefined for a paint that marks nothing: the colorant /None, or a Pattern space with no pattern. */
  rgb(task: Task): number | undefined {
    if (this.converted === UNKNOWN) this.converted = this.convert(task);
    return this.converted === NOTHING ? undefined : this.converted;
  }

  private convert(task: Task): number {
    const { components } = this;
    const space =
      task.attempt("bad-color", () => loadColorSpace(this.space, task)) ??
      deviceSpaceWith(components?.length) ??
      DEVICE_GRAY;
    if (space.isInvisible || (space.family === "Pattern" && !this.pattern)) return NOTHING;
    if (!components) return space.toRgb(space.initialColor);
    return space.toRgb(
      components.length >= space.components ? components : space.initialColor.map((_, i) => components[i] ?? 0),
    );
  }
}
