// The number, percent and range functions.
import { invalidArgument } from "../../as/errors";
import { toNumber, toText } from "../util/arguments";
import { formatMagnitude, separatorsOf, showsNegative, withoutNoise } from "../util/decimal";
import type { AFHost } from "./af-host";
import { mergeChange, refuse, refuseFormat } from "./keystroke";

const MAX_DECIMALS = 100;
const MAX_NUMBER_LENGTH = 1024;
const NUMBER = /^([+-]?)\p{Sc}? ?([\d.,']+)(e[+-]?\d+)?/iu;
const GROUPED = /^[1-9]\d{0,2}([.,'])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/;

/**
 * A comma is a decimal point, as in Acrobat, unless it can only separate thousands.
 * @param group The field's own separator of thousands, which settles what "1,234" means.
 */
export function makeNumber(value: unknown, group = ""): number | null {
  if (typeof value === "number") return value;
  if (typeof value !== "string" || value.length > MAX_NUMBER_LENGTH) return null;
  const [, sign, digits = "", exponent = ""] = NUMBER.exec(value.trim()) ?? [];
  const separator = GROUPED.exec(digits)?.[1];
  // Values are stored with a point, so a lone point never separates thousands.
  const isGrouped = separator && (/\D\d*\D|'/.test(digits) || (separator === "," && group === ","));
  const plain = (isGrouped ? digits.replaceAll(separator, "") : digits).replace(",", ".");
  const number = Number.parseFloat(sign + plain + exponent);
  return Number.isFinite(number) ? number : null;
}

export function extractNumbers(text: string): string[] | null {
  return text.replace(/^[.,]/, "0.").match(/\d+/g);
}

function decimalsOf(nDec: unknown): number {
  const decimals = Math.trunc(Math.abs(toNumber(nDec))) || 0;
  if (decimals <= MAX_DECIMALS) return decimals;
  throw invalidArgument(`A number can be shown with ${MAX_DECIMALS} decimals, not ${decimals}.`);
}

/** Undefined if there is no number to show. */
function eventDigits(
  host: AFHost,
  nDec: unknown,
  sepStyle: unknown,
  factor: number,
): { digits: string; isNegative: boolean } | undefined {
  const decimals = decimalsOf(nDec);
  const style = toNumber(sepStyle);
  const value = (makeNumber(host.event.value, separatorsOf(style).group) ?? Number.NaN) * factor;
  if (!Number.isFinite(value)) return undefined;
  const digits = formatMagnitude(value, decimals, style);
  return { digits, isNegative: showsNegative(value, digits) };
}

/** @param negStyle 0 for a minus sign, 1 for red, 2 for parentheses, 3 for red and parentheses. */
export function formatNumber(
  host: AFHost,
  nDec: unknown,
  sepStyle: unknown,
  negStyle: number,
  currency: string,
  prepends: boolean,
): void {
  const shown = eventDigits(host, nDec, sepStyle, 1);
  if (!shown) {
    host.event.value = "";
    return;
  }
  const amount = prepends ? currency + shown.digits : shown.digits + currency;
  const negative = negStyle === 2 || negStyle === 3 ? `(${amount})` : negStyle === 1 ? amount : `-${amount}`;
  if (negStyle === 1 || negStyle === 3) host.setTextColor(shown.isNegative ? "red" : "black");
  host.event.value = shown.isNegative ? negative : amount;
}

export function formatPercent(host: AFHost, nDec: unknown, sepStyle: unknown, prepends: boolean): void {
  const shown = eventDigits(host, nDec, sepStyle, 100);
  const number = shown && (shown.isNegative ? "-" : "") + shown.digits;
  host.event.value = number === undefined ? "" : prepends ? `%${number}` : `${number}%`;
}

export function checkNumber(host: AFHost, sepStyle: unknown): void {
  const { event } = host;
  const text = mergeChange(event).trim();
  if (text === "" || (event.willCommit && Number.isFinite(event.value))) return;
  const number = separatorsOf(toNumber(sepStyle)).point === "," ? text.replace(",", ".") : text;
  const isValid = /^[+-]?\d*(\.\d*)?$/.test(number) && (!event.willCommit || /\d/.test(number));
  if (!isValid) refuseFormat(host);
  else if (event.willCommit && number !== text) event.value = number;
}

export function checkRange(host: AFHost, least: number | undefined, most: number | undefined): void {
  const number = makeNumber(host.event.value);
  if (number === null) return;
  const value = withoutNoise(number);
  if (!(value < (least ?? -Infinity) || value > (most ?? Infinity))) return;
  const bounds = [
    least !== undefined && `greater than or equal to ${least}`,
    most !== undefined && `less than or equal to ${most}`,
  ];
  refuse(host, `Invalid value: must be ${bounds.filter(Boolean).join(" and ")}.`);
}

const sum = (a: number, b: number): number => a + b;
const OPERATIONS: ReadonlyMap<string, (a: number, b: number) => number> = /* @__PURE__ */ new Map([
  ["SUM", sum],
  ["AVG", sum],
  ["PRD", (a: number, b: number): number => a * b],
  ["MIN", (a: number, b: number): number => Math.min(a, b)],
  ["MAX", (a: number, b: number): number => Math.max(a, b)],
]);

/** What is not a number, such as an empty field or "Off", counts as 0. So does an empty list. */
export function combine(cFunction: unknown, values: Iterable<unknown>): number {
  const name = toText(cFunction).toUpperCase();
  const operation = OPERATIONS.get(name);
  if (!operation) throw invalidArgument(`cFunction must be SUM, AVG, PRD, MIN or MAX, not "${name.slice(0, 40)}".`);
  let result = 0;
  let count = 0;
  for (const value of values) {
    const number = makeNumber(value) ?? 0;
    result = count++ === 0 ? number : operation(result, number);
  }
  return withoutNoise(name === "AVG" && count > 0 ? result / count : result);
}
