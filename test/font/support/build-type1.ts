import { ascii, longs } from "../../support/binary";
import { type1Charstring } from "./charstring";

/** Subrs 0 to 4, for flex and hint replacement. */
export const STANDARD_SUBRS = [
  "3 0 callothersubr pop pop setcurrentpoint return",
  "0 1 callothersubr return",
  "0 2 callothersubr return",
  "return",
  "1 3 callothersubr pop callsubr return",
];

function encrypt(bytes, key) {
  let state = key;
  return bytes.map((byte) => {
    const cipher = byte ^ (state >> 8);
    state = ((cipher + state) * 52845 + 22719) % 65536;
    return cipher;
  });
}

/**
 * The clear, encrypted and closing parts of a Type 1 font, whose lengths are a PDF's Length1, Length2 and Length3.
 *
 * - `glyphs`: charstring source by name. `subrs`: an array of sources.
 * - `encoding`, `matrix`: PostScript values. `entries`: more PostScript for the font dictionary.
 * - `eexec`: "binary", "hex" or "none". `lead`: the four random bytes.
 * - `alternative`: other `glyphs` and `subrs`, which follow as in a hybrid font.
 */
export function type1Parts(options) {
  const { encoding = "StandardEncoding", matrix = "[0.001 0 0 0.001 0 0]", entries = "" } = options;
  const { eexec = "binary", lenIV = 4, procedures: [rd, nd, np] = ["RD", "ND", "NP"], lead = [0, 0, 0, 0] } = options;
  const binary = (source) => {
    const plain = type1Charstring(source);
    const bytes = lenIV < 0 ? plain : encrypt([...Array(lenIV).fill(0), ...plain], 4330);
    return `${bytes.length} ${rd} ${String.fromCharCode(...bytes)}`;
  };
  const sections = ({ glyphs, subrs = [] }) => [
    `/Subrs ${subrs.length} array`,
    ...subrs.map((source, i) => `dup ${i} ${binary(source)} ${np}`),
    `${nd} 2 index /CharStrings ${Object.keys(glyphs).length} dict dup begin`,
    ...Object.entries(glyphs).map(([name, source]) => `/${name} ${binary(source)} ${nd}`),
    "end",
  ];
  const clearText = `%!PS-AdobeFont-1.0: Test 001.000
12 dict begin /FontName /Test def /FontType 1 def /PaintType 0 def /FontBBox {0 0 1000 1000} def
${entries}
/FontMatrix ${matrix} def
/Encoding ${encoding} def
currentdict end
${eexec === "none" ? "" : "currentfile eexec\n"}`;
  const privateText = ascii(`dup /Private 10 dict dup begin
/${rd} {string currentfile exch readstring pop} executeonly def
/${nd} {noaccess def} executeonly def /${np} {noaccess put} executeonly def
/BlueValues [] def /MinFeature {16 16} def /password 5839 def /lenIV ${lenIV} def
${[options, options.alternative ?? []].flat().flatMap(sections).join("\n")}
end readonly put noaccess put dup /FontName get exch definefont pop mark currentfile closefile
`);
  const cipher = encrypt([...lead, ...privateText], 55665);
  const hex = cipher.map((byte, i) => byte.toString(16).padStart(2, "0") + (i % 32 === 31 ? "\n" : "")).join("");
  const body = { binary: cipher, hex: ascii(hex), none: privateText }[eexec];
  return [ascii(clearText), body, ascii(`\n${`${"0".repeat(64)}\n`.repeat(8)}cleartomark\n`)];
}

/** A Type 1 font as PDF embeds it. */
export const buildType1 = (options) => Uint8Array.from(type1Parts(options).flat());

export function buildPfb(options) {
  const segments = type1Parts(options).map((part, i) => [
    128,
    i === 1 ? 2 : 1,
    ...longs(part.length).reverse(),
    ...part,
  ]);
  return Uint8Array.from([...segments.flat(), 128, 3]);
}
