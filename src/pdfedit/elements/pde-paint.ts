import type { ColorInput } from "../../as/color";
import { type Color, formatColor, parseColor } from "../../as/color";
import { standaloneTask } from "../../as/task";
import { wrongValue } from "../../as/wording";
import { Paint } from "../../content/paint";
import { box, type CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";

/** A CSS colour; one, three or four numbers from 0 to 1 for grey, RGB or CMYK; or the paint of another element. */
export type PaintInput = ColorInput | PDEPaint;

const DEVICE_SPACES: Readonly<Record<number, string>> = { 1: "DeviceGray", 3: "DeviceRGB", 4: "DeviceCMYK" };

/** What something is filled or stroked with: a colour in some colour space, or a pattern. It never changes. */
export class PDEPaint {
  /** @internal */
  readonly paint: Paint;

  /** @internal */
  constructor(paint: Paint) {
    this.paint = paint;
  }

  /** A name such as DeviceRGB, or a colour space array. */
  get space(): CosObj {
    return box(this.paint.space);
  }

  /** Empty for the space's initial colour. */
  get components(): readonly number[] {
    return this.paint.components ?? [];
  }

  get pattern(): CosDict | CosStream | undefined {
    return this.paint.pattern?.cos;
  }

  /** As it looks on a screen: `#rrggbb`. Undefined for a pattern, or for a colour that marks nothing. */
  get color(): Color | undefined {
    const task = this.space.doc?.store.task() ?? standaloneTask();
    const rgb = this.pattern ? undefined : this.paint.rgb(task);
    return rgb === undefined ? undefined : formatColor(rgb);
  }
}

/** @internal The paint, and the opacity if a CSS colour gives one. */
export function toPaint(value: PaintInput, name: string): { paint: Paint; opacity?: number } {
  if (value instanceof PDEPaint) return { paint: value.paint };
  if (typeof value === "string") {
    const [red, green, blue, alpha] = parseColor(value, name).map((byte) => byte / 255);
    return { paint: new Paint("DeviceRGB", [red, green, blue]), opacity: alpha < 1 ? alpha : undefined };
  }
  const space =
    Array.isArray(value) &&
    [...value].every((part) => typeof part === "number" && part >= 0 && part <= 1) &&
    DEVICE_SPACES[value.length];
  if (!space) throw wrongValue(`${name} must be a colour such as "#336699", or 1, 3 or 4 numbers from 0 to 1`, value);
  return { paint: new Paint(space, [...value]) };
}
