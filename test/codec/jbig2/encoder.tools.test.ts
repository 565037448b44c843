import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { draw } from "../ccitt/pictures";
import { CASES } from "./cases";

// jbig2dec 0.19 lacks these features or gets them wrong, so Poppler vouches for them.
const FOR_POPPLER =
  /part of the page|intermediate regions|refined Huffman|refined text with custom|B\.1[45]|many references|aggregate|halftone combined by xnor/;
// Neither program reads these.
const UNVOUCHED = /extended template|retained|template 1, prediction true|halftone combined by and/;

const folder = mkdtempSync(join(tmpdir(), "cospdf-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(program, options, files, output) {
  rmSync(join(folder, output), { force: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  execFileSync(program, options, { cwd: folder, stdio: "pipe" });
  const pbm = readFileSync(join(folder, output));
  const [header, width, height] = pbm.toString("latin1").match(/^P4\s(\d+) (\d+)\s/);
  return draw(+width, +height, (x, y) => (pbm[header.length + y * Math.ceil(width / 8) + (x >> 3)] >> (~x & 7)) & 1);
}

function withJbig2dec({ data, globals }) {
  const files = globals ? { globals, data } : { data };
  return run("jbig2dec", ["-e", "-t", "pbm", "-o", "out.pbm", ...Object.keys(files)], files, "out.pbm");
}

function withPoppler({ data, picture }) {
  const image = `/Subtype/Image/Width ${picture.width}/Height ${picture.height}/ColorSpace/DeviceGray`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Count 1/Kids[3 0 R]>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 1 1]/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>>>",
    "<</Length 5>>stream\n/I Do\nendstream",
    `<<${image}/BitsPerComponent 1/Filter/JBIG2Decode/Length ${data.length}>>stream\n${Buffer.from(data).toString("latin1")}\nendstream`,
  ];
  const body = objects.map((object, i) => `${i + 1} 0 obj\n${object}\nendobj\n`).join("");
  const pdf = Buffer.from(`%PDF-1.4\n${body}trailer\n<</Root 1 0 R/Size 6>>\n%%EOF`, "latin1");
  return run("pdfimages", ["in.pdf", "out"], { "in.pdf": pdf }, "out-000.pbm");
}

test.each(CASES.filter(({ name }) => !UNVOUCHED.test(name)))("another decoder agrees on $name", (stream) => {
  const { width, pixels } = FOR_POPPLER.test(stream.name) ? withPoppler(stream) : withJbig2dec(stream);
  expect(width).toBe(stream.picture.width);
  expect(Buffer.compare(pixels, stream.picture.pixels)).toBe(0);
});
