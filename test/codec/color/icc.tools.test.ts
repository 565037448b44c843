// Needs the Debian packages liblcms2-utils and libgs-common (Ghostscript's profiles).
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { it } from "vitest";
import { parseIccProfile } from "../../../src/codec/color/icc";
import { expectColor } from "./colors";

const asBytes = (color) => color;
const asPercent = (color) => color.map((value) => value / 2.55);
const asLab = ([lightness, a, b]) => [lightness / 2.55, a - 128, b - 128];

function littleCms(path, colors) {
  const input = colors.map((color) => `${color.join(" ")}\n`).join("");
  const options = ["-n", "-t1", "-b", "-c0", "-i", path, "-o", "*sRGB"];
  const lines = execFileSync("transicc", options, { input, encoding: "utf8", stdio: "pipe" }).trim().split("\n");
  return lines.map((line) =>
    line
      .trim()
      .split(/\s+/)
      .map((value) => Math.max(0, Math.min(255, Number(value)))),
  );
}

it.each([
  ["srgb", asBytes, 1.5],
  ["a98", asBytes, 1],
  ["rommrgb", asBytes, 1],
  ["esrgb", asBytes, 1],
  ["ps_rgb", asBytes, 1],
  ["default_gray", asBytes, 1],
  ["sgray", asBytes, 1],
  ["ps_gray", asBytes, 1],
  ["lab", asLab, 1],
  ["default_cmyk", asPercent, 6],
])("converts with %s.icc as Little CMS does", (name, toUnits, tolerance) => {
  const path = `/usr/share/color/icc/ghostscript/${name}.icc`;
  const transform = parseIccProfile(readFileSync(path));
  const { components } = transform;
  const colors = fc.sample(fc.array(fc.nat(255), { minLength: components, maxLength: components }), 300);
  const expected = littleCms(path, colors.map(toUnits));
  for (const [i, color] of colors.entries()) expectColor(transform, color, expected[i], tolerance);
});
