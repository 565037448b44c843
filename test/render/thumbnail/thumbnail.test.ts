import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { encodeImage, PDDoc, thumbnail, thumbnails } from "../../../src/index";
import { paint } from "../../codec/png/pictures";
import { bytesOf, errorCode, pageObjects, pagePdf, pdfText, textOf } from "../../support/pdf";
import { BLACK, BLUE, CLEAR, GREEN, gifSize, RED, readPng, threePages, WHITE } from "./pages";

const file = threePages();
const made = (options, input = file) => readPng(thumbnail(input, options));
const image = paint(60, 80, () => WHITE);
const place = { image, x: 10, y: 20, width: 20, height: 40 };

function sourceOf(bytes) {
  return { length: bytes.length, read: vi.fn((at, count) => bytes.subarray(at, at + count)), close: vi.fn() };
}

describe("sizes", () => {
  it.each([
    [{}, [128, 256]],
    [{ page: 1 }, [256, 128]],
    [{ size: { width: 30, height: 100 } }, [30, 60]],
    [{ size: 40, landscapeSize: 80 }, [20, 40]],
    [{ size: 40, landscapeSize: 80, page: 1 }, [80, 40]],
    [{ size: 1 }, [1, 1]],
    [{ preset: "framed" }, [expect.toBeOneOf([68, 69]), 125]],
    [{ preset: "framed", size: 40, frame: 0 }, [20, 40]],
    [{ template: "book", size: { width: 70, height: 50 } }, [70, 50]],
    [{ preset: "book", template: place }, [60, 80]],
    [{ preset: "book", landscapeSize: 90, page: 1 }, [90, 90]],
  ])("case %#", (options, size) => expect(made(options).size).toEqual(size));

  it("refuses too many pixels before it allocates them", () => {
    const huge = { width: 1e9, height: 1e9 };
    for (const options of [{ size: huge }, { size: 9, canvas: huge }, { size: huge, template: "book" }]) {
      expect(errorCode(() => thumbnail(file, options))).toBe("limit-exceeded");
    }
    const animation = { format: "gif", pages: "all", size: 10 };
    expect(errorCode(() => thumbnail(file, { ...animation, limits: { maxPixels: 299 } }))).toBe("limit-exceeded");
    expect(gifSize(thumbnail(file, { ...animation, limits: { maxPixels: 300 } }))).toEqual([10, 10]);
  });
});

describe("styles", () => {
  it("counts the frame in the size, and does not paint it behind the page", () => {
    const blank = pagePdf("", { size: [100, 200] });
    const { size, at } = made({ size: 46, frame: 3, frameColor: "#00f", background: "transparent" }, blank);
    expect(size).toEqual([26, 46]);
    expect([at(2, 2), at(3, 3), at(22, 42), at(23, 42), at(22, 43)]).toEqual([BLUE, CLEAR, CLEAR, BLUE, BLUE]);
  });

  it("turns only landscape pages, anticlockwise", () => {
    const turned = made({ page: 1, size: 40, rotateLandscape: true });
    expect([turned.size, turned.at(0, 0), turned.at(0, 39)]).toEqual([[20, 40], GREEN, BLACK]);
    expect(made({ size: 40, rotateLandscape: true }).at(0, 0)).toEqual(BLACK);
  });

  it("fills a canvas, centred unless told otherwise", () => {
    const canvas = { width: 40, height: 40, background: "#00f" };
    const row = ({ at }) => [9, 10, 29, 30].map((x) => at(x, 39));
    expect(row(made({ canvas }))).toEqual([BLUE, RED, RED, BLUE]);
    expect(row(made({ canvas: { ...canvas, centerX: false } }))).toEqual([RED, RED, BLUE, BLUE]);
    const { at } = made({ page: 1, size: 999, canvas: { width: 40, height: 40, centerY: false } });
    expect([at(39, 0), at(39, 19), at(39, 20)]).toEqual([GREEN, GREEN, CLEAR]);
  });

  it("centres the page in a template's place, and leaves the caller's image alone", () => {
    const { at } = made({ template: place });
    expect([at(9, 20), at(10, 19), at(10, 20), at(29, 59), at(30, 59)]).toEqual([WHITE, WHITE, BLACK, RED, WHITE]);
    const wide = made({ page: 1, template: "book", landscapeTemplate: { ...place, image: encodeImage(image) } });
    expect([34, 35, 44, 45].map((y) => wide.at(29, y))).toEqual([WHITE, GREEN, GREEN, WHITE]);
    expect(image.data.every((sample) => sample === 255)).toBe(true);
  });

  it("shears the page, with edges as dark as the area that they cover", () => {
    const { at } = made({ template: { ...place, shear: -0.5 } });
    // The middle of column 26 is 16.5 to the right, so the page there runs from 11.75 to 51.75.
    expect([10, 11, 12, 50, 51, 52].map((y) => at(26, y)[1])).toEqual([255, 191, 0, 0, 64, 255]);
  });

  it("draws a book with clear margins and a soft shadow, and the preset puts it on white", () => {
    const { at, data } = made({ template: "book" });
    for (let i = 0; i < 256; i++)
      expect([at(i, 0), at(0, i), at(255, i), at(i, 255)].flat()).toEqual(Array(16).fill(0));
    expect(new Set(data.filter((_, i) => i % 4 === 3)).size).toBeGreaterThan(80);
    expect(at(150, 180)).toEqual([expect.closeTo(245, -1.4), 0, 0, 255]);
    expect(made({ preset: "book" }).at(0, 0)).toEqual(WHITE);
  });
});

