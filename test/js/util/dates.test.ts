import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { util } from "../../../src/js/util/util";
import { errorCode } from "../../support/pdf";

afterEach(() => vi.unstubAllEnvs());

describe("printd", () => {
  test("the reference's table", () => {
    const date = new Date(1997, 8, 3, 9, 8, 5);
    expect(util.printd("mmmm mmm mm m dddd ddd dd d yyyy yy", date)).toBe(
      "September Sep 09 9 Wednesday Wed 03 3 1997 97",
    );
    expect(util.printd("HH H hh h MM M ss s tt t", date)).toBe("09 9 09 9 08 8 05 5 am a");
    expect(util.printd({ cFormat: "mmmm dd, yyyy", oDate: date })).toBe("September 03, 1997");
    expect(util.printd("\\d\\a\\y d \\\\ j jj", date)).toBe("day 3 \\ H9 平成9");
  });

  test("noon and midnight", () => {
    expect([0, 12].map((hour) => util.printd("h tt H", new Date(2020, 0, 15, hour)))).toEqual(["12 am 0", "12 pm 12"]);
  });

  test("the numbered formats", () => {
    vi.stubEnv("TZ", "Asia/Bangkok");
    const date = new Date("2000-08-01T14:56:05+07:00");
    const texts = [0, 1, 2].map((format) => util.printd(format, date));
    expect(texts).toEqual(["D:20000801145605+07'00'", "D:20000801145605+07'00'", "2000/08/01 14:56:05"]);
    expect(texts.map((text, format) => util.scand(format, text))).toEqual([date, date, date]);
    vi.stubEnv("TZ", "America/St_Johns");
    expect(util.printd(0, new Date("2000-01-01T12:00:00Z"))).toBe("D:20000101083000-03'30'");
  });

  test("refuses what is no date or no format", () => {
    const now = new Date();
    for (const args of [
      ["d"],
      ["d", "2020-01-01"],
      ["d", new Date(Number.NaN)],
      [3, now],
      ["d".repeat(5000), now],
      ["date(1){D}", now, true],
    ]) {
      expect(errorCode(() => util.printd(...args))).toBe("invalid-argument");
    }
  });
});

describe("XFA pictures", () => {
  test.each([
    ["EEE, 'the' D 'of' MMMM, YYYY", "Tue, the 13 of July, 2004"],
    ["date(fr){DD MMMM, YYYY}", "13 juillet, 2004"],
    ["date(ja){ggYY/M/D}", "平16/7/13"],
    ["date(ja){gY ggg YYY YYYYY MMM DDD DDDD}", "H16 平成 一六 十六 七 一三 十三"],
    ["date(ja_JP){ＹＹＹＹ/ＭＭ}", "２００４/０７"],
    ["date(zh_TW){gY YYY}", "民國93 九十三"],
    ["date(zh_CN){gYYY DDD}", "二〇〇四 十三"],
    ["date(ko){gY YYY}", "단기4337 사천삼백삼십칠"],
    ["date(ko_KR_Hani){g DDD}", "檀紀 十三"],
    ["date(de_DE){EEEE, D. MMMM}", "Dienstag, 13. Juli"],
    ["date(ru){D MMMM}", "13 июля"],
    ["date(zz){MMMM}", "July"],
    ["YYYY-'W'WW-e E w JJJ G YY", "2004-W29-2 3 2 195 AD 04"],
    ["D*M?YY", "13 7 04"],
    ["HH:MM:SS.FFF 'o''clock' A", "14:05:09.007 o'clock PM"],
    ["time{MM h k K}", "05 2 2 14"],
    ["YYYY-MM-DDTHH:MM", "2004-07-13T14:05"],
    ["date{MM} '|' time{MM}|date{YY}", "07 | 05"],
    ["date{'}'D}", "}13"],
    ["date.long{}", "July 13, 2004"],
    ["date(fr).long{}", "13 juillet 2004"],
    ["time.short{}", "2:05 PM"],
  ])("%s", (picture, expected) =>
    expect(util.printd(picture, new Date(2004, 6, 13, 14, 5, 9, 7), true)).toBe(expected),
  );

  test("the edges of eras, weeks and days", () => {
    const print = (picture, ...date) => util.printd(picture, new Date(...date), true);
    expect([30, 31].map((day) => print("date(ja){gggY}", 2019, 3, day))).toEqual(["平成31", "令和1"]);
    expect([print("WW", 2021, 0, 3), print("WW", 2024, 11, 30), print("w", 2004, 6, 3)]).toEqual(["53", "01", "0"]);
    expect(print("h k H K", 2020, 0, 15, 0)).toBe("12 0 0 24");
  });

  test("time zones", () => {
    vi.stubEnv("TZ", "America/New_York");
    expect(util.printd("Z z zz", new Date(2004, 6, 13), true)).toBe("EDT -0400 -04:00");
  });
});

