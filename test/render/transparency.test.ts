import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { draw } from "../support/pdf";
import {
  BLACK,
  BLUE,
  expectNear,
  FILL_PAGE,
  form,
  GREEN,
  gray,
  group,
  image,
  ink,
  inkBounds,
  RED,
  ramp,
  WHITE,
} from "./pages";

const STATES =
  "/Half<</ca .5 /CA .5>> /Clear<</ca 0>> /Multiply<</BM/Multiply>> /Shape<</AIS true>> /Unmask<</SMask/None>>";
/** Red on the left, blue on the right, and both in the middle. */
const PAIR = "1 0 0 rg 0 0 60 100 re f 0 0 1 rg 40 0 60 100 re f";
const GREEN_PAGE = `0 1 0 rg ${FILL_PAGE}`;

const drawWith = (content, objects = {}, state = "", page = "") =>
  draw(content, { resources: `/XObject<</A 5 0 R /B 6 0 R>> /ExtGState<<${STATES} /G<<${state}>>>>`, objects, page });

describe("forms", () => {
  test("are placed by their matrix and clipped to their box", () => {
    const page = drawWith("/A Do", { 5: form("-50 -50 300 300 re f", "/Matrix[.5 0 0 .25 10 20]") });
    expect(inkBounds(page)).toEqual([10, 20, 60, 45]);
  });

  test("inherit the state, and leave it as it was", () => {
    const page = drawWith("q 1 0 0 rg /A Do 50 0 50 100 re f", {
      5: form("0 0 50 100 re f Q 0 0 1 rg q 0 0 1 1 re W n"),
    });
    expect([page.at(20, 50), page.at(80, 50)]).toEqual([RED, RED]);
  });

  test.each(["", "/Group<<>>"])("fade object by object unless they are transparency groups: %s", (entries) => {
    expectNear(drawWith("/Half gs /A Do", { 5: form(PAIR, entries) }).at(50, 50), [128, 64, 191]);
  });
});

describe("constant alpha", () => {
  test("is separate for fills and strokes", () => {
    const page = drawWith("/G gs 0 0 50 50 re f 10 w 0 80 m 100 80 l S", {}, "/ca .25 /CA .75");
    expectNear([page.at(20, 20)[0], page.at(20, 80)[0]], [191, 64]);
  });

  test("does not show a fill through its own stroke", () => {
    expectNear(drawWith("/Half gs 1 0 0 rg 20 w 20 20 60 60 re B").at(25, 50), gray(128));
  });

  test("applies once where a stroke crosses itself", () => {
    expectNear(drawWith("/Half gs 10 w 0 50 m 100 50 l 50 0 m 50 100 l S").at(50, 50), gray(128));
  });
});

describe("groups", () => {
  const middle = (content, attributes) => drawWith(`${GREEN_PAGE} /A Do`, { 5: group(content, attributes) }).at(50, 50);

  test("fade as one object", () => {
    expectNear(drawWith("/Half gs /A Do", { 5: group(PAIR) }).at(50, 50), [128, 128, 255]);
  });

  test("blend with the page unless they are isolated", () => {
    const content = `/Multiply gs .5 g ${FILL_PAGE}`;
    expectNear(middle(content, ""), [0, 128, 0]);
    expectNear(middle(content, "/I true"), gray(128));
  });

  test("count their backdrop once", () => {
    const objects = { 5: group("/B Do"), 6: group(`/Half gs /Multiply gs 0 g ${FILL_PAGE}`, "/K true") };
    expectNear(drawWith(`${GREEN_PAGE} /Half gs /A Do`, objects).at(50, 50), [0, 191, 0]);
  });

  test("knock out earlier objects", () => expectNear(middle(`/Half gs ${PAIR}`, "/K true"), [0, 128, 128]));

  test("knock out with a clear object too", () => {
    expect(middle(`${PAIR} /Clear gs ${FILL_PAGE}`, "/K true")).toEqual(GREEN);
  });

  test("knock out only in part where alpha is shape", () => {
    const content = `1 0 0 rg ${FILL_PAGE} /Half gs /Shape gs 0 0 1 rg ${FILL_PAGE}`;
    expectNear(middle(content, "/K true"), [128, 0, 128]);
  });

  test("the page can be a knockout group", () => {
    expectNear(drawWith(`/Half gs ${PAIR}`, {}, "", "/Group<</S/Transparency /K true>>").at(50, 50), [128, 128, 255]);
  });
});

