import { expect, test } from "vitest";
import { draw } from "../support/pdf";
import { BLACK, BLUE, expectNear, GREEN, image, ink, RED } from "./pages";

const CORNERS = [RED, GREEN, BLUE, BLACK];
const place = (content, entries = "", colors = CORNERS) =>
  draw(content, {
    resources: "/XObject<</I 5 0 R>> /ExtGState<</Half<</ca .5>>>>",
    objects: { 5: image(`/Width 2 /Height 2 /ColorSpace/DeviceRGB /BitsPerComponent 8 ${entries}`, colors.flat()) },
  });
const ALL_BLACK = [BLACK, BLACK, BLACK, BLACK];

test.each([
  ["upright", [1, 0, 0, 1, 0, 0], [0, 1, 2, 3]],
  ["mirrored", [-1, 0, 0, 1, 1, 0], [1, 0, 3, 2]],
  ["flipped", [1, 0, 0, -1, 0, 1], [2, 3, 0, 1]],
  ["turned left", [0, 1, -1, 0, 1, 0], [1, 3, 0, 2]],
  ["turned right", [0, -1, 1, 0, 0, 1], [2, 0, 3, 1]],
  ["transposed", [0, -1, -1, 0, 1, 1], [0, 2, 1, 3]],
])("%s, at its own size and enlarged", (_, matrix, order) => {
  for (const side of [2, 100]) {
    const page = place(`${matrix.map((term) => term * side).join(" ")} cm /I Do`);
    const [low, high] = [side / 2 - 1, side / 2];
    expect([page.at(low, high), page.at(high, high), page.at(low, low), page.at(high, low)]).toEqual(
      order.map((i) => CORNERS[i]),
    );
  }
});

test("turned by 45 degrees", () => {
  const content = "40 40 -40 40 50 10 cm /I Do";
  const page = place(content);
  expect([page.at(30, 50), page.at(50, 70), page.at(50, 30), page.at(70, 50)]).toEqual(CORNERS);
  expectNear(ink(place(content, "", ALL_BLACK)), 3200);
});

test("/Interpolate blends between the centres of pixels", () => {
  expectNear(place("100 0 0 100 0 0 cm /I Do", "/Interpolate true").at(37, 90), [191, 64, 0]);
});

test("strips that meet between pixels leave no seam", () => {
  expect(ink(place("q 100 0 0 50.4 0 0 cm /I Do Q 100 0 0 49.6 0 50.4 cm /I Do", "", ALL_BLACK))).toBe(10000);
});

test("alpha and the clip apply", () => {
  expectNear(ink(place("/Half gs 0 0 m 100 0 l 0 100 l W n 100 0 0 100 0 0 cm /I Do", "", ALL_BLACK)), 2500, 25);
});
