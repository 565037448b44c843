import { expect, test } from "vitest";
import { IDENTITY } from "../../../src/as/geometry";
import { ContentBuilder } from "../../../src/pd/content-stream/content-builder";
import { bytesOf, textOf } from "../../support/pdf";

const written = (builder) => textOf(builder.toForm([0, 0, 1, 1], IDENTITY).getBytes());

test("numbers are rounded, finite and without exponents", () => {
  expect(written(new ContentBuilder().add("cm", 1 / 3, 1e-9, -1e-9, Number.NaN, 2, -0.5))).toBe(
    "0.333333 0.000000001 -0.000000001 0 2 -0.5 cm\n",
  );
  expect(written(new ContentBuilder().add("m", 1e30, -Infinity))).toMatch(/^\d{30,31}\.0 -\d{39}\.0 m\n$/);
});

test("names and strings cannot break out", () => {
  const builder = new ContentBuilder().add("Tf", "a b(c", 1).add("TJ", [bytesOf(") Q \\"), 5]);
  expect(written(builder)).toBe("/a#20b#28c 1 Tf\n[(\\) Q \\\\) 5 ] TJ\n");
});
