import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { draw } from "../support/pdf";
import { BLACK, expectNear, FILL_PAGE, ink, inkBounds, WHITE } from "./pages";

const CIRCLE =
  "80 50 m 80 66.569 66.569 80 50 80 c 33.431 80 20 66.569 20 50 c 20 33.431 33.431 20 50 20 c 66.569 20 80 33.431 80 50 c h";
const NESTED = "10 10 80 80 re 30 30 40 40 re";
const LINE = "20 50 m 80 50 l S";
const CORNER = "20 20 m 70 20 l 70 70 l S";
const TRIANGLE = "0 0 m 100 0 l 0 100 l";

const areas = (cases) =>
  test.each(cases)("%s", (_, content, area) => expectNear(ink(draw(content)), area, Math.max(1, area * 0.006)));

describe("fills", () => {
  areas([
    ["a rectangle between pixels", "10.25 10.5 20.5 30.25 re f", 20.5 * 30.25],
    ["a rectangle with negative sides", "50 50 -20 -30 re F", 600],
    ["an open path is closed", `${TRIANGLE} f`, 5000],
    ["a circle", `${CIRCLE} f`, Math.PI * 900],
    ["nonzero winding", `${NESTED} f`, 6400],
    ["nonzero winding with a reversed subpath", "10 10 80 80 re 70 30 -40 40 re f", 4800],
    ["even-odd", `${NESTED} f*`, 4800],
    ["v starts from the current point", "0 0 m 100 100 100 0 v f", 3000],
    ["y ends on its last point", "0 0 m 0 100 100 0 y f", 3000],
    ["a rule of no height shows", "10 50 80 0 re f", 40],
    ["corners far outside the page", "50 50 m 100000000000 50 l 50 100000000000 l f", 2500],
    ["a matrix that flattens the plane paints nothing", "5 w 1 0 0 0 0 50 cm 20 20 60 60 re B", 0],
  ]);
});

describe("strokes", () => {
  areas([
    ["butt caps", `20 w ${LINE}`, 1200],
    ["round caps", `20 w 1 J ${LINE}`, 1200 + Math.PI * 100],
    ["square caps", `20 w 2 J ${LINE}`, 1600],
    ["a miter join", `20 w ${CORNER}`, 2000],
    ["a round join", `20 w 1 j ${CORNER}`, 1900 + Math.PI * 25],
    ["a bevel join", `20 w 2 j ${CORNER}`, 1950],
    ["a miter limit just over √2", `20 w 1.42 M ${CORNER}`, 2000],
    ["a miter limit just under √2", `20 w 1.41 M ${CORNER}`, 1950],
    ["a closed path has a join at its start", "10 w 20 20 m 80 20 l 80 80 l 20 80 l s", 2400],
    ["a ring", `10 w ${CIRCLE} S`, Math.PI * 600],
    ["a pen wider than its path", "40 w 45 45 10 10 re S", 2500],
    ["fill and stroke", `2 w ${NESTED} B*`, 82 ** 2 - 38 ** 2],
    ["a hairline is a pixel wide", `0 w ${LINE}`, 60],
    ["a skewed pen", "10 w 1 0 1 1 0 0 cm 10 10 m 10 70 l S", 600],
    ["an elliptical pen", "20 w 1 J 4 0 0 2 0 0 cm 12 25 m 12 25 l S", Math.PI * 800],
    ["a point with butt caps", "20 w 50 50 m 50 50 l S", 0],
    ["a lone move", "20 w 1 J 50 50 m S", 0],
  ]);

  test("a line's area is its length times its width", () => {
    const coordinate = fc.integer({ min: 15, max: 85 });
    fc.assert(
      fc.property(
        coordinate,
        coordinate,
        coordinate,
        coordinate,
        fc.integer({ min: 1, max: 20 }),
        (x, y, toX, toY, width) => {
          expectNear(ink(draw(`${width} w ${x} ${y} m ${toX} ${toY} l S`)), Math.hypot(toX - x, toY - y) * width, 1);
        },
      ),
    );
  });

  test("a sharp miter reaches in from a path outside the page", () => {
    expect(draw("10 w -60 40 m -10 50 l -60 60 l S").at(5, 50)).toEqual(BLACK);
  });
});

