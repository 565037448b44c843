// Acrobat's `util` object. This file takes the arguments; its neighbours do the work.
import { invalidArgument } from "../../as/errors";
import { namedArguments, required, toPicture, toText } from "./arguments";
import { type CharSet, decodeText, encodeText } from "./charsets";
import { type CrackedURL, crackURL } from "./crack-url";
import { type Icon, type IconStream, iconStreamFromIcon } from "./icon-stream";
import { printDate, printNumberedDate } from "./printd";
import { printf } from "./printf";
import { printx } from "./printx";
import { scanDate } from "./scand";
import type { Span } from "./span-style";
import { spansToXML, xmlToSpans } from "./spans";
import { bytesFromStream, type ReadStream, streamFromBytes } from "./streams";
import { printXfaDate } from "./xfa-picture";

export type { CharSet, CrackedURL, Icon, IconStream, ReadStream, Span };

/** Dates are in the local time zone. */
export interface Util {
  /** Like C's, with `%[,nDecSep][cFlags][nWidth][.nPrecision]` and `d`, `f`, `s` or `x`. */
  printf(cFormat: string, ...values: unknown[]): string;
  /** Formats a date by a picture such as "mmm d, yyyy", by a number from 0 to 2, or by an XFA picture clause. */
  printd(cFormat: string | number, oDate: Date, bXFAPicture?: boolean): string;
  printd(args: { cFormat: string | number; oDate: Date; bXFAPicture?: boolean }): string;
  /** Copies characters through a mask such as "(999) 999-9999". */
  printx(cFormat: string, cSource: string | number): string;
  printx(args: { cFormat: string; cSource: string | number }): string;
  /** Reads a date by a picture of `printd`. Null if the text is no date. */
  scand(cFormat: string | number, cDate: string): Date | null;
  scand(args: { cFormat: string | number; cDate: string }): Date | null;
  /** Splits a file, http or https URL. */
  crackURL(cURL: string | { cURL: string }): CrackedURL;
  /** Reads what is left of a stream. The default is UTF-8. */
  stringFromStream(oStream: ReadStream, cCharSet?: CharSet): string;
  stringFromStream(args: { oStream: ReadStream; cCharSet?: CharSet }): string;
  streamFromString(cString: string, cCharSet?: CharSet): ReadStream;
  streamFromString(args: { cString: string; cCharSet?: CharSet }): ReadStream;
  /** Makes a rich text string. */
  spansToXML(spans: readonly Span[]): string;
  /** Reads a rich text string. Each span has every property. */
  xmlToSpans(xml: string): Required<Span>[];
  /** Draws an icon. */
  iconStreamFromIcon(oIcon: Icon | { oIcon: Icon }): IconStream;
}

export const util: Util = {
  printf(cFormat, ...values): string {
    return printf(toText(required(cFormat, "cFormat", "util.printf")), values);
  },

  printd(...args: unknown[]): string {
    const { cFormat, oDate, bXFAPicture } = namedArguments(args, ["cFormat", "oDate", "bXFAPicture"]);
    const format = required(cFormat, "cFormat", "util.printd");
    if (!(oDate instanceof Date) || Number.isNaN(oDate.getTime())) {
      throw invalidArgument("util.printd needs a valid Date as oDate. util.scand makes one from text.");
    }
    if (typeof format === "number") return printNumberedDate(format, oDate);
    return (bXFAPicture ? printXfaDate : printDate)(toPicture(format), oDate);
  },

  printx(...args: unknown[]): string {
    const { cFormat, cSource } = namedArguments(args, ["cFormat", "cSource"]);
    const mask = toPicture(required(cFormat, "cFormat", "util.printx"));
    return printx(mask, toText(required(cSource, "cSource", "util.printx")));
  },

  scand(...args: unknown[]): Date | null {
    const { cFormat, cDate } = namedArguments(args, ["cFormat", "cDate"]);
    const format = required(cFormat, "cFormat", "util.scand");
    // "D:…" is read whatever the picture, so one picture serves all the numbered formats.
    return scanDate(typeof format === "number" ? "yyyy/mm/dd HH:MM:ss" : toPicture(format), toText(cDate)) ?? null;
  },

  crackURL(...args: unknown[]): CrackedURL {
    return crackURL(toText(required(namedArguments(args, ["cURL"]).cURL, "cURL", "util.crackURL")));
  },

  stringFromStream(...args: unknown[]): string {
    const { oStream, cCharSet = "utf-8" } = namedArguments<{ oStream: ReadStream; cCharSet: unknown }>(args, [
      "oStream",
      "cCharSet",
    ]);
    const charSet = toText(cCharSet);
    // A wrong name is refused before the stream is used up.
    decodeText(new Uint8Array(0), charSet);
    return decodeText(bytesFromStream(required(oStream, "oStream", "util.stringFromStream")), charSet);
  },

  streamFromString(...args: unknown[]): ReadStream {
    const { cString, cCharSet = "utf-8" } = namedArguments(args, ["cString", "cCharSet"]);
    return streamFromBytes(encodeText(toText(required(cString, "cString", "util.streamFromString")), toText(cCharSet)));
  },

  spansToXML(spans): string {
    if (!Array.isArray(spans)) throw invalidArgument("util.spansToXML takes an array of Span objects.");
    return spansToXML(spans);
  },

  xmlToSpans(xml): Required<Span>[] {
    return xmlToSpans(toText(required(xml, "xml", "util.xmlToSpans")));
  },

  iconStreamFromIcon(...args: unknown[]): IconStream {
    const { oIcon } = namedArguments<{ oIcon: Icon }>(args, ["oIcon"]);
    return iconStreamFromIcon(required(oIcon, "oIcon", "util.iconStreamFromIcon"));
  },
};
