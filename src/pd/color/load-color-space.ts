import { matchesAt } from "../../as/bytes";
import { ASError, damaged, isRecoverable } from "../../as/errors";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import { calGrayTransform, calRgbTransform, labTransform } from "../../codec/color/cie";
import { CMYK_TRANSFORM } from "../../codec/color/cmyk";
import { pixelToRgb } from "../../codec/color/color-transform";
import { GRAY_TRANSFORM, RGB_TRANSFORM } from "../../codec/color/device";
import { parseIccProfile } from "../../codec/color/icc";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";
import { derive } from "../derive";
import { parseFunction } from "../function/parse-function";
import { type ColorFamily, type ColorSpace, createColorSpace } from "./color-space";
import { ComputedTransform } from "./computed-transform";

const COLOR_SPACE = { weigh: (): number => 2 ** 12 };
const ICC_PROFILE = { weigh: (): number => 2 ** 18 };
const MAX_COLORANTS = 32;

export const DEVICE_GRAY: ColorSpace = /* @__PURE__ */ createColorSpace("DeviceGray", GRAY_TRANSFORM);
const DEVICE_RGB: ColorSpace = /* @__PURE__ */ createColorSpace("DeviceRGB", RGB_TRANSFORM);
const DEVICE_CMYK: ColorSpace = /* @__PURE__ */ createColorSpace("DeviceCMYK", CMYK_TRANSFORM, {
  initialColor: [0, 0, 0, 1],
});

export function deviceSpaceWith(components: number | undefined): ColorSpace | undefined {
  return components === 1 ? DEVICE_GRAY : components === 3 ? DEVICE_RGB : components === 4 ? DEVICE_CMYK : undefined;
}

/** The space that a family's name alone stands for, also in an inline image's short form. */
function spaceNamed(name: string): ColorSpace | undefined {
  if (name === "DeviceGray" || name === "G" || name === "CalGray") return DEVICE_GRAY;
  if (name === "DeviceRGB" || name === "RGB" || name === "CalRGB") return DEVICE_RGB;
  if (name === "DeviceCMYK" || name === "CMYK" || name === "CalCMYK") return DEVICE_CMYK;
  return name === "Pattern" ? { ...DEVICE_GRAY, family: "Pattern", components: 0 } : undefined;
}

/** Reads a colour space from its name or array (ISO 32000-2, 8.6), and throws `damaged` if that is unusable. */
export function loadColorSpace(value: Direct, task: Task, depth = 0): ColorSpace {
  // The deepest that the standard allows is Pattern, Indexed, DeviceN, ICCBased and its alternate.
  if (depth > 8) throw damaged("A colour space is defined by itself.");
  if (value instanceof CosArray && value.length > 1) return parseOnce(value, task, depth + 1);
  if (value instanceof CosArray) return loadColorSpace(value.direct(0), task, depth + 1);
  if (value instanceof CosStream) return iccBased(value, task, depth + 1);
  if (value instanceof CosDict && value.has("ColorSpace"))
    return loadColorSpace(value.direct("ColorSpace"), task, depth + 1);
  const space = typeof value === "string" ? spaceNamed(value) : undefined;
  if (!space)
    throw damaged(
      typeof value === "string" ? `The colour space /${value} is not defined.` : "A colour space is missing.",
    );
  return space;
}

/** A failure is kept too, since content can set a damaged space for each of its objects. */
function parseOnce(array: CosArray, task: Task, depth: number): ColorSpace {
  const result = derive(COLOR_SPACE, array, (): ColorSpace | ASError => {
    try {
      return parseArray(array, task, depth);
    } catch (error) {
      if (isRecoverable(error)) return error;
      throw error;
    }
  });
  if (result instanceof ASError) throw result;
  return result;
}

