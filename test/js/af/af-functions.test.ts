import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createAFFunctions } from "../../../src/js/af/af-functions";
import { errorCode } from "../../support/pdf";
import { hostFor, run } from "./host";

describe("formats", () => {
  test.each([
    ['AFNumber_Format(2, 0, 0, 0, "$", true)', -1234.567, "-$1,234.57"],
    ['AFNumber_Format(2, 1, 1, 0, "", true)', "-1234.5", "1234.50"],
    ['AFNumber_Format(2, 2, 2, 0, " €", false)', "-1234,5", "(1.234,50 €)"],
    ['AFNumber_Format(1, 3, 3, 0, "$", true)', -1234.5, "($1234,5)"],
    ["AFNumber_Format(0, 4)", 1234567, "1'234'567"],
    ["AFNumber_Format(2, 0)", "1,234", "1,234.00"],
    ["AFNumber_Format(2, 2)", "1.234", "1,23"],
    ["AFNumber_Format(2, 0)", 1.15 * 1.5, "1.73"],
    ["AFNumber_Format(2, 0)", -0.001, "0.00"],
    ["AFNumber_Format(2, 0)", 0, "0.00"],
    ["AFNumber_Format(2, 0)", "", ""],
    ["AFNumber_Format(2, 0)", "abc", ""],
    ["AFNumber_Format(2, 0)", Infinity, ""],
    ["AFPercent_Format(1, 0)", "0.0755", "7.6%"],
    ["AFPercent_Format(2, 2)", -12.5, "-1.250,00%"],
    ["AFPercent_Format(0, 0, true)", 0.5, "%50"],
    ["AFPercent_Format(2, 0)", "", ""],
    ['AFDate_FormatEx("mmmm d, yyyy")', "2024-03-05", "March 5, 2024"],
    ["AFDate_Format(6)", "5 March 2024", "05-Mar-24"],
    ['AFDate_Format("yyyy")', "3/5/2024", "2024"],
    ["AFDate_Format(2)", "never", "never"],
    ["AFDate_Format(2)", "", ""],
    ["AFDate_Format(12)", new Date(2024, 2, 5, 13, 7), "3/5/24 1:07 pm"],
    ["AFTime_Format(0)", "1:07 pm", "13:07"],
    ["AFTime_Format(3)", "13:07", "1:07:00 pm"],
    ['AFTime_FormatEx("H.MM")', "09:30", "9.30"],
    ["AFSpecial_Format(0)", "02134", "02134"],
    ["AFSpecial_Format(1)", "021341234", "02134-1234"],
    ["AFSpecial_Format(2)", 4155551234, "(415) 555-1234"],
    ["AFSpecial_Format(2)", "555.1234", "555-1234"],
    ["AFSpecial_Format(2)", "011 44 20 7946 0000", "011 44 20 7946 0000"],
    ["AFSpecial_Format(3)", "123456789", "123-45-6789"],
  ])("%s of %j", (script, value, shown) => expect(run(script, { value }).value).toBe(shown));

  test("only the red styles touch the colour", () => {
    const colors = (value) => [0, 1, 2, 3].map((style) => run(`AFNumber_Format(2, 0, ${style})`, { value }).color);
    expect(colors(-1)).toEqual([undefined, "red", undefined, "red"]);
    expect(colors(1)).toEqual([undefined, "black", undefined, "black"]);
  });

  test.each([
    "AFNumber_Format(1e9)",
    "AFDate_Format(14)",
    "AFTime_Format(-1)",
    "AFDate_FormatEx()",
    "AFSpecial_Format(4)",
    'AFSimple_Calculate("constructor", "a")',
    'AFExactMatch("(a+)+b", "a")',
  ])("%s is refused", (script) => expect(errorCode(() => run(script, { value: 1 }))).toBe("invalid-argument"));
});