describe("blend modes (ISO 32000-2, 11.3.5)", () => {
  const screen = (b, s) => b + s - b * s;
  const hardLight = (b, s) => (s <= 0.5 ? b * 2 * s : screen(b, 2 * s - 1));
  const lightened = (b) => (b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b));
  const each = (blend) => (backdrop, source) => backdrop.map((b, i) => blend(b, source[i]));
  const lum = ([red, green, blue]) => 0.3 * red + 0.59 * green + 0.11 * blue;
  const sat = (color) => Math.max(...color) - Math.min(...color);
  const setSat = (color, s) => color.map((c) => (sat(color) > 0 ? ((c - Math.min(...color)) * s) / sat(color) : 0));
  function setLum(color, l) {
    const moved = color.map((c) => c + l - lum(color));
    const [n, x] = [Math.min(...moved), Math.max(...moved)];
    if (n < 0) return moved.map((c) => l + ((c - l) * l) / (l - n));
    return x > 1 ? moved.map((c) => l + ((c - l) * (1 - l)) / (x - l)) : moved;
  }
  const MODES = {
    Normal: each((_, s) => s),
    Compatible: each((_, s) => s),
    Multiply: each((b, s) => b * s),
    Screen: each(screen),
    Overlay: each((b, s) => hardLight(s, b)),
    Darken: each(Math.min),
    Lighten: each(Math.max),
    ColorDodge: each((b, s) => (b === 0 ? 0 : Math.min(1, b / (1 - s)))),
    ColorBurn: each((b, s) => (b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s))),
    HardLight: each(hardLight),
    SoftLight: each((b, s) => (s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lightened(b) - b))),
    Difference: each((b, s) => Math.abs(b - s)),
    Exclusion: each((b, s) => b + s - 2 * b * s),
    Hue: (b, s) => setLum(setSat(s, sat(b)), lum(b)),
    Saturation: (b, s) => setLum(setSat(b, sat(s)), lum(b)),
    Color: (b, s) => setLum(s, lum(b)),
    Luminosity: (b, s) => setLum(b, lum(s)),
  };
  const color = fc.array(
    fc.nat(5).map((step) => step / 5),
    { minLength: 3, maxLength: 3 },
  );

  test.each(Object.keys(MODES))("%s", (mode) => {
    fc.assert(
      fc.property(color, color, fc.constantFrom(1, 0.6), (backdrop, source, alpha) => {
        const content = `${backdrop.join(" ")} rg 0 0 2 2 re f /G gs ${source.join(" ")} rg 0 0 2 2 re f`;
        const expected = MODES[mode](backdrop, source).map(
          (value, i) => 255 * (alpha * value + (1 - alpha) * backdrop[i]),
        );
        expectNear(drawWith(content, {}, `/BM/${mode} /ca ${alpha}`).at(0, 0), expected, 3);
      }),
      { numRuns: 30 },
    );
  });

  test("the first known name of a list counts", () => {
    expect(drawWith(`/G gs ${PAIR}`, {}, "/BM[/Unknown /Screen]").at(50, 50)).toEqual([255, 0, 255]);
  });

  test("the paper takes no part", () =>
    expect(drawWith(`/G gs ${PAIR}`, {}, "/BM/Difference").at(90, 50)).toEqual(BLUE));

  test.each(["Multiply", "Screen", "Difference"])("nor does it under %s in a group that is not isolated", (mode) => {
    const parts = {
      resources: `/ExtGState<</G<</BM/${mode}>>/Half<</ca .5>>>> /XObject<</X 10 0 R>>`,
      objects: { 10: group(`/G gs 0 0 1 rg ${FILL_PAGE}`) },
    };
    expectNear(draw("/Half gs /X Do", parts).at(50, 50), [127.5, 127.5, 255]);
  });
});

describe("soft masks", () => {
  const LEFT_HALF = "0 0 50 100 re f";
  const masked = (entries, mask, content = FILL_PAGE, objects = {}) =>
    drawWith(`/G gs ${content}`, { 5: group(mask, "/CS/DeviceRGB"), ...objects }, `/SMask<</G 5 0 R ${entries}>>`);

  test.each([
    ["luminosity", "/S/Luminosity", `0 1 0 rg ${LEFT_HALF}`, [0.59, 0]],
    ["a backdrop colour", "/S/Luminosity /BC[1 0 0]", `/Half gs 1 g ${LEFT_HALF}`, [0.65, 0.3]],
    ["alpha", "/S/Alpha /BC[1 1 1]", `/Half gs ${LEFT_HALF}`, [0.5, 0]],
    ["a transfer function", `/S/Alpha /TR ${ramp(0.8, 0.2)}`, LEFT_HALF, [0.2, 0.8]],
  ])("%s", (_, entries, mask, opacities) => {
    const page = masked(entries, mask);
    expectNear(
      [page.at(20, 50)[0], page.at(80, 50)[0]],
      opacities.map((opacity) => 255 * (1 - opacity)),
    );
  });

  test("stay where they were set, for every object", () => {
    expect(ink(masked("/S/Alpha", LEFT_HALF, `0 0 5 5 re f 2 0 0 2 0 0 cm ${FILL_PAGE}`))).toBe(5000);
  });

  test("end at /None", () => expect(ink(masked("/S/Alpha", LEFT_HALF, `/Unmask gs ${FILL_PAGE}`))).toBe(10000));

  test("apply once to a group", () => {
    expectNear(masked("/S/Luminosity", `.5 g ${FILL_PAGE}`, "/B Do", { 6: group(PAIR) }).at(50, 50), [128, 128, 255]);
  });

  test.each([
    ["", WHITE],
    ["/SMask 7 0 R", BLACK],
  ])("give way to an image's own: %s", (entry, expected) => {
    const dot = "/Width 1 /Height 1 /ColorSpace/DeviceGray /BitsPerComponent 8";
    const objects = { 6: image(`${dot} ${entry}`, [0]), 7: image(dot, [255]) };
    expect(masked("/S/Alpha", LEFT_HALF, "100 0 0 100 0 0 cm /B Do", objects).at(80, 50)).toEqual(expected);
  });
});

describe("transfer functions", () => {
  test.each([
    [`/TR ${ramp(1, 0)}`, [0, 255, 255]],
    [`/TR[${ramp(0, 0.2)} ${ramp(0.4, 1)} /Identity /Identity]`, [51, 102, 0]],
    [`/TR2/Default /TR ${ramp(1, 0)}`, RED],
  ])("%s", (state, expected) => expectNear(drawWith(`/G gs ${PAIR}`, {}, state).at(10, 50), expected, 1));

  test("apply once to a group's objects", () => {
    expect(drawWith("/G gs /A Do", { 5: group(PAIR, "/I true") }, `/TR ${ramp(1, 0)}`).at(10, 50)).toEqual([
      0, 255, 255,
    ]);
  });
});
