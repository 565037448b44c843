import fc from "fast-check";
import { expect, it } from "vitest";
import { CosString } from "../../../src/index";
import { bytesOf, errorCode, textOf } from "../../support/pdf";

it.each([
  ["\x18\x80\x93\xa0\xe9", "˘•ﬁ€é"],
  ["\xfe\xff\x00A\xd8\x3d\xde\x00", "A😀"],
  ["\xff\xfeA\x00", "A"],
  ["\xef\xbb\xbf\xc3\xa9", "é"],
  ["\xfe\xff\x00\x1ben\x00\x1b\x00A", "A"],
])("reads %j as text", (bytes, text) => expect(new CosString(bytesOf(bytes)).text).toBe(text));

it.each([
  ["€é", "\xa0\xe9"],
  ["Ж", "\xfe\xff\x04\x16"],
  ["þÿ", "\xfe\xff\x00\xfe\x00\xff"],
])("stores %j", (text, bytes) => expect(textOf(new CosString(text).bytes)).toBe(bytes));

it("gives back any text", () => {
  const texts = fc.string({
    unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.constantFrom(..."þÿï»¿•\xad\xa0")),
  });
  fc.assert(fc.property(texts, (text) => text.includes("\x1b") || new CosString(text).text === text));
});

it.each([
  ["D:199812231952-08'00", "1998-12-24T03:52:00.000Z"],
  ["D:20200229120000+05'30'", "2020-02-29T06:30:00.000Z"],
  ["D:20200101000000Z00'00'", "2020-01-01T00:00:00.000Z"],
  ["D:2020", "2020-01-01T00:00:00.000Z"],
  ["20200304", "2020-03-04T00:00:00.000Z"],
  ["D:20201301", undefined],
  ["D:20230231", undefined],
  ["yesterday", undefined],
])("reads %s as a date", (text, date) => expect(new CosString(text).date?.toISOString()).toBe(date));

it("copies its bytes, from any kind of view", () => {
  const bytes = Buffer.from("abcd");
  const strings = [new CosString(bytes), new CosString(new DataView(bytes.buffer, bytes.byteOffset, 4))];
  bytes.fill(0);
  expect(strings.map((string) => string.text)).toEqual(["abcd", "abcd"]);
});

it("refuses what is no text, bytes or valid date", () => {
  for (const value of [5, undefined, new Date(Number.NaN), new Date("+010000-01-01")]) {
    expect(errorCode(() => new CosString(value))).toBe("invalid-argument");
  }
});