function parseArray(array: CosArray, task: Task, depth: number): ColorSpace {
  const family = array.getName(0) ?? "";
  const dict = array.getDict(1);
  const whitePoint = dict?.getNumbers("WhitePoint");
  switch (family) {
    case "CalGray":
      return createColorSpace(family, calGrayTransform(dict?.getNumber("Gamma") ?? 1));
    case "CalRGB":
      return createColorSpace(
        family,
        calRgbTransform({ whitePoint, gamma: dict?.getNumbers("Gamma"), matrix: dict?.getNumbers("Matrix") }),
      );
    case "Lab": {
      const given = dict?.getNumbers("Range");
      const range = given?.length === 4 ? given : [-100, 100, -100, 100];
      return createColorSpace(family, labTransform({ whitePoint, range }), { ranges: [0, 100, ...range] });
    }
    case "ICCBased":
      return iccBased(array.getStream(1), task, depth);
    case "Indexed":
    case "I":
      return indexed(array, task, depth);
    case "Separation":
    case "DeviceN":
      return tinted(family, array, task, depth);
    case "Pattern":
      return { ...loadColorSpace(array.direct(1), task, depth), family };
    default:
      return loadColorSpace(family, task, depth);
  }
}

/** 8.6.5.5. A profile that cannot be used gives way to the alternate space. */
function iccBased(stream: CosStream | undefined, parentTask: Task, depth: number): ColorSpace {
  if (!stream) throw damaged("An ICCBased colour space has no profile.");
  const task = parentTask.about(stream.objectNumber);
  return derive(ICC_PROFILE, stream, () => {
    const components = stream.dict.getNumber("N");
    const profile = task.attempt("bad-color", () => stream.decode(task).bytes);
    const transform = profile && task.attempt("bad-color", () => parseIccProfile(profile));
    if (profile && transform && transform.components === (components ?? transform.components)) {
      const isLab = matchesAt(profile, 16, "Lab ");
      return createColorSpace("ICCBased", transform, isLab ? { ranges: [0, 100, -128, 127, -128, 127] } : {});
    }
    const named = stream.dict.direct("Alternate");
    const alternate = named === null ? undefined : task.attempt("bad-color", () => loadColorSpace(named, task, depth));
    const space = alternate?.components === components ? alternate : deviceSpaceWith(components);
    if (!space) throw damaged("An ICCBased colour space has neither a usable profile nor a usable /N.");
    return space;
  });
}

/** 8.6.6.3. */
function indexed(array: CosArray, task: Task, depth: number): ColorSpace {
  const base = loadColorSpace(array.direct(1), task, depth);
  const last = clamp(Math.floor(array.getNumber(2) ?? 255), 0, 255);
  const lookup = array.direct(3);
  const given =
    lookup instanceof CosString ? lookup.bytes : lookup instanceof CosStream ? lookup.decode(task).bytes : undefined;
  if (!given || base.family === "Pattern") throw damaged("An Indexed colour space has no table or no base.");
  const table = new Uint8Array((last + 1) * base.components);
  table.set(given.subarray(0, table.length));
  const palette = new Uint32Array(last + 1);
  base.transform.convertPixels(table, palette.length, palette, 0);
  const toRgb = (index: number): number => pixelToRgb(palette[clamp(Math.round(index), 0, last)]);
  const transform = new ComputedTransform(1, (color) => toRgb(color[0] * last));
  return {
    ...createColorSpace("Indexed", transform, { ranges: [0, last] }),
    toRgb: (color): number => toRgb(color[0]),
  };
}

/** 8.6.6.4 and 8.6.6.5. A screen has no spot inks, so the alternate space is always used. */
function tinted(family: ColorFamily, array: CosArray, task: Task, depth: number): ColorSpace {
  const names = array.getArray(1)?.slots.map(resolveSlot) ?? [array.direct(1)];
  if (names.length === 0 || names.length > MAX_COLORANTS)
    throw damaged(`A DeviceN colour space has ${names.length} colorants.`);
  const alternate = loadColorSpace(array.direct(2), task, depth);
  const tint = parseFunction(array.direct(3), task);
  const input = new Float64Array(Math.max(tint.inputs, names.length));
  const output = new Float64Array(Math.max(tint.outputs, alternate.components));
  const transform = new ComputedTransform(names.length, (color) => {
    for (let i = 0; i < names.length; i++) input[i] = clamp(color[i], 0, 1);
    tint.evaluate(input, output);
    return alternate.toRgb(output);
  });
  return createColorSpace(family, transform, {
    initialColor: names.map(() => 1),
    isInvisible: names.every((name) => name === "None"),
  });
}
