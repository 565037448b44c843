// Zip codes, telephone numbers, social security numbers, and arbitrary masks.
import { invalidArgument } from "../../as/errors";
import { toNumber, toText } from "../util/arguments";
import { printx } from "../util/printx";
import type { AFHost } from "./af-host";
import { mergeChange, refuseFormat } from "./keystroke";

interface SpecialFormat {
  readonly masks: readonly string[];
  readonly whole: RegExp;
  /** What may be in the field while it is typed. */
  readonly partial: RegExp;
}

/** By Acrobat's `psf`. */
const FORMATS: readonly SpecialFormat[] = [
  { masks: ["99999"], whole: /^\d{5}$/, partial: /^\d{0,5}$/ },
  { masks: ["99999-9999"], whole: /^\d{5}[-. ]?\d{4}$/, partial: /^\d{0,5}[-. ]?\d{0,4}$/ },
  {
    masks: ["999-9999", "(999) 999-9999"],
    // 011 starts a call abroad.
    whole: /^((\d{3}|\(\d{3}\))[-. ]?)?\d{3}[-. ]?\d{4}$|^011[-. \d]+$/,
    partial: /^\(?\d{0,3}\)?[-. ]?\d{0,3}[-. ]?\d{0,4}$|^011[-. \d]*$/,
  },
  { masks: ["999-99-9999"], whole: /^\d{3}[-. ]?\d\d[-. ]?\d{4}$/, partial: /^\d{0,3}[-. ]?\d{0,2}[-. ]?\d{0,4}$/ },
];

const PLACEHOLDERS: ReadonlyMap<string, RegExp> = /* @__PURE__ */ new Map([
  ["9", /\d/],
  ["A", /\p{L}/u],
  ["O", /[\p{L}\d]/u],
  ["X", /./su],
]);

function formatOf(psf: unknown): SpecialFormat {
  const format = FORMATS[toNumber(psf)];
  if (format) return format;
  throw invalidArgument(`A special format's number is 0, 1, 2 or 3, not "${toText(psf).slice(0, 40)}".`);
}

/** A value with the wrong number of digits is shown as it is, so that none is hidden. */
export function formatSpecial({ event }: AFHost, psf: unknown): void {
  const digits = toText(event.value).replace(/\D/g, "");
  const mask = formatOf(psf).masks.find((candidate) => candidate.replace(/\D/g, "").length === digits.length);
  if (mask) event.value = printx(mask, digits);
}

export function checkSpecial(host: AFHost, psf: unknown): void {
  const { whole, partial } = formatOf(psf);
  const text = mergeChange(host.event);
  if (text !== "" && !(host.event.willCommit ? whole : partial).test(text)) refuseFormat(host);
}

/** The text with the mask's own characters put in where they were left out. Undefined if it does not fit. */
function fitToMask(text: string, mask: string, mustFill: boolean): string | undefined {
  if (text.length > 2 * mask.length) return undefined;
  const characters = [...text];
  let next = 0;
  let fitted = "";
  for (const [symbol, literal = symbol] of mask.matchAll(/\\(.)|./gsu)) {
    const character = characters.at(next);
    if (character === undefined && !mustFill) break;
    const placeholder = PLACEHOLDERS.get(symbol);
    if (placeholder && (character === undefined || !placeholder.test(character))) return undefined;
    fitted += placeholder ? character : literal;
    if (placeholder || character === literal) next++;
  }
  return next === characters.length ? fitted : undefined;
}

export function checkMask(host: AFHost, mask: string): void {
  const { event } = host;
  const text = mergeChange(event);
  if (text === "" || mask === "") return;
  const before = text.slice(0, text.length - toText(event.change).length);
  const isAtEnd = (event.selEnd ?? Infinity) >= toText(event.value).length;
  // An edit in the middle shifts what follows it, so it can only be judged when the value is committed.
  if (!event.willCommit && !isAtEnd) return;
  const fitted = fitToMask(text, mask, Boolean(event.willCommit));
  if (fitted === undefined) refuseFormat(host, ` should match format "${mask}"`);
  else if (event.willCommit) event.value = fitted;
  else if (fitted.startsWith(before)) event.change = fitted.slice(before.length);
}
