import { expect, test } from "vitest";
import { renderPage } from "../../../src/index";
import { gammaCurve, grayProfile, matrixProfile, SRGB_PRIMARIES } from "../../codec/color/profiles";
import { BLACK, BLUE, expectNear, FILL_PAGE, GREEN, gray, RED, ramp, WHITE } from "../../render/pages";
import { codesOf, draw, stream } from "../../support/pdf";

/** The sRGB byte of a linear value (IEC 61966-2-1). */
const srgb = (linear) => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);
const D65 = "/WhitePoint[.9505 1 1.089]";
const SRGB_MATRIX = "/Matrix[.4124 .2126 .0193 .3576 .7152 .1192 .1805 .0722 .9505]";
const SPOT = `/DeviceRGB ${ramp("1 1 1", "1 0 0")}`;
const PALETTE = "[/Indexed /DeviceRGB 2 <ff0000 00ff00 0000ff>]";
const objects = {
  5: stream("/N 1", Uint8Array.from(grayProfile(gammaCurve(1)))),
  6: stream("/N 3", Uint8Array.from(matrixProfile(SRGB_PRIMARIES, gammaCurve(1)))),
  7: stream("/FunctionType 4 /Domain[0 1 0 1] /Range[0 1 0 1 0 1]", "{exch 0}"),
  8: stream(`/N 1 /Alternate[/Separation /Spot ${SPOT}]`, "junk"),
  9: "[/Indexed 9 0 R 1 <0001>]",
  10: stream("", "\0\xff"),
};
const paint = (content, spaces = "") =>
  draw(`${content} ${FILL_PAGE}`, { resources: `/ColorSpace<<${spaces}>>`, objects });

test.each([
  ["/DeviceGray", ".2", gray(51)],
  ["/DeviceRGB", ".2 .4 2", [51, 102, 255]],
  ["/DeviceCMYK", "0 0 0 0", WHITE],
  [`[/CalGray<<${D65} /Gamma 2.2>>]`, ".5", gray(srgb(0.5 ** 2.2))],
  [`[/CalRGB<<${D65} /Gamma[2 2 2] ${SRGB_MATRIX}>>]`, ".8 .5 .3", [0.64, 0.25, 0.09].map(srgb)],
  [`[/Lab<<${D65}>>]`, "50 0 0", gray(srgb((66 / 116) ** 3))],
  [`[/Lab<<${D65} /Range[-128 127 -128 127]>>]`, "53.24 80.09 67.2", RED],
  ["[/ICCBased 5 0 R]", ".25", gray(srgb(0.25))],
  ["[/ICCBased 6 0 R]", ".5 .25 .1", [0.5, 0.25, 0.1].map(srgb)],
  [PALETTE, "1", GREEN],
  [PALETTE, "9", BLUE],
  ["[/Indexed /DeviceRGB 0 <ff0000>]", "0", RED],
  [`[/Indexed [/Separation /Spot ${SPOT}] 1 10 0 R]`, "1", RED],
  [`[/Separation /Spot ${SPOT}]`, ".6", [255, 102, 102]],
  [`[/Separation /None ${SPOT}]`, "1", WHITE],
  ["[/DeviceN [/One /Two] /DeviceRGB 7 0 R]", ".2 .8", [204, 51, 0]],
])("%s with %s", (space, color, expected) => {
  const page = paint(`/C cs ${color} scn`, `/C ${space}`);
  expectNear(page.at(50, 50), expected, 3);
  expect(page.warnings).toEqual([]);
});

test("CMYK looks like print", () => {
  // Process cyan, magenta, yellow and black on coated paper.
  const inks = ["1 0 0 0", "0 1 0 0", "0 0 1 0", "0 0 0 1"].flatMap((color) => paint(`${color} k`).at(0, 0));
  expectNear(inks, [0, 174, 239, 236, 0, 140, 255, 242, 0, 35, 31, 32], 20);
});

test.each([
  ["/DeviceRGB", BLACK],
  [PALETTE, RED],
  [`[/Separation /Spot ${SPOT}]`, RED],
  ["/Pattern", WHITE],
])("the initial colour of %s", (space, expected) =>
  expect(paint("0 1 0 rg /C cs", `/C ${space}`).at(0, 0)).toEqual(expected),
);

test("a damaged space is read again once it has been mended", () => {
  const { doc } = paint("/C cs 1 scn", "/C[/Separation /Spot /DeviceRGB null]");
  const page = doc.getPage(0);
  const tint = { FunctionType: 2, Domain: [0, 1], N: 1, C0: [1, 1, 1], C1: RED.map((byte) => byte / 255) };
  page.resources.getDict("ColorSpace").getArray("C").set(3, tint);
  expect([...renderPage(page).data.subarray(0, 3)]).toEqual(RED);
});

test("a default space stands in for a device space", () => {
  expectNear(paint(".25 g", "/DefaultGray[/ICCBased 5 0 R]").at(0, 0), gray(srgb(0.25)));
});

test.each([
  ["a damaged profile gives way to its alternate", "[/ICCBased 8 0 R]", "1", RED],
  ["a space that holds itself goes by the number of components", "9 0 R", "0 0 1", BLUE],
  ["so does an unknown family", "[/Unknown 1]", "0 0 1", BLUE],
])("%s", (_, space, color, expected) => {
  const page = paint(`/C cs ${color} scn`, `/C ${space}`);
  expect([page.at(0, 0), codesOf(page)]).toEqual([expected, ["bad-color"]]);
});