describe("normalize", () => {
  const normalized = (content) => made({ size: 100, normalize: true }, pagePdf(content));
  const hue = ([red, green, blue]) => Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);

  it("turns grey paper white and one faint line black", () => {
    const { at } = normalized("0.9 g 0 0 100 100 re f 0.7 g 10 49 20 1 re f");
    expect([at(0, 0), at(15, 50)]).toEqual([WHITE, BLACK]);
  });

  it("brightens faint marks on a dark page", () => {
    const { at } = normalized("0.1 g 0 0 100 100 re f 0.3 g 10 49 20 1 re f");
    expect([at(0, 0), at(15, 50)]).toEqual([BLACK, WHITE]);
  });

  it.each([
    "",
    "0.8 g 0 0 100 100 re f",
    "0.2 0.4 0.9 rg 0 0 100 100 re f",
    "0.8 g 0 0 100 100 re f 0.81 g 0 0 100 40 re f 0.78 g 0 0 9 9 re f",
  ])("leaves a blank page as it is: %s", (content) => {
    expect(normalized(content).data).toEqual(made({ size: 100 }, pagePdf(content)).data);
  });

  it.each([
    [255, 255, 0],
    [200, 220, 255],
    [250, 140, 30],
    [10, 90, 40],
  ])("keeps the hue of %i %i %i", (...color) => {
    const { at } = normalized(`${color.map((level) => level / 255).join(" ")} rg 0 0 30 100 re f`);
    expect(hue(at(5, 5))).toBeCloseTo(hue(color), 1);
    expect(at(50, 5)).toEqual(WHITE);
  });
});

describe("documents", () => {
  it("closes what it opened, even after an error, and nothing else", () => {
    for (const [bytes, page] of [
      [file, 0],
      [file, 9],
      [bytesOf("plain text"), 0],
    ]) {
      const source = sourceOf(bytes);
      errorCode(() => thumbnail(source, { page }));
      expect(source.close).toHaveBeenCalledOnce();
    }
    const doc = PDDoc.open(file);
    expect(thumbnail(doc, { page: 2 })).toEqual(thumbnail(doc.getPage(2)));
  });

  it("does not walk the page tree past its page", () => {
    const objects = { ...pageObjects(""), 2: "<</Type/Pages /Kids[3 0 R 99 0 R] /Count 2>>" };
    const onWarning = vi.fn();
    thumbnail(bytesOf(pdfText(objects)), { onWarning });
    expect(onWarning).not.toHaveBeenCalled();
  });

  it("passes on the warnings of opening and of drawing", () => {
    const codes = [];
    thumbnail(bytesOf(`junk${textOf(pagePdf("/Gone Do"))}`), { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["bad-header", "missing-resource"]);
  });

  it("has one deadline for opening and for every page", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const slow = sourceOf(file);
    slow.read.mockImplementationOnce((at, count) => {
      vi.advanceTimersByTime(60);
      return file.subarray(at, at + count);
    });
    const series = thumbnails(slow, { timeoutMs: 100 });
    series.next();
    vi.advanceTimersByTime(60);
    expect(() => series.next()).toThrow("timeoutMs of 100");
  });

  it("makes a series lazily, and closes when the loop is left", () => {
    const source = sourceOf(file);
    const series = thumbnails(source, { pages: [2, 99] });
    expect(source.read).not.toHaveBeenCalled();
    const [first] = series;
    expect([first.pageIndex, readPng(first.bytes).at(127, 255)]).toEqual([2, BLUE]);
    expect(source.close).toHaveBeenCalledOnce();
    expect(Array.from(thumbnails(file), ({ pageIndex }) => pageIndex)).toEqual([0, 1, 2]);
  });
});

