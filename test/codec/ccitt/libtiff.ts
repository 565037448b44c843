import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Picture, pack } from "./pictures";

/** tiffcp's compression options, and the filter parameters that read the result. */
export const SCHEMES = [
  { name: "g4", k: -1, byteAlign: false },
  { name: "g3:1d", k: 0, byteAlign: false },
  { name: "g3:1d:fill", k: 0, byteAlign: true },
  { name: "g3:2d", k: 2, byteAlign: false },
  { name: "g3:2d:fill", k: 2, byteAlign: true },
];

export const fixtureUrl = (scheme) => new URL(`fixtures/${scheme.replaceAll(":", "-")}.fax`, import.meta.url);

function plainTiff(picture: Picture) {
  const strip = pack(picture);
  const tags = { 256: picture.width, 257: picture.height, 262: 0, 273: 128, 278: picture.height, 279: strip.length };
  const header = Buffer.alloc(128);
  header.write("49492a00080000000600", "hex");
  Object.entries(tags).forEach(([tag, value], i) => {
    [Number(tag) | (4 << 16), 1, value].forEach((word, j) => {
      header.writeUInt32LE(word, 10 + i * 12 + j * 4);
    });
  });
  return Buffer.concat([header, strip]);
}

export function encodeWithLibtiff(picture: Picture, scheme) {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-"));
  try {
    const [plain, coded] = [join(folder, "plain.tif"), join(folder, "coded.tif")];
    writeFileSync(plain, plainTiff(picture));
    execFileSync("tiffcp", ["-c", scheme, "-r", String(picture.height), plain, coded]);
    const dump = execFileSync("tiffdump", [coded], { encoding: "utf8" });
    const field = (name) => Number(dump.match(new RegExp(`${name} .*<(\\d+)>`))[1]);
    const start = field("StripOffsets");
    return new Uint8Array(readFileSync(coded).subarray(start, start + field("StripByteCounts")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
