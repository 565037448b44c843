import { expect, test } from "vitest";
import { baseEncoding } from "../../src/font/encodings";

test.each([
  ["StandardEncoding", 149, { 39: "quoteright", 96: "quoteleft", 174: "fi", 225: "AE", 251: "germandbls" }],
  [
    "WinAnsiEncoding",
    224,
    { 127: "bullet", 128: "Euro", 129: "bullet", 159: "Ydieresis", 160: "space", 173: "hyphen" },
  ],
  ["MacRomanEncoding", 223, { 39: "quotesingle", 173: "notequal", 202: "space", 219: "currency", 240: "apple" }],
  ["MacExpertEncoding", 165, { 86: "ff", 97: "Asmall", 251: "Ringsmall" }],
  ["SymbolEncoding", 189, { 97: "alpha", 160: "Euro", 254: "bracerightbt" }],
  ["ZapfDingbatsEncoding", 202, { 52: "a20", 128: "a89", 254: "a191" }],
] as const)("%s has the characters of Annex D", (name, count, samples) => {
  const names = baseEncoding(name);
  expect(names).toHaveLength(256);
  expect(names.filter(Boolean)).toHaveLength(count);
  expect({ ...names }).toMatchObject(samples);
});