describe("keystrokes and ranges", () => {
  test.each([
    ["AFNumber_Keystroke(2, 0)", ["", "-1.5", ".5", "5.", " 7 ", 1e-7], ["-", ".", "1,5", "1.2.3", "12a", "1e3"]],
    ["AFPercent_Keystroke(2, 2)", ["1,5", "1.5"], ["1.000,5", "5%"]],
    ['AFDate_KeystrokeEx("mm/dd/yyyy")', ["", "2/29/2024"], ["2/29/2023", "x"]],
    ["AFDate_Keystroke(3)", ["12/24"], ["13/24"]],
    ["AFTime_Keystroke(0)", ["23:59"], ["24:00"]],
    ['AFTime_KeystrokeEx("h:MM tt")', ["1:00 pm"], ["1:60 pm"]],
    ["AFSpecial_Keystroke(0)", ["", "12345"], ["1234", "123456"]],
    ["AFSpecial_Keystroke(1)", ["12345-6789", "123456789"], ["12345"]],
    [
      "AFSpecial_Keystroke(2)",
      ["555-1234", "(415) 555-1234", "415.555.1234", "011 44 20"],
      ["(415 555-1234", "55-1234"],
    ],
    ["AFSpecial_Keystroke(3)", ["123-45-6789"], ["123-456-789"]],
    ['AFSpecial_KeystrokeEx("AAA--p#999")', ["BOE--p#767"], ["B0E--p#767", "BOE--p#76", "BOE--p#7678"]],
    ['AFSpecial_KeystrokeEx("OOOOO@XXX")', ["vad12@3Up"], ["vad1_@3Up"]],
    ["AFRange_Validate(true, 0, true, 0.3)", ["", 0, 0.1 + 0.2, "0,2"], [-1, "0.31"]],
    ["AFRange_Validate(false, 5, true, 9)", [-100], [10]],
    ["AFRange_Validate(true, 5, false, 0)", [100], [4]],
  ])("%s", (script, good, bad) => {
    for (const value of good) expect(run(script, { value }), String(value)).toMatchObject({ rc: true, alerts: [] });
    for (const value of bad)
      expect(run(script, { value }), String(value)).toMatchObject({ rc: false, value, alerts: [expect.any(String)] });
  });

  test("messages name the field or the range", () => {
    expect(run("AFNumber_Keystroke()", { value: "x" }).alerts[0]).toContain("[ total ]");
    expect(run("AFRange_Validate(true, 1, true, 9)", { value: 0 }).alerts[0]).toMatch(
      /equal to 1 and less than or equal to 9/,
    );
  });

  test("a committed value is stored with a point, and with its mask's punctuation", () => {
    expect(run("AFNumber_Keystroke(2, 2)", { value: "1,5" }).value).toBe("1.5");
    expect(run('AFSpecial_KeystrokeEx("(99) \\\\9-99")', { value: "1234" }).value).toBe("(12) 9-34");
  });

  test("while typing, a beginning is enough, and a wrong key is dropped in silence", () => {
    const type = (script, value, change) =>
      run(script, { value, change, selStart: value.length, selEnd: value.length, willCommit: false });
    expect(type("AFNumber_Keystroke(2, 0)", "", "-").rc).toBe(true);
    expect(type("AFNumber_Keystroke(2, 0)", "1.", ".")).toMatchObject({ rc: false, alerts: [] });
    expect(type("AFSpecial_Keystroke(2)", "(41", "5").rc).toBe(true);
    expect(type("AFSpecial_Keystroke(0)", "12345", "6").rc).toBe(false);
    expect(type("AFDate_Keystroke(0)", "", "x").rc).toBe(true);
    expect(type('AFSpecial_KeystrokeEx("99-99")', "12", "3")).toMatchObject({ rc: true, change: "-3" });
    expect(type('AFSpecial_KeystrokeEx("99-99")', "1", "x").rc).toBe(false);
  });
});

describe("calculations", () => {
  const fields = { "row.1": "2", "row.2": 4, "row.3": "1,5", tax: 0.1, fee: 0.2, empty: "", box: "Off" };
  test.each([
    ['"SUM", ["row"]', 7.5],
    ['"PRD", "row.1, row.2"', 8],
    ['"AVG", new Array("row", "empty", "missing")', 1.875],
    ['"MIN", ["row"]', 1.5],
    ['"MAX", ["row", "box"]', 4],
    ['"SUM", ["tax", "fee"]', 0.3],
    ['"PRD", ["row", "empty"]', 0],
    ['"AVG", []', 0],
  ])("AFSimple_Calculate(%s)", (args, value) =>
    expect(run(`AFSimple_Calculate(${args})`, {}, fields).value).toBe(value),
  );

  test("a large group cannot be read over and over", () => {
    const host = { ...hostFor(), valuesOf: () => Array(100_000).fill(1) };
    const { AFSimple_Calculate } = createAFFunctions(host);
    AFSimple_Calculate("SUM", "a");
    expect(host.event.value).toBe(100_000);
    expect(errorCode(() => AFSimple_Calculate("SUM", "a,".repeat(100_000)))).toBe("invalid-argument");
  });
});

describe("helpers", () => {
  const af = createAFFunctions(hostFor({ value: "abcd", change: "X", selStart: 1, selEnd: 3, willCommit: false }));

  test.each([
    [" -1.5 ", -1.5],
    ["1,5", 1.5],
    ["1,234", 1.234],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1,234,567", 1234567],
    ["$12", 12],
    ["12 kg", 12],
    ["1e3", 1000],
    [7, 7],
    ["", null],
    ["Off", null],
    [true, null],
    ["1e999", null],
  ])("AFMakeNumber(%j)", (value, number) => expect(af.AFMakeNumber(value)).toBe(number));

  test("the others", () => {
    expect(af.AFMergeChange()).toBe("aXd");
    expect(af.AFMergeChange({ value: "ab", change: "X", willCommit: true })).toBe("ab");
    expect(["a12 b034", ".5", "none"].map((text) => af.AFExtractNums(text))).toEqual([["12", "034"], ["0", "5"], null]);
    expect(af.AFMakeArrayFromList("a, b c,d")).toEqual(["a", "b c", "d"]);
    expect(["AVG", "SUM", "PRD", "MIN", "MAX"].map((name) => af.AFSimple(name, 2, "6"))).toEqual([4, 8, 12, 2, 6]);
    expect(af.AFParseDateEx({ cString: "5.3.24", cOrder: "dd.mm.yyyy" })).toEqual(new Date(2024, 2, 5));
    expect(af.AFParseDateEx("x", "m/d")).toBeNull();
    expect([af.AFExactMatch(/\d+/, "12"), af.AFExactMatch(/\d+/, "12a")]).toEqual([true, false]);
    expect([af.AFExactMatch([/a/, /\d+/], "12"), af.AFExactMatch([/a/], "12")]).toEqual([2, 0]);
  });

  test("whatever the arguments and the value, only an ASError is thrown", () => {
    const odd = fc.oneof(
      fc.anything({ withNullPrototype: true, maxDepth: 1 }),
      fc.nat(4),
      fc.constantFrom("SUM", "m/d", "1,5"),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(af)),
        fc.array(odd, { maxLength: 6 }),
        odd,
        fc.boolean(),
        (name, args, value, willCommit) => {
          const code = errorCode(() => createAFFunctions(hostFor({ value, willCommit }))[name](...args));
          expect([undefined, "invalid-argument"]).toContain(code);
        },
      ),
      { numRuns: 5000 },
    );
  });
});
