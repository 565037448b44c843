import type { ColorTransform } from "./color-transform";
import { CMYK_PROFILE_JSON } from "./generated/cmyk-data";
import { parseIccProfile } from "./icc";

let press: ColorTransform | undefined;

function getPress(): ColorTransform {
  press ??= parseIccProfile(new Uint8Array(JSON.parse(CMYK_PROFILE_JSON) as number[]));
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
