import { ascii, longs, words } from "../../support/binary";
import { type2Charstring } from "./charstring";

const STANDARD_STRING_COUNT = 391;

function index(items) {
  if (items.length === 0) return [0, 0];
  const offsets = [1];
  for (const item of items) offsets.push(offsets.at(-1) + item.length);
  return [...words(items.length), 4, ...offsets.flatMap((offset) => longs(offset)), ...items.flat()];
}

function operand(value) {
  if (Number.isInteger(value)) return [29, ...longs(value)];
  const nibbles = [...String(value).replace("e-", "c")].map((symbol) => "0123456789.bcd-".indexOf(symbol));
  nibbles.push(...(nibbles.length % 2 ? [15] : [15, 15]));
  return [30, ...nibbles.flatMap((nibble, i) => (i % 2 ? [] : [nibble * 16 + nibbles[i + 1]]))];
}

const entry = (operator, operands) => (operands ? [...operands.flatMap(operand), ...operator] : []);

/**
 * A bare CFF font.
 *
 * - `glyphs`: Type 2 source by glyph name, .notdef first; or an array of sources, to go with `cids` or `charset`.
 * - `cids`: the CID of each glyph, which makes the font CID-keyed. `fontDicts` and `fdSelect` (bytes) may go with it.
 * - `charset`, `encoding`: bytes, or the number of a predefined one.
 * - `matrix`, `subrs`, `defaultWidth`, `nominalWidth`: for the font, or in each of `fontDicts`.
 */
export function buildCff(options) {
  const { glyphs, cids, fontDicts = [{ ...options, matrix: undefined }], globalSubrs = [] } = options;
  const names = Array.isArray(glyphs) ? [] : Object.keys(glyphs).slice(1);
  const strings = cids ? ["Adobe", "Identity"] : names;
  const ids = cids?.slice(1) ?? names.map((_, i) => STANDARD_STRING_COUNT + i);
  const { charset = ids.length > 0 ? [0, ...words(...ids)] : 0, encoding } = options;
  const fdSelect = options.fdSelect ?? [0, ...(cids ?? []).map(() => 0)];

  const layOut = (bodyStart) => {
    let body = [];
    const place = (bytes) => {
      if (typeof bytes === "number") return bytes;
      body = body.concat(bytes);
      return bodyStart + body.length - bytes.length;
    };
    const placePrivate = ({ subrs, defaultWidth = 0, nominalWidth = 0 }) => {
      const widths = [...entry([20], [defaultWidth]), ...entry([21], [nominalWidth])];
      const dict = [...widths, ...entry([19], subrs && [widths.length + 6])];
      return entry([18], [dict.length, place([...dict, ...index((subrs ?? []).map(type2Charstring))])]);
    };
    const placeFontDicts = () =>
      place(index(fontDicts.map((dict) => [...entry([12, 7], dict.matrix), ...placePrivate(dict)])));
    const topDict = [
      ...entry([12, 30], cids && [STANDARD_STRING_COUNT, STANDARD_STRING_COUNT + 1, 0]),
      ...entry([12, 7], options.matrix),
      ...entry([15], [place(charset)]),
      ...entry([16], encoding && [place(encoding)]),
      ...entry([12, 37], cids && [place(fdSelect)]),
      ...(cids ? entry([12, 36], [placeFontDicts()]) : placePrivate(options)),
      ...entry([17], [place(index(Object.values(glyphs).map(type2Charstring)))]),
    ];
    const indexes = [[ascii("Test")], [topDict], strings.map(ascii), globalSubrs.map(type2Charstring)];
    return { head: [1, 0, 4, 4, ...indexes.flatMap(index)], body };
  };
  const { head, body } = layOut(layOut(0).head.length);
  return Uint8Array.from([...head, ...body]);
}
