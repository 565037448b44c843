import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { namedArguments } from "../../../src/js/util/arguments";
import { util } from "../../../src/js/util/util";
import { errorCode } from "../../support/pdf";

describe("printf", () => {
  test("the reference's example", () => {
    const n = Math.PI * 100;
    expect(util.printf("Decimal format: %d", n)).toBe("Decimal format: 314");
    expect(util.printf("Hex format: %x", n)).toBe("Hex format: 13A");
    expect(util.printf("Float format: %.2f", n)).toBe("Float format: 314.16");
    expect(util.printf("String format: %s", n)).toBe("String format: 314.159265358979");
  });

  test.each([
    ["%,0.2f", 1234567.891, "1,234,567.89"],
    ["%,1.2f", 1234567.891, "1234567.89"],
    ["%,2.2f", -1234567.891, "-1.234.567,89"],
    ["%,3.2f", 1234567.891, "1234567,89"],
    ["%,0d", 123456, "123,456"],
    ["%d", -1234.9, "-1234"],
    ["%d", "12", "12"],
    ["%+d", 5, "+5"],
    ["% d", 5, " 5"],
    ["%+ 06d", 5, "+00005"],
    ["%08.2f", -3.1438, "-0003.14"],
    ["%8.2f", 3.1438, "    3.14"],
    ["%-4d|", 7, "7   |"],
    ["%#.0f", 3, "3."],
    ["%.0f", 0.5, "1"],
    ["%f", 1.5, "1.500000"],
    ["%.2f", 1.005, "1.01"],
    ["%.2f", 9.999, "10.00"],
    ["%.2f", -0.0004, "0.00"],
    ["%.1f", 1e21, "1000000000000000000000.0"],
    ["%d", 2 ** 53 - 1, "9007199254740991"],
    ["%x", -1, "FFFFFFFF"],
    ["%04x", 255, "00FF"],
    ["%5s", "ab", "   ab"],
    ["%s", "$&", "$&"],
    ["%d", "abc", "NaN"],
    ["%d%% %q %d", 5, "5% %q %d"],
  ])("%j of %j", (format, value, expected) => expect(util.printf(format, value)).toBe(expected));

  test("agrees with toFixed where a number is exact in binary", () => {
    fc.assert(
      fc.property(fc.nat(2 ** 30), fc.nat(6), (n, decimals) => {
        expect(util.printf(`%.${decimals}f`, n / 64)).toBe((n / 64).toFixed(decimals));
      }),
    );
  });

  test("bounds widths, precisions and the result", () => {
    expect(errorCode(() => util.printf("%999999999d", 1))).toBe("invalid-argument");
    expect(errorCode(() => util.printf("%.101f", 1))).toBe("invalid-argument");
    expect(errorCode(() => util.printf("%4096d".repeat(5000), ...Array(5000).fill(1)))).toBe("invalid-argument");
    expect(errorCode(() => util.printf("%s", Object.create(null)))).toBe("invalid-argument");
  });
});

describe("printx", () => {
  test.each([
    ["9 (999) 999-9999", "aaa14159697489zzz", "1 (415) 969-7489"],
    [">AAA<AAA=A", "a1bcDEFG", "ABCdefG"],
    ["X-X-?", "..a_1_", "a-1-_"],
    [">?<*", "éCOLE", "École"],
    ["\\9\\\\9", "5", "9\\5"],
    ["999-999", "123", "123"],
    ["?-?", "😀😁", "😀-😁"],
    ["999", "", ""],
  ])("%j of %j", (cFormat, cSource, expected) => {
    expect(util.printx(cFormat, cSource)).toBe(expected);
    expect(util.printx({ cFormat, cSource })).toBe(expected);
  });

  test("refuses a huge mask", () =>
    expect(errorCode(() => util.printx("9".repeat(5000), "1"))).toBe("invalid-argument"));
});

