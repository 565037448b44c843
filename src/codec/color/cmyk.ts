import { base64ToBytes } from "../../as/bytes";
import type { ColorTransform } from "./color-transform";
import { CMYK_PROFILE } from "./generated/cmyk-data";
import { parseIccProfile } from "./icc";

let press: ColorTransform | undefined;

function getPress(): ColorTransform {
  press ??= parseIccProfile(base64ToBytes(CMYK_PROFILE));
  return press;
}

/** DeviceCMYK as a SWOP press prints it on coated paper (CGATS TR 001), which is what viewers show. */
export const CMYK_TRANSFORM: ColorTransform = {
  components: 4,
  toRgb(color: ArrayLike<number>): number {
    return getPress().toRgb(color);
  },
  convertPixels(samples: Uint8Array, count: number, target: Uint32Array, offset: number): void {
    getPress().convertPixels(samples, count, target, offset);
  },
};
