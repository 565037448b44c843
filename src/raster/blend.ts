import { clamp } from "../as/geometry";

/** Gives the blended colour from a backdrop's and a source's, all three channels from 0 to 1, in `source`. */
export type Blend = (backdrop: Float64Array, source: Float64Array) => void;

function separable(blend: (backdrop: number, source: number) => number): Blend {
  return (backdrop, source) => {
    for (let i = 0; i < 3; i++) source[i] = blend(backdrop[i], source[i]);
  };
}

function hardLight(backdrop: number, source: number): number {
  return source <= 0.5 ? 2 * backdrop * source : 1 - 2 * (1 - backdrop) * (1 - source);
}

function softLight(backdrop: number, source: number): number {
  if (source <= 0.5) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
  const lightened = backdrop <= 0.25 ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : Math.sqrt(backdrop);
  return backdrop + (2 * source - 1) * (lightened - backdrop);
}

const luminosity = (color: Float64Array): number => 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
const least = (color: Float64Array): number => Math.min(color[0], color[1], color[2]);
const most = (color: Float64Array): number => Math.max(color[0], color[1], color[2]);
const saturation = (color: Float64Array): number => most(color) - least(color);

/** Gives `result` the hue of one colour, with a saturation and a luminosity, pulled back into range (11.3.5.3). */
function compose(hue: Float64Array, wantedSaturation: number, wantedLuminosity: number, result: Float64Array): void {
  const own = luminosity(hue);
  let scale = saturation(hue) > 0 ? wantedSaturation / saturation(hue) : 0;
  if (wantedLuminosity + (least(hue) - own) * scale < 0) scale = wantedLuminosity / (own - least(hue));
  if (wantedLuminosity + (most(hue) - own) * scale > 1) scale = (1 - wantedLuminosity) / (most(hue) - own);
  for (let i = 0; i < 3; i++) result[i] = wantedLuminosity + (hue[i] - own) * scale;
}

/** The function of a blend mode (ISO 32000-2, 11.3.5). Undefined for Normal and for an unknown name. */
export function blendNamed(mode: string): Blend | undefined {
  switch (mode) {
    case "Multiply":
      return separable((backdrop, source) => backdrop * source);
    case "Screen":
      return separable((backdrop, source) => backdrop + source - backdrop * source);
    case "Overlay":
      return separable((backdrop, source) => hardLight(source, backdrop));
    case "Darken":
      return separable(Math.min);
    case "Lighten":
      return separable(Math.max);
    case "ColorDodge":
      return separable((backdrop, source) =>
        backdrop === 0 ? 0 : backdrop >= 1 - source ? 1 : backdrop / (1 - source),
      );
    case "ColorBurn":
      return separable((backdrop, source) =>
        backdrop === 1 ? 1 : 1 - backdrop >= source ? 0 : 1 - (1 - backdrop) / source,
      );
    case "HardLight":
      return separable(hardLight);
    case "SoftLight":
      return separable(softLight);
    case "Difference":
      return separable((backdrop, source) => Math.abs(backdrop - source));
    case "Exclusion":
      return separable((backdrop, source) => backdrop + source - 2 * backdrop * source);
    case "Hue":
      return (backdrop, source) => compose(source, saturation(backdrop), luminosity(backdrop), source);
    case "Saturation":
      return (backdrop, source) => compose(backdrop, saturation(source), luminosity(backdrop), source);
    case "Color":
      return (backdrop, source) => compose(source, saturation(source), luminosity(backdrop), source);
    case "Luminosity":
      return (backdrop, source) => compose(backdrop, saturation(backdrop), luminosity(source), source);
    default:
      return undefined;
  }
}

/** Composites pixels under a blend mode (11.3.6). Flat areas repeat, so the last result is kept. */
export class Blender {
  private readonly backdrop = new Float64Array(3);
  private readonly source = new Float64Array(3);
  private lastBackdrop = 0;
  private lastSource = 0;
  private lastResult = 0;

  constructor(private readonly blend: Blend) {}

  composite(sourcePixel: number, backdropPixel: number): number {
    if (sourcePixel === this.lastSource && backdropPixel === this.lastBackdrop) return this.lastResult;
    const sourceAlpha = sourcePixel >>> 24;
    const backdropAlpha = backdropPixel >>> 24;
    if (sourceAlpha === 0 || backdropAlpha === 0) return sourceAlpha === 0 ? backdropPixel : sourcePixel;
    const { backdrop, source } = this;
    for (let i = 0; i < 3; i++) {
      backdrop[i] = ((backdropPixel >> (8 * i)) & 255) / backdropAlpha;
      source[i] = ((sourcePixel >> (8 * i)) & 255) / sourceAlpha;
    }
    this.blend(backdrop, source);
    const both = (sourceAlpha * backdropAlpha) / 255;
    const alpha = Math.round(sourceAlpha + backdropAlpha - both);
    let result = alpha << 24;
    for (let i = 0; i < 3; i++) {
      const sourceAlone = ((sourcePixel >> (8 * i)) & 255) * (1 - backdropAlpha / 255);
      const backdropAlone = ((backdropPixel >> (8 * i)) & 255) * (1 - sourceAlpha / 255);
      result |= clamp(sourceAlone + backdropAlone + both * source[i] + 0.5, 0, alpha) << (8 * i);
    }
    this.lastSource = sourcePixel;
    this.lastBackdrop = backdropPixel;
    this.lastResult = result;
    return result;
  }
}
