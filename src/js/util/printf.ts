import { invalidArgument } from "../../as/errors";
import { toNumber, toText } from "./arguments";
import { formatMagnitude, separatorsOf, showsNegative, withoutNoise } from "./decimal";

const MAX_WIDTH = 4096;
const MAX_PRECISION = 100;
const MAX_RESULT_LENGTH = 2 ** 24;
const NO_SEPARATOR = 1;
/** %[,nDecSep][cFlags][nWidth][.nPrecision]cConvChar. A width has no leading zero, which keeps matching linear. */
const CONVERSION = /%%|%(?:,([0-4]))?([-+ 0#]*)([1-9]\d*)?(?:\.(\d*))?([dfsx])/g;

interface Conversion {
  readonly style: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly kind: string;
}

function bounded(digits: string, most: number, name: string): number {
  if (Number(digits) <= most) return Number(digits);
  throw invalidArgument(`A ${name} in util.printf can be at most ${most}.`);
}

function pad(text: string, { flags, width }: Conversion): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

function digitsOf(value: number, { kind, style, flags, precision }: Conversion): string {
  if (kind === "d") return formatMagnitude(Math.trunc(value), 0, style);
  if (kind === "x") return (value < 0 ? value >>> 0 : Math.trunc(value)).toString(16).toUpperCase();
  const digits = formatMagnitude(value, precision ?? 6, style);
  return precision === 0 && flags.includes("#") ? digits + separatorsOf(style).point : digits;
}

function convert(argument: unknown, conversion: Conversion): string {
  const { kind, flags, width } = conversion;
  if (kind === "s") return pad(toText(typeof argument === "number" ? withoutNoise(argument) : argument), conversion);
  const value = toNumber(argument);
  if (!Number.isFinite(value)) return pad(String(value), conversion);
  const digits = digitsOf(value, conversion);
  const plus = ["+", " "].find((flag) => flags.includes(flag)) ?? "";
  const sign = kind !== "x" && showsNegative(value, digits) ? "-" : plus;
  const isZeroPadded = flags.includes("0") && !flags.includes("-");
  return pad(sign + (isZeroPadded ? digits.padStart(width - sign.length, "0") : digits), conversion);
}

/** What is not a conversion, or has no argument left, is copied. */
export function printf(format: string, values: readonly unknown[]): string {
  let next = 0;
  let length = format.length;
  const replace = (
    whole: string,
    ...[style, flags = "", width = "0", precision, kind = ""]: (string | undefined)[]
  ): string => {
    if (whole === "%%") return "%";
    if (next >= values.length) return whole;
    const text = convert(values[next++], {
      style: Number(style ?? NO_SEPARATOR),
      flags,
      width: bounded(width, MAX_WIDTH, "width"),
      precision: precision === undefined ? undefined : bounded(precision, MAX_PRECISION, "precision"),
      kind,
    });
    length += text.length;
    if (length > MAX_RESULT_LENGTH) throw invalidArgument(`util.printf gives at most ${MAX_RESULT_LENGTH} characters.`);
    return text;
  };
  return format.replace(CONVERSION, replace);
}
