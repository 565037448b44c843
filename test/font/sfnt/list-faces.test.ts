import { expect, it } from "vitest";
import { listFaces } from "../../../src/font/sfnt/list-faces";
import { ascii, longs, words } from "../../support/binary";
import { buildCollection, headTable } from "../support/build-sfnt";

function nameTable(...names) {
  let strings = [];
  const records = names.flatMap(([platform, language, id, text]) => {
    const bytes = platform === 1 ? ascii(text) : words(...ascii(text));
    strings = [...strings, ...bytes];
    return words(platform, 0, language, id, bytes.length, strings.length - bytes.length);
  });
  return [...words(0, names.length, 6 + records.length), ...records, ...strings];
}

it("lists the faces that have outlines, without reading the outlines", () => {
  const name = nameTable(
    [3, 0x411, 1, "明朝"],
    [3, 0x409, 1, "Mincho"],
    [1, 0, 6, "Mincho-It"],
    [3, 0x411, 4, "明朝体"],
  );
  const os2 = [
    ...words(1, 0, 600, ...Array(18).fill(0)),
    ...longs(1, 2, 3, -1, 0),
    ...words(1, ...Array(7).fill(0)),
    ...longs(5, 6),
  ];
  const data = buildCollection([
    { name, "OS/2": os2, glyf: Array(9000).fill(0) },
    { name },
    { "CFF ": [0], head: headTable({ macStyle: 1 }) },
  ]);
  let bytesRead = 0;
  const faces = listFaces((offset, length) => {
    bytesRead += length;
    return data.subarray(offset, offset + length);
  });
  expect(faces).toMatchObject([
    {
      index: 0,
      postScriptName: "Mincho-It",
      family: "Mincho",
      fullName: "明朝体",
      weight: 600,
      isItalic: true,
      codePageRanges: [5, 6],
    },
    { index: 2, family: "", weight: 700, isItalic: false, codePageRanges: [0, 0] },
  ]);
  expect(bytesRead).toBeLessThan(1000);
});

it("finds no faces in other files", () => {
  expect(listFaces((_, length) => new Uint8Array(length).fill(0x25))).toEqual([]);
});
