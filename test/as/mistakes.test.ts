// What a caller is told of the mistakes that are commonest in plain JavaScript.
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import * as cospdf from "../../src/index";
import { errorCode, pagePdf } from "../support/pdf";

const { CosDoc, PDDoc, addWatermark, drawImage, drawRectangle, drawText, measureText, thumbnail } = cospdf;
const bytes = pagePdf("");
const open = (options) => PDDoc.open(bytes, options);
const page = () => open().getPage(0);

function expectRefusal(call, message) {
  expect(errorCode(call)).toBe("invalid-argument");
  expect(call).toThrow(message);
}

describe("a new page", () => {
  const mm = 72 / 25.4;

  test.each([
    ["A3", 297 * mm, 420 * mm],
    ["A4", 210 * mm, 297 * mm],
    ["A5", 148 * mm, 210 * mm],
    ["Letter", 8.5 * 72, 11 * 72],
    ["Legal", 8.5 * 72, 14 * 72],
    ["Tabloid", 11 * 72, 17 * 72],
  ])("can be %s", (name, width, height) => {
    for (const added of [open().addPage(name), open().insertPage(0, name)])
      expect([added.width, added.height]).toEqual([expect.closeTo(width, 2), expect.closeTo(height, 2)]);
  });

  test.each([
    ["a page", page(), "addPages(page.doc, { pages: [page.index] })"],
    ["an unknown key", { width: 9, height: 9, rotation: 90 }, 'no page size option "rotation"'],
    ["an array", [612, 792], "not [612, 792]"],
    ["a misspelt name", "letter", 'Did you mean "Letter"?'],
    ["a name of Object.prototype", "constructor", "must be one of A3"],
    ["null", null, "not null"],
  ])("is not made from %s", (_, size, message) => {
    const doc = open();
    expectRefusal(() => doc.addPage(size), message);
    expectRefusal(() => doc.insertPage(0, size), message);
    expect(doc.cos.isModified).toBe(false);
  });
});

test.each([
  [{ fallbackFont: "Arial" }, /fallbackFont must be a function.*not "Arial".*for reading only/],
  [{ fallbackFont: { bytes } }, "fallbackFont must be a function"],
  [{ cmaps: "./cmaps" }, "cmaps must have a load method"],
  [{ cmaps: Promise.resolve() }, "a Promise: await it"],
  [{ header: "%FDF-" }, 'option "header"'],
])("open and create refuse %o", (options, message) => {
  expectRefusal(() => open(options), message);
  expectRefusal(() => PDDoc.create(options), message);
});

test("measureText takes the options of drawText", () => {
  const style = { fontSize: 10, x: 5, y: 5, rotation: 30, color: "#444", alignment: "right", opacity: 0.5 };
  // Helvetica's H is 722 units wide.
  expect(measureText("HH", style).width).toBeCloseTo(14.44);
});

test.each([
  [() => PDDoc.open(Promise.resolve(bytes)), /not a Promise: await it\.$/],
  [() => PDDoc.open(undefined), /not undefined\.$/],
  [() => PDDoc.open(new Blob([])), "not a Blob. Pass `await it.arrayBuffer()`"],
  [() => PDDoc.open(Readable.from([])), "new Response(it)"],
  [() => PDDoc.open(Buffer.from(bytes).toString("base64")), "Decode the base64"],
  [() => PDDoc.open(Buffer.from(bytes).toString()), "Read the file as bytes"],
  [() => open().getPage("0"), 'not "0"'],
  [() => open().save("out.pdf"), "saveFile"],
  [() => open().addPages(bytes), "addPages takes a PDDoc, not a Uint8Array"],
  [() => open().addPages(page()), "{ pages: [page.index] }"],
  [() => open().addPages(open(), [0]), "must be an object, not an array of 1"],
  [() => Object.assign(open().info, { keywords: ["a"] }), "keywords must be a string"],
  [() => Object.assign(open().info, { created: "2020" }), 'created must be a Date, not "2020"'],
  [() => thumbnail(bytes, { page: "1" }), 'not "1"'],
  [() => thumbnail(bytes, { page: Object.create(null) }), "not an object"],
  [() => thumbnail(bytes, { background: Symbol() }), "not a symbol"],
  [() => thumbnail(bytes, { format: "x".repeat(1000) }), /not "x{60}…"\.$/],
  [() => drawText(page(), "a", { color: "red" }), /^color must be.*not "red"/],
  [() => drawText(page(), "a", { color: [255, 0, 0] }), /^color must be.*not \[255, 0, 0\]/],
  [() => drawText(open(), "a"), "not a PDDoc"],
  [() => drawImage(page(), "a.png"), /^image must be.*not "a.png"/],
  [() => addWatermark(open(), { text: "a", page: 1 }), "first argument says which pages"],
  [() => CosDoc.open(bytes, { cmaps: undefined }), 'option "cmaps"'],
])("%s names what was given", expectRefusal);

test.each([
  [() => open({ pasword: "" }), '"password"'],
  [() => open({ timeout: 1 }), '"timeoutMs"'],
  [() => open({ limits: { maxPixel: 1 } }), '"maxPixels"'],
  [() => open().save({ encryption: { password: "" } }), '"userPassword" or "ownerPassword"'],
  [() => open().save({ encryption: { permissions: { printing: false } } }), '"print"'],
  [() => drawText(page(), "a", { size: 9 }), '"fontSize"'],
  [() => drawText(page(), "a", { rotate: 9 }), '"rotation"'],
  [() => drawText(page(), "a", { align: "left" }), '"alignment"'],
  [() => measureText("a", { size: 9 }), '"fontSize"'],
  [() => drawRectangle(page(), { width: 1, height: 1, color: "#000" }), '"fill"'],
  [() => thumbnail(bytes, { format: "jpg" }), '"jpeg"'],
])("%s suggests %s", (call, names) => expectRefusal(call, `Did you mean ${names}?`));

test("with nothing to suggest, the options are listed", () => {
  expectRefusal(() => PDDoc.create({ title: "" }), "The create options are limits, cmaps, fallbackFont.");
});

test.each([() => open("hunter2"), () => open().save({ encryption: "hunter2" }), () => thumbnail(bytes, "hunter2")])(
  "%s does not repeat what may be a password",
  (call) => expectRefusal(call, /^(?!.*hunter2)/),
);

test.each(
  "PDDoc CosDoc CosStream PDPage PDLinkAnnot PDBookmark PDSTreeRoot PDSElement PDEText PDEPath PDEImage PDWord".split(
    " ",
  ),
)("new %s() says what to use", (name) => {
  const Class = Reflect.get(cospdf, name);
  expectRefusal(() => new Class(), `A ${name} is not made with \`new\`. Use `);
  expectRefusal(() => new Class(bytes), "is not made with");
});
