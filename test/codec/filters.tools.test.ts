import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CosDoc, CosName, PDDoc } from "../../src/index";
import { scratchFolder } from "../support/cli";

// Noise, then runs: enough to fill the LZW table several times.
const data = Uint8Array.from({ length: 60_000 }, (_, i) =>
  i < 30_000 ? Math.imul(i * i, 2654435761) >>> 24 : (i >> 8) % 3,
);

it.each([
  ["lzw", "LZWDecode", undefined],
  ["lzw:2", "LZWDecode", { Predictor: 2, Columns: data.length }],
  ["zip:2", "FlateDecode", { Predictor: 2, Columns: data.length }],
  ["packbits", "RunLengthDecode", undefined],
])("decodes what libtiff's %s made", (scheme, filter, DecodeParms) => {
  const { file } = scratchFolder();
  execFileSync("raw2tiff", ["-w", `${data.length}`, "-l", "1", "-M", "-c", scheme, file("raw", data), file("tiff")]);
  const tags = execFileSync("tiffdump", [file("tiff")], { encoding: "utf8" });
  const [offset, length] = ["StripOffsets", "StripByteCounts"].map((tag) =>
    Number(new RegExp(`${tag}.*<(\\d+)>`).exec(tags)[1]),
  );
  const coded = readFileSync(file("tiff")).subarray(offset, offset + length);
  expect(
    CosDoc.create()
      .createStream(coded, { entries: { Filter: new CosName(filter), DecodeParms } })
      .getBytes(),
  ).toEqual(data);
});

it.each([
  "FlateDecode",
  "LZWDecode",
  "ASCII85Decode",
  "ASCIIHexDecode",
  "RunLengthDecode",
  { name: "LZWDecode", parameters: { EarlyChange: 0 } },
  { name: "FlateDecode", parameters: { Predictor: 12, Columns: 100 } },
  { name: "FlateDecode", parameters: { Predictor: 2, Columns: 50, Colors: 2, BitsPerComponent: 4 } },
])("qpdf decodes our %j", (filter) => {
  const doc = PDDoc.create();
  doc.addPage();
  doc.cos.root.set("Data", doc.cos.createStream(data, { filters: [filter] }));
  const bytes = doc.save();
  const { objectNumber } = CosDoc.open(bytes).root.get("Data");
  const args = [`--show-object=${objectNumber}`, "--filtered-stream-data", scratchFolder().file("a.pdf", bytes)];
  expect(execFileSync("qpdf", args).equals(data)).toBe(true);
});
