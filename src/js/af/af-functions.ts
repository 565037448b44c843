// The functions that Acrobat's Format, Validate and Calculate tabs write into a field's scripts.
import { invalidArgument } from "../../as/errors";
import { namedArguments, toNumber, toPicture, toText } from "../util/arguments";
import type { AFEvent, AFHost } from "./af-host";
import { checkDate, DATE_PICTURES, formatDate, pictureOf, readDate, TIME_PICTURES } from "./dates";
import { fieldReader } from "./field-reader";
import { mergeChange } from "./keystroke";
import { checkNumber, checkRange, combine, extractNumbers, formatNumber, formatPercent, makeNumber } from "./numbers";
import { checkMask, checkSpecial, formatSpecial } from "./special";

export type { AFEvent, AFHost };

interface Definition {
  readonly parameters: readonly string[];
  run(host: AFHost, args: Readonly<Record<string, unknown>>): unknown;
}

const NUMBER_PARAMETERS = ["nDec", "sepStyle", "negStyle", "currStyle", "strCurrency", "bCurrencyPrepend"];
const PERCENT_PARAMETERS = ["nDec", "sepStyle", "bPercentPrepend"];

function listOf(list: unknown): unknown[] {
  if (Array.isArray(list)) return list;
  return toText(list)
    .split(",")
    .map((name) => name.trim());
}

function* fieldValues(host: AFHost, fields: unknown): Iterable<unknown> {
  const valuesOf = fieldReader(host);
  for (const name of listOf(fields).map(toText)) if (name !== "") yield* valuesOf(name);
}

/** For a list, the place of the first pattern that matches, from 1, or else 0. */
function exactMatch(patterns: unknown, text: string): boolean | number {
  const matches = (pattern: unknown): boolean => {
    // Compiling a file's text would let it run a pattern that never ends, outside any time limit.
    if (!(pattern instanceof RegExp)) throw invalidArgument("AFExactMatch takes a RegExp, or an array of them.");
    return text.match(pattern)?.[0] === text;
  };
  return Array.isArray(patterns) ? patterns.findIndex(matches) + 1 : matches(patterns);
}

function byPicture(
  work: (host: AFHost, picture: string) => void,
  parameter: string,
  pictures: readonly string[],
): Definition {
  return { parameters: [parameter], run: (host, args) => work(host, pictureOf(args[parameter], pictures)) };
}

function define(parameters: readonly string[], run: Definition["run"]): Definition {
  return { parameters, run };
}

export const AF_FUNCTION_NAMES = [
  "AFNumber_Format",
  "AFNumber_Keystroke",
  "AFPercent_Format",
  "AFPercent_Keystroke",
  "AFDate_Format",
  "AFDate_FormatEx",
  "AFDate_Keystroke",
  "AFDate_KeystrokeEx",
  "AFTime_Format",
  "AFTime_FormatEx",
  "AFTime_Keystroke",
  "AFTime_KeystrokeEx",
  "AFSpecial_Format",
  "AFSpecial_Keystroke",
  "AFSpecial_KeystrokeEx",
  "AFRange_Validate",
  "AFSimple",
  "AFSimple_Calculate",
  "AFMergeChange",
  "AFMakeNumber",
  "AFExtractNums",
  "AFMakeArrayFromList",
  "AFParseDateEx",
  "AFExactMatch",
] as const;

export type AFFunctionName = (typeof AF_FUNCTION_NAMES)[number];
export type AFFunctions = Record<AFFunctionName, (...args: unknown[]) => unknown>;

function definitions(): Record<AFFunctionName, Definition> {
  return {
    AFNumber_Format: define(NUMBER_PARAMETERS, (host, { nDec, sepStyle, negStyle, strCurrency, bCurrencyPrepend }) =>
      formatNumber(host, nDec, sepStyle, toNumber(negStyle), toText(strCurrency), Boolean(bCurrencyPrepend)),
    ),
    AFNumber_Keystroke: define(NUMBER_PARAMETERS, (host, { sepStyle }) => checkNumber(host, sepStyle)),
    AFPercent_Format: define(PERCENT_PARAMETERS, (host, { nDec, sepStyle, bPercentPrepend }) =>
      formatPercent(host, nDec, sepStyle, Boolean(bPercentPrepend)),
    ),
    AFPercent_Keystroke: define(PERCENT_PARAMETERS, (host, { sepStyle }) => checkNumber(host, sepStyle)),
    AFDate_Format: byPicture(formatDate, "pdf", DATE_PICTURES),
    AFDate_FormatEx: byPicture(formatDate, "cFormat", DATE_PICTURES),
    AFDate_Keystroke: byPicture(checkDate, "pdf", DATE_PICTURES),
    AFDate_KeystrokeEx: byPicture(checkDate, "cFormat", DATE_PICTURES),
    AFTime_Format: byPicture(formatDate, "ptf", TIME_PICTURES),
    AFTime_FormatEx: byPicture(formatDate, "cFormat", TIME_PICTURES),
    AFTime_Keystroke: byPicture(checkDate, "ptf", TIME_PICTURES),
    AFTime_KeystrokeEx: byPicture(checkDate, "cFormat", TIME_PICTURES),
    AFSpecial_Format: define(["psf"], (host, { psf }) => formatSpecial(host, psf)),
    AFSpecial_Keystroke: define(["psf"], (host, { psf }) => checkSpecial(host, psf)),
    AFSpecial_KeystrokeEx: define(["cMask"], (host, { cMask }) => checkMask(host, toPicture(cMask))),
    AFRange_Validate: define(["bGreaterThan", "nGreaterThan", "bLessThan", "nLessThan"], (host, args) => {
      const bound = (isSet: unknown, value: unknown): number | undefined =>
        isSet ? (makeNumber(value) ?? undefined) : undefined;
      checkRange(host, bound(args.bGreaterThan, args.nGreaterThan), bound(args.bLessThan, args.nLessThan));
    }),
    AFSimple: define(["cFunction", "nValue1", "nValue2"], (_, { cFunction, nValue1, nValue2 }) =>
      combine(cFunction, [nValue1, nValue2]),
    ),
    AFSimple_Calculate: define(["cFunction", "cFields"], (host, { cFunction, cFields }) => {
      host.event.value = combine(cFunction, fieldValues(host, cFields));
    }),
    AFMergeChange: define(["event"], (host, { event }) => mergeChange((event ?? host.event) as AFEvent)),
    AFMakeNumber: define(["string"], (_, { string }) => makeNumber(string)),
    AFExtractNums: define(["string"], (_, { string }) => extractNumbers(toText(string))),
    AFMakeArrayFromList: define(["string"], (_, { string }) => listOf(string)),
    AFParseDateEx: define(
      ["cString", "cOrder"],
      (_, { cString, cOrder = "mm/dd/yyyy" }) => readDate(cString, pictureOf(cOrder, DATE_PICTURES)) ?? null,
    ),
    AFExactMatch: define(["rePatterns", "cString"], (_, { rePatterns, cString }) =>
      exactMatch(rePatterns, toText(cString)),
    ),
  };
}

/** Each takes its arguments by position or as one object, and converts them as a script would. */
export function createAFFunctions(host: AFHost): AFFunctions {
  const entries = Object.entries(definitions()).map(([name, { parameters, run }]) => [
    name,
    (...args: unknown[]): unknown => run(host, namedArguments(args, parameters)),
  ]);
  return Object.fromEntries(entries);
}
