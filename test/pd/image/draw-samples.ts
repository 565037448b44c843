import { image } from "../../render/pages";
import { draw, times } from "../../support/pdf";

export const GRAY = "/ColorSpace/DeviceGray /BitsPerComponent 8";
export const RGB = "/ColorSpace/DeviceRGB /BitsPerComponent 8";

/** Draws object 5 over a whole page, after setting a blue fill. `pixels` has their colours from the top left. */
export function drawSamples(entries, samples, size, objects = {}) {
  const [width, height] = size;
  const page = draw(`0 0 1 rg ${width} 0 0 ${height} 0 0 cm /I Do`, {
    size,
    resources: "/XObject<</I 5 0 R>>",
    objects: { 5: image(entries, samples), ...objects },
  });
  return { ...page, pixels: times(width * height, (i) => page.at(i % width, height - 1 - Math.floor(i / width))) };
}