describe("scand", () => {
  test("the reference's examples", () => {
    const date = util.scand("mm/dd/yyyy", util.printd("mm/dd/yyyy", new Date(2004, 6, 13)));
    expect(util.printd("yyyy mmm dd", date)).toBe("2004 Jul 13");
    expect(util.scand({ cFormat: "mm/dd/yyyy", cDate: "soon" })).toBeNull();
    expect(["49", "50"].map((year) => util.scand("yy", year).getFullYear())).toEqual([2049, 1950]);
  });

  test.each([
    ["mm/dd/yyyy", "3/5/24"],
    ["mm/dd/yyyy", "3-5-2024"],
    ["mm/dd/yyyy", "03052024"],
    ["mm/dd/yyyy", "030524"],
    ["mm/dd/yyyy", "Tuesday, March 5th, 2024"],
    ["mm/dd/yyyy", "5 mar 2024"],
    ["dd.mm.yyyy", "5/3/2024"],
    ["dd.mm.yyyy", "2024-03-05"],
    ["yymmdd", "240305"],
    ["yyyy-mm-dd", "March 5, 2024"],
    ["d-mmm-yy", "5/3/24"],
    ["mm/yy", "3/5/2024"],
    ["m/d", "3/5/2024"],
    ["yyyy年m月d日", "2024年3月5日"],
    ["mmm d, yyyy", " MAR  5 2024 "],
  ])("%s reads %j", (picture, text) => expect(util.scand(picture, text)).toEqual(new Date(2024, 2, 5)));

  test.each([
    ["h:MM tt", "12:07 am", "00:07:00"],
    ["h:MM tt", "13:07", "13:07:00"],
    ["HH:MM", "1:07 P.M.", "13:07:00"],
    ["HH:MM", "930", "09:30:00"],
    ["h:MM tt", "4pm", "16:00:00"],
    ["HH:MM", "9:30:15", "09:30:15"],
    ["HH:MM", "3/5/2024 9:30", "09:30:00"],
    ["m/d/yy HH:MM", "2024-03-05T09:30", "09:30:00"],
    ["m/d/yy HH:MM", "3/5/24", "00:00:00"],
  ])("%s reads %j", (picture, text, time) => expect(util.printd("HH:MM:ss", util.scand(picture, text))).toBe(time));

  test("takes the current year if there is none, and honours a stated zone", () => {
    expect(util.scand("mm/dd/yyyy", "3/5")).toEqual(new Date(new Date().getFullYear(), 2, 5));
    expect(util.scand("m/d/yy", "2024-03-05T10:00:00.000+02:00")).toEqual(new Date("2024-03-05T08:00:00Z"));
  });

  test.each([
    "",
    "3",
    "02/30/2024",
    "2/29/2023",
    "13/01/2024",
    "0/1/2024",
    "1/2/3/4",
    "1/2/202",
    "1/2/2024 25:00",
    "1/2/2024 13:00 am",
    "1/2/2024 x",
    "12:30",
    "2024-02-30T10:00Z",
  ])("%j is no date", (text) => expect(util.scand("mm/dd/yyyy", text)).toBeNull());

  test("reads what printd writes", () => {
    const dates = fc.date({ min: new Date(1970, 0, 2), max: new Date(2049, 0, 1), noInvalidDate: true });
    const pictures = fc.constantFrom("yyyymmddHHMMss", "dddd, mmmm d, yy h:M:s t", "dd.mm.yyyy HH\\hMM", "d-mmm-yy");
    fc.assert(
      fc.property(dates, pictures, (date, picture) => {
        const text = util.printd(picture, date);
        expect(util.printd(picture, util.scand(picture, text))).toBe(text);
      }),
    );
  });

  test("any picture and text give a valid date or null", () => {
    const of = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
    fc.assert(
      fc.property(of(..."mdHhMstj/\\", "yy"), of(..."012/: ", "31", "2024", "may", "pm"), (picture, text) => {
        expect(util.scand(picture, text)?.getTime()).not.toBeNaN();
      }),
      { numRuns: 5000 },
    );
  });
});
