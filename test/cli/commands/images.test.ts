import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { encodeImage } from "../../../src/index";
import { cli, scratchFolder } from "../../support/cli";
import { pagePdf, stream } from "../../support/pdf";

const jpeg = encodeImage({ width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) }, { format: "jpeg" });
const IMAGE = "/Subtype/Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace/DeviceRGB";

function setUp(first = jpeg) {
  const { file } = scratchFolder();
  const objects = { 5: stream(`${IMAGE} /Filter/DCTDecode`, first), 6: stream(IMAGE, "abc") };
  const input = file("in.pdf", pagePdf("", { resources: "/XObject<</A 5 0 R /B 6 0 R>>", objects }));
  return { file, input, out: file("out") };
}

test("lists the images", () => {
  const { input } = setUp();
  const common = { page: 1, width: 1, height: 1, colorSpace: "DeviceRGB", bits: 8 };
  expect(JSON.parse(cli("images", input, "--json", "--pages", "1").stdout)).toEqual([
    { ...common, filter: "DCTDecode", objectNumber: 5 },
    { ...common, filter: null, objectNumber: 6 },
  ]);
  expect(cli("images", input).stdout).toMatch(/^1 +1 +1 +DeviceRGB +8 +DCTDecode +5$/m);
  expect([cli("images", input, "--pages", "2").status, cli("images", input, "--png").status]).toEqual([2, 2]);
});

test("writes them, over existing files only with --force", () => {
  const { file, input, out } = setUp();
  expect(cli("images", input, "-o", out).status).toBe(0);
  expect(readdirSync(out)).toEqual(["p001-01.jpg", "p001-02.png"]);
  expect(new Uint8Array(readFileSync(file("out/p001-01.jpg")))).toEqual(jpeg);
  const mine = file("out/p001-02.png", "mine");
  expect(cli("images", input, "-o", out, "--png").stderr).toContain("--force");
  expect([readdirSync(out).length, readFileSync(mine, "latin1")]).toEqual([2, "mine"]);
  expect(cli("images", input, "-o", out, "--png", "--force").status).toBe(0);
  expect(readFileSync(mine, "latin1")).toMatch(/^.PNG/);
});

test("an image that cannot be decoded costs only itself", () => {
  const { input, out } = setUp(new Uint8Array(4));
  const { status, stderr } = cli("images", input, "-o", out, "--png");
  expect([status, readdirSync(out)]).toEqual([1, ["p001-02.png"]]);
  expect(stderr).toContain("Object 5");
});
