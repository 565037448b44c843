import fc from "fast-check";
import { expect, test } from "vitest";
import { latin1ToBytes } from "../../../src/as/bytes";
import { decodePng } from "../../../src/codec/png/decode-png";
import { CosDict, CosName, CosStream, encodeImage, PDDoc, PDImage, renderPage } from "../../../src/index";
import { errorCode, pagePdf, stream } from "../../support/pdf";
import { recordingTask } from "../../support/task";

const bitmap = { width: 2, height: 1, data: Uint8ClampedArray.of(200, 100, 50, 3, 1, 2, 3, 255) };
const red = { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) };
const jpeg = encodeImage(red, { format: "jpeg" });
const png = encodeImage(bitmap, { format: "png" });
const GRAY = "/Subtype/Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace/DeviceGray";

const sample = () =>
  PDDoc.open(
    pagePdf("100 0 0 100 0 0 cm /A Do", {
      resources: "/XObject<</A 5 0 R /M 6 0 R /F 7 0 R>> /Pattern<</P 9 0 R>>",
      objects: {
        5: stream(`${GRAY} /SMask 6 0 R /Decode[1 0] /StructParent 4 /OC 11 0 R`, "\x00"),
        6: stream(GRAY, "\x80"),
        7: stream("/Subtype/Form /Resources<</XObject<</A 5 0 R /B 8 0 R /F 7 0 R>>>>", ""),
        8: stream("/Subtype/Image /Width 2 /Height 1 /ImageMask true", "\x40"),
        9: stream("/PatternType 1 /Resources<</XObject<</C 10 0 R>>>>", ""),
        10: stream(`${GRAY} /Mask[7 7]`, "\x07"),
        11: "<</Type/OCG /Name(A)>>",
      },
    }),
  );

test("allIn finds each image once, through forms and patterns, without masks", () => {
  const images = PDImage.allIn(sample());
  expect(images.map((image) => [image.cos.objectNumber, image.isStencil, ...image.toBitmap().data])).toEqual([
    [5, false, 255, 255, 255, 128],
    [8, true, 0, 0, 0, 255, 0, 0, 0, 0],
    [10, false, 0, 0, 0, 0],
  ]);
});

test("pixels come back exactly, faint ones too", () => {
  const doc = PDDoc.create();
  for (const image of [PDImage.fromBitmap(doc, bitmap), PDImage.embed(doc, png)]) {
    expect(image.toBitmap()).toEqual(bitmap);
    expect(decodePng(image.toFile().bytes, recordingTask().task)).toEqual(bitmap);
  }
  expect(PDImage.fromBitmap(doc, red).cos.dict.has("SMask")).toBe(false);
});

test("a JPEG comes out as it went in, unless it has a mask", () => {
  const doc = sample();
  const image = PDImage.embed(doc, jpeg);
  expect(image.toFile()).toEqual({ format: "jpeg", bytes: jpeg });
  expect(image.toFile({ format: "png" }).format).toBe("png");
  image.cos.dict.set("SMask", doc.cos.getObject(6));
  expect(image.toFile().format).toBe("png");
  expect(image.toFile({ format: "jpeg" }).bytes).toEqual(jpeg);
});

test.each([
  ["bytes", () => jpeg],
  ["an image", (doc) => PDImage.fromBitmap(doc, red)],
  ["another document's image", () => PDImage.fromBitmap(PDDoc.create(), red)],
])("replaceWith takes %s, and keeps the image's place", (_, sourceFor) => {
  const doc = sample();
  renderPage(doc.getPage(0));
  PDImage.allIn(doc)[0].replaceWith(sourceFor(doc));
  for (const each of [doc, PDDoc.open(doc.save()), PDDoc.open(doc.save({ incremental: true }))]) {
    const { dict } = PDImage.allIn(each)[0].cos;
    expect([dict.getNumber("StructParent"), dict.has("OC"), dict.has("SMask")]).toEqual([4, true, false]);
    expect([...renderPage(each.getPage(0)).data.subarray(0, 3)].map((value) => Math.round(value / 5))).toEqual([
      51, 0, 0,
    ]);
  }
});

test("an inline image can be read but not replaced", () => {
  const dict = new CosDict({ Width: 1, Height: 1, BitsPerComponent: 8, ColorSpace: new CosName("G") });
  const image = new PDImage(PDDoc.create(), new CosStream(dict, Uint8Array.of(9)));
  expect([image.width, image.orientation, image.toFile().format]).toEqual([1, 1, "png"]);
  expect([...image.toBitmap().data]).toEqual([9, 9, 9, 255]);
  expect(errorCode(() => image.replaceWith(png))).toBe("invalid-argument");
});

test("other formats and bad arguments are refused", () => {
  const doc = PDDoc.create();
  expect(errorCode(() => PDImage.embed(doc, latin1ToBytes("GIF89a")))).toBe("unsupported");
  expect(errorCode(() => PDImage.embed(doc, "a.png" as never))).toBe("invalid-argument");
  expect(errorCode(() => PDImage.fromBitmap(doc, { ...red, width: 2 }))).toBe("invalid-argument");
});

test("a damaged file gives an image or an ASError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(jpeg, png), edits, fc.nat(20), (file, changes, cut) => {
      const bytes = file.slice(0, file.length - cut);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const doc = PDDoc.create({ limits: { maxPixels: 1e5 } });
      expect(errorCode(() => PDImage.embed(doc, bytes).toBitmap())).not.toBe("invalid-argument");
    }),
    { numRuns: 500 },
  );
});