describe("bad options", () => {
  it.each([
    ["size", { size: 0 }],
    ["size.height", { size: { width: 5 } }],
    ["landscapeSize", { landscapeSize: "big" }],
    ['"width"', { width: 100 }],
    ["page", { page: -1 }],
    ["pages", { pages: "all" }],
    ["pages", { pages: [], format: "gif" }],
    ["pages", { pages: "1-3", format: "gif" }],
    ["page or pages", { page: 0, pages: "all", format: "gif" }],
    ["delayMs", { delayMs: 100 }],
    ["format", { format: "webp" }],
    ["quality", { quality: 50 }],
    ["quality", { quality: 101, format: "jpeg" }],
    ["frame", { frame: 128 }],
    ["frameColor", { frameColor: "#000" }],
    ["frameColor", { frame: 1, frameColor: "grey" }],
    ["normalize", { normalize: "yes" }],
    ["preset", { preset: "constructor" }],
    ["canvas.width", { canvas: { height: 5 } }],
    ["canvas", { canvas: { width: 50, height: 50 }, template: place }],
    ["rotateLandscape", { rotateLandscape: true, landscapeSize: 50 }],
    ["size", { size: 50, template: place }],
    ["template", { template: "magazine" }],
    ["template.width", { template: { ...place, width: 51 } }],
    ["template.shear", { template: { ...place, shear: Number.NaN } }],
    ["template.image", { template: { ...place, image: file } }],
    ["landscapeTemplate.image", { landscapeTemplate: { ...place, image: encodeImage(image).subarray(0, 40) } }],
    ["onWarning", { onWarning: true }],
  ])("%s (case %#)", (name, options) => {
    expect(errorCode(() => thumbnail(file, options))).toBe("invalid-argument");
    expect(() => thumbnail(file, options)).toThrow(name);
  });

  it("refuses options that do not suit the input", () => {
    const doc = PDDoc.open(file);
    expect(() => thumbnail(doc, { limits: {} })).toThrow("limits cannot be used");
    expect(() => thumbnail(doc.getPage(0), { page: 1 })).toThrow("page needs a document");
    expect(() => thumbnails(doc, { page: 1 })).toThrow('"page"');
    expect(() => thumbnail("a.pdf")).toThrow("openFile");
    expect(errorCode(() => encodeImage({ width: 2, height: 2, data: new Uint8Array(4) }))).toBe("invalid-argument");
  });

  it("gives an image or an ASError for any mix of options, and for a damaged template", () => {
    const junk = fc.constantFrom(null, Number.NaN, -1, 0.5, "x", [], {});
    const or = (valid) => fc.oneof({ arbitrary: valid, weight: 8 }, { arbitrary: junk, weight: 1 });
    const side = or(fc.integer({ min: 1, max: 90 }));
    const box = fc.record({ width: side, height: side });
    const damaged = fc
      .tuple(fc.constantFrom("png", "jpeg"), fc.nat(), fc.nat(255))
      .map(([format, at, byte]) =>
        encodeImage(image, { format }).map((old, i, all) => (i === at % all.length ? byte : old)),
      )
      .map((bytes) => ({ ...place, image: bytes, shear: 3 }));
    const options = {
      size: fc.oneof(side, box),
      page: or(fc.nat(2)),
      frame: or(fc.nat(9)),
      normalize: or(fc.boolean()),
      canvas: or(box),
      template: or(fc.oneof(fc.constant("book"), damaged)),
      preset: or(fc.constantFrom("framed", "book")),
      format: or(fc.constantFrom("png", "jpeg", "gif")),
    };
    fc.assert(
      fc.property(fc.record(options, { requiredKeys: [] }), (chosen) => {
        const code = errorCode(() => thumbnail(file, { ...chosen, limits: { maxPixels: 1e6 } }));
        expect([undefined, "invalid-argument", "limit-exceeded"]).toContain(code);
      }),
      { numRuns: 300 },
    );
  });
});
