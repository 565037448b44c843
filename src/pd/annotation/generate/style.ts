import { clamp, isEmptyRect, type Rect } from "../../../as/geometry";
import type { CosDict } from "../../../cos/objects/containers";
import type { DeviceColor } from "../../content-stream/content-builder";

export const BLACK: DeviceColor = [0];

export interface Pen {
  readonly width: number;
  readonly dash?: readonly number[] | undefined;
}

export interface Border extends Pen {
  /** Solid, dashed, beveled, inset or underlined: the name's initial (ISO 32000-2, table 168). */
  readonly style: string;
}

/** A part that has no colour is not painted. */
export interface Paint extends Partial<Pen> {
  readonly fill?: DeviceColor | undefined;
  readonly stroke?: DeviceColor | undefined;
}

/** Undefined for "transparent", which is an empty array. An entry that is absent or malformed gives `fallback`. */
export function colorOf(dict: CosDict | undefined, key: string, fallback?: DeviceColor): DeviceColor | undefined {
  const components = dict?.getNumbers(key);
  if (components?.length === 0) return undefined;
  return components && [1, 3, 4].includes(components.length) ? components.map((part) => clamp(part, 0, 1)) : fallback;
}

function usableDash(lengths: number[] | undefined): number[] | undefined {
  return lengths?.every((length) => length >= 0) && lengths.some((length) => length > 0) ? lengths : undefined;
}

/** /BS, or else the older /Border (12.5.4). */
export function borderOf(annot: CosDict): Border {
  const dict = annot.getDict("BS");
  const array = annot.getArray("Border");
  const width = Math.max(0, dict?.getNumber("W") ?? array?.getNumber(2) ?? 1);
  if (!dict) {
    const dash = usableDash(array?.getNumbers(3));
    return { width, dash, style: dash ? "D" : "S" };
  }
  const style = dict.getName("S")?.[0] ?? "S";
  return { width, style, dash: style === "D" ? usableDash(dict.getNumbers("D") ?? [3]) : undefined };
}

/** How lines and shapes are painted: /C along the border, and /IC inside. */
export function shapePaint(annot: CosDict): Paint & Pen {
  return { ...borderOf(annot), stroke: colorOf(annot, "C", BLACK), fill: colorOf(annot, "IC") };
}

/** The rectangle, less the margins of /RD. In practice they run left, bottom, right, top, as in a rectangle. */
export function innerRect(annot: CosDict, rect: Rect): Rect {
  const margins = annot.getNumbers("RD");
  if (margins?.length !== 4 || margins.some((margin) => margin < 0)) return rect;
  const inner: Rect = [rect[0] + margins[0], rect[1] + margins[1], rect[2] - margins[2], rect[3] - margins[3]];
  return isEmptyRect(inner) ? rect : inner;
}
