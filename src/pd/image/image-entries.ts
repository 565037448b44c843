import { CosArray, type CosDict } from "../../cos/objects/containers";
import type { Direct } from "../../cos/objects/cos-object";

export interface Size {
  readonly width: number;
  readonly height: number;
}

const SHORT_KEYS = {
  BitsPerComponent: "BPC",
  ColorSpace: "CS",
  Decode: "D",
  Height: "H",
  ImageMask: "IM",
  Width: "W",
} as const;

/** Viewers take an inline image's short keys in an image XObject too. */
export function imageEntry(dict: CosDict, key: keyof typeof SHORT_KEYS): Direct {
  return dict.direct(key) ?? dict.direct(SHORT_KEYS[key]);
}

export function isStencil(dict: CosDict): boolean {
  const value = imageEntry(dict, "ImageMask");
  return value === true || value === 1;
}

export function decodeArray(dict: CosDict): number[] | undefined {
  return dict.getNumbers(dict.direct("Decode") instanceof CosArray ? "Decode" : SHORT_KEYS.Decode);
}

/** A side that is missing or negative is 0. */
export function declaredSize(dict: CosDict): Size {
  const side = (value: Direct): number => (typeof value === "number" && value > 0 ? Math.floor(value) : 0);
  return { width: side(imageEntry(dict, "Width")), height: side(imageEntry(dict, "Height")) };
}

/** The size at which neither an image nor its mask loses detail. */
export function finestSize(dict: CosDict): Size {
  const own = declaredSize(dict);
  const mask = dict.getStream("SMask") ?? dict.getStream("Mask");
  const other = mask ? declaredSize(mask.dict) : own;
  return { width: Math.max(own.width, other.width), height: Math.max(own.height, other.height) };
}
