import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { latin1ToBytes } from "../../../src/as/bytes";
import { cjkCMaps } from "../../../src/font/cmap/cjk-cmaps";
import { cidToUnicode, predefinedCMap } from "../../../src/font/cmap/predefined-cmaps";
import { recordingTask } from "../../support/task";

const { task } = recordingTask();

test("the bundled files unpack to the bytes that they were made from", () => {
  const folder = "node_modules/pdfjs-dist/cmaps";
  const files = readdirSync(folder).filter((file) => file.endsWith(".bcmap"));
  expect(files).toHaveLength(168);
  for (const file of files) {
    expect(readFileSync(`${folder}/${file}`).equals(cjkCMaps.load(file.replace(".bcmap", ""))), file).toBe(true);
  }
});

test("the identity CMaps need no provider", () => {
  const cmap = predefinedCMap("Identity-V", undefined, task);
  expect(cmap).toMatchObject({ name: "Identity-V", vertical: true, isIdentity: true });
  expect([cmap.codeLength(new Uint8Array(4), 0), cmap.cidFor(0xabcd, 2)]).toEqual([2, 0xabcd]);
  expect(predefinedCMap("90ms-RKSJ-H", undefined, task)).toBeUndefined();
});

test.each([
  ["90ms-RKSJ-H", "shift_jis", "4193fa967b"],
  ["90ms-RKSJ-V", "shift_jis", "93fa8141"],
  ["EUC-H", "euc-jp", "c6fccbdc"],
  ["GBK-EUC-H", "gbk", "d6d041cec4"],
  ["GBK2K-H", "gb18030", "d6d08139ee39"],
  ["ETenms-B5-V", "big5", "a4a4a4e5"],
  ["KSCms-UHC-H", "euc-kr", "c7d1b1db"],
  ["UniJIS-UTF16-H", "utf-16be", "65e5d842df9f"],
  ["UniGB-UTF8-H", "utf-8", "41e4b8ad"],
])("text in %s comes out as %s decodes it", (name, charset, hex) => {
  const cmap = predefinedCMap(name, cjkCMaps, task);
  const textOf = cidToUnicode(cmap.collection, cjkCMaps, task);
  const bytes = Buffer.from(hex, "hex");
  let text = "";
  for (let position = 0; position < bytes.length; ) {
    const length = cmap.codeLength(bytes, position);
    text += textOf(cmap.cidFor(bytes.readUIntBE(position, length), length));
    position += length;
  }
  expect(text).toBe(new TextDecoder(charset).decode(bytes));
});

test("CID 0 and other collections have no text", () => {
  expect(cidToUnicode("Japan1", cjkCMaps, task)(0)).toBeUndefined();
  expect(cidToUnicode("Identity", cjkCMaps, task)).toBeUndefined();
});

test.each(["constructor", "__proto__", "", "Nothing-H"])("%j is unknown", (name) => {
  expect(cjkCMaps.load(name)).toBeUndefined();
  expect(predefinedCMap(name, cjkCMaps, task)).toBeUndefined();
});

test("a provider is asked once for a name, and never for a path", () => {
  const asked = [];
  const provider = { load: (name) => asked.push(name) && cjkCMaps.load(name) };
  for (const name of ["../H", "H", "V", "H"]) predefinedCMap(name, provider, task);
  expect(asked).toEqual(["H", "V"]);
});

test.each([
  ["builds on itself", () => latin1ToBytes("/V usecmap")],
  ["lacks its parent", (name) => (name === "V" ? cjkCMaps.load(name) : undefined)],
  ["is cut short", (name) => cjkCMaps.load(name).subarray(0, 20)],
])("a CMap that %s gives a warning", (_, load) => {
  const { task, warnings } = recordingTask();
  expect(predefinedCMap("V", { load }, task)).toBeUndefined();
  expect(warnings.map((warning) => warning.code)).toEqual(["missing-cmap"]);
});

test("a mutated binary CMap gives a result or a warning", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 });
  fc.assert(
    fc.property(fc.constantFrom("90ms-RKSJ-H", "Adobe-Korea1-UCS2"), edits, (name, changes) => {
      const data = cjkCMaps.load(name).slice();
      for (const [at, byte] of changes) data[at % data.length] = byte;
      const { task, warnings } = recordingTask();
      const cmap = predefinedCMap(name, { load: () => data }, task);
      if (cmap) expect(cmap.cidFor(0x8140, 2)).toBeGreaterThanOrEqual(0);
      else expect(warnings).toHaveLength(1);
    }),
  );
});