describe("dashes", () => {
  const dashesOf = (content) => {
    const page = draw(`4 w ${content}`);
    return [...Array(12).keys()].map((i) => (page.at(22 + 5 * i, 50)[0] === 0 ? "#" : ".")).join("");
  };

  test.each([
    ["[10 5] 0", "##.##.##.##."],
    ["[10] 0", "##..##..##.."],
    ["[10 5] 5", "#.##.##.##.#"],
    ["[10 5] -5", ".##.##.##.##"],
    ["[5 10 15] 0", "#..###.##..."],
    ["[0 0] 0", "############"],
  ])("%s d", (pattern, expected) => expect(dashesOf(`${pattern} d ${LINE}`)).toBe(expected));

  test("keep their phase through a part that is out of sight", () => {
    expect(dashesOf("[10 5] 0 d -14999980 50 m 80 50 l S")).toBe("##.##.##.##.");
  });

  areas([
    ["a dash turns a corner with a join", `20 w [70 100] 0 d ${CORNER}`, 1400],
    ["each subpath starts afresh", `4 w [50 100] 0 d 20 20 m 80 20 l ${LINE}`, 400],
  ]);

  test.each([
    ["[0 25] 0 d 20 50 m 80 50 l S", 3],
    ["[3 3] 0 d 50 50 m 50 50 l S", 1],
  ])("with round caps, %s makes %d dots", (content, count) => {
    expect(ink(draw(`20 w 1 J ${content}`)) / (Math.PI * 100)).toBeCloseTo(count, 1);
  });
});

describe("clips", () => {
  areas([
    ["a rectangle", `10 10 30 20 re W n ${FILL_PAGE}`, 600],
    ["nonzero winding", `${NESTED} W n ${FILL_PAGE}`, 6400],
    ["even-odd", `${NESTED} W* n ${FILL_PAGE}`, 4800],
    ["two paths intersect", `${TRIANGLE} W n 0 0 m 100 0 l 100 100 l W n ${FILL_PAGE}`, 2500],
    ["a path, then a rectangle", `${TRIANGLE} W n 50 0 50 100 re W n ${FILL_PAGE}`, 1250],
    ["Q ends a clip", `q 0 0 1 1 re W n Q ${FILL_PAGE}`, 10000],
    ["a clip with no area", `10 10 0 0 re W n ${FILL_PAGE}`, 0],
  ]);

  test("a clip starts after the painting of its own path", () => {
    expect(inkBounds(draw("10 w 20 20 60 60 re W S"))).toEqual([15, 15, 85, 85]);
  });

  test("a clip keeps the matrix that it was made under", () => {
    const page = draw(`${TRIANGLE} W n 2 0 0 2 0 0 cm ${FILL_PAGE}`);
    expect([page.at(40, 40), page.at(60, 60)]).toEqual([BLACK, WHITE]);
  });
});

test.each(["0 J", "2 J", "0 w", "2 J 3 w 2 0 0 -.1 0 50 cm"])("a lone level line is like any other: %s", (style) => {
  for (const [from, middle, to] of [
    ["40.3 20.6", "30 20.6", "10.1 20.6"],
    ["20.6 10.1", "20.6 30", "20.6 40.3"],
  ]) {
    const whole = draw(`2.5 w ${style} ${from} m ${to} l S`);
    const inTwo = draw(`2.5 w ${style} ${from} m ${middle} l ${to} l S`);
    expect(ink(whole)).toBeGreaterThan(0);
    expect(whole.data.filter((value, i) => Math.abs(value - inTwo.data[i]) > 2)).toHaveLength(0);
  }
});

test.each([
  [800, 1],
  [640, 1],
  [320, 0.5],
  [100, 0.25],
])("on a page drawn %i pixels wide, a hairline is %f of a pixel", (width, thickness) =>
  expectNear(ink(draw("0 w 0 333 m 1000 333 l S", { size: [1000, 1000] }, { width })) / width, thickness, 0.02),
);

test("a thin stroke around a small, intricate shape is not widened into a blot", () => {
  const bars = [0, 2, 4, 6].map((y) => `20 ${20 + y} 9 1 re`).join(" ");
  // Four outlines of 20 units each, at a thirtieth of the shape's 9.
  expectNear(ink(draw(`.1 w ${bars} S`)), 4 * 20 * 0.3, 1);
});