describe("crackURL", () => {
  test("the reference's examples", () => {
    expect(util.crackURL("http://example.org/myPath?name0=value0&name1=value1#frag")).toStrictEqual({
      cScheme: "http",
      cHost: "example.org",
      nPort: 80,
      cPath: "/myPath",
      cQuery: "name0=value0&name1=value1",
      cFragment: "frag",
    });
    expect(util.crackURL("http://[2001:1890:110b:15ce:250:56ff:febb:6111]/Ex")).toMatchObject({
      nURLType: 1,
      cHost: "2001:1890:110b:15ce:250:56ff:febb:6111",
    });
  });

  test("users, ports and files", () => {
    expect(util.crackURL({ cURL: "HTTPS://ann:a:b@192.0.2.1:8443" })).toStrictEqual({
      cScheme: "https",
      cUser: "ann",
      cPassword: "a:b",
      cHost: "192.0.2.1",
      nPort: 8443,
      nURLType: 0,
    });
    expect(util.crackURL("https://example.org").nPort).toBe(443);
    expect(util.crackURL("file:///c/a b.pdf")).toMatchObject({ cScheme: "file", cHost: "", cPath: "/c/a b.pdf" });
  });

  test.each([
    undefined,
    "",
    "ftp://example.org",
    "http://",
    "http://a:99999",
    "http://[1:2]",
    "http://a b",
    "http://a\\@b",
  ])("refuses %j", (url) => expect(errorCode(() => util.crackURL(url))).toBe("invalid-argument"));
});

describe("streams", () => {
  test("read gives hexadecimal digits, once", () => {
    const stream = util.streamFromString("añb");
    expect([stream.read(1), stream.read(2), stream.read(9), stream.read(9)]).toEqual(["61", "C3B1", "62", ""]);
    expect(errorCode(() => stream.read(-1))).toBe("invalid-argument");
  });

  // The bytes are iconv's.
  test.each([
    ["utf-8", "é😀", "C3A9F09F9880"],
    ["utf-16", "é😀", "FEFF00E9D83DDE00"],
    ["Shift-JIS", "a日本ｱ", "6193FA967BB1"],
    ["BigFive", "中文十", "A4A4A4E5A451"],
    ["GBK", "中文", "D6D0CEC4"],
    ["UHC", "한글똠a", "C7D1B1DB8C6361"],
  ])("%s", (cCharSet, cString, hex) => {
    expect(util.streamFromString({ cString, cCharSet }).read(99)).toBe(hex);
    expect(util.stringFromStream({ oStream: util.streamFromString(cString, cCharSet), cCharSet })).toBe(cString);
  });

  test("reads a script's own stream, and little-endian text", () => {
    const parts = ["fffe", "e900"];
    expect(util.stringFromStream({ read: () => parts.shift() }, "utf-16")).toBe("é");
  });

  test("reads a long stream whole", () => {
    const text = "é".repeat(100_000);
    expect(util.stringFromStream(util.streamFromString(text))).toBe(text);
  });

  test("refuses lost characters, unknown sets, and streams that are wrong or endless", () => {
    const stream = util.streamFromString("kept");
    for (const call of [
      () => util.streamFromString("😀", "GBK"),
      () => util.stringFromStream(stream, "ebcdic"),
      () => util.stringFromStream("text"),
      () => util.stringFromStream({ read: () => "xy" }),
      () => util.stringFromStream({ read: () => "00" }),
    ])
      expect(errorCode(call)).toBe("invalid-argument");
    expect(util.stringFromStream(stream)).toBe("kept");
  });
});

test("arguments come by position or as one object", () => {
  expect(namedArguments([1, null, 3, 4], ["a", "b", "c"])).toStrictEqual({ a: 1, c: 3 });
  expect(namedArguments([{ b: 2, z: 1 }], ["a", "b"])).toStrictEqual({ b: 2 });
  expect(namedArguments([{}], ["a"])).toStrictEqual({});
  for (const a of [[], new Date(0), { other: 1 }]) expect(namedArguments([a], ["a"]).a).toBe(a);
});
