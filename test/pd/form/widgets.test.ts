import { describe, expect, test } from "vitest";
import { PDDoc, PDImage } from "../../../src/index";
import { bytesOf, errorCode, reopened, stream, textOf, utf16 } from "../../support/pdf";
import {
  appearanceOf,
  codesOf,
  colorAt,
  filled,
  formPdf,
  namesOf,
  openForm,
  pixels,
  SAMPLE_VALUES,
  sampleForm,
  shownText,
  TEXT,
  WIDGET,
} from "./forms";

describe("widgets", () => {
  test("each property is stored under its key, and read back", () => {
    const doc = sampleForm();
    const style = {
      rect: [5, 5, 50, 40],
      rotation: 180,
      backgroundColor: [0, 1, 0],
      borderColor: [0.25],
      borderWidth: 3,
      borderStyle: "inset",
      font: "Times-Bold",
      fontSize: 9,
      textColor: [1, 0, 0],
      visibility: "noView",
      highlightMode: "outline",
      caption: "Go",
      iconFit: { scale: "never", proportional: false, position: [0, 1] },
      layout: "right",
    };
    Object.assign(doc.form.getField("send").widgets[0], style);
    const { form } = reopened(doc);
    const [widget] = form.getField("send").widgets;
    for (const [key, value] of Object.entries(style)) expect(widget[key], key).toEqual(value);
    const { cos } = widget;
    expect([cos.getText("DA"), cos.getNumber("F"), cos.getName("H"), cos.getDict("BS").getName("S")]).toEqual([
      "/TiBo 9 Tf 1 0 0 rg",
      36,
      "O",
      "I",
    ]);
    expect(form.cos.getDict("DR").getDict("Font").getDict("TiBo").getName("BaseFont")).toBe("Times-Bold");
  });

  test("a new colour shows at once, and only in that widget", () => {
    const objects = {
      5: `<</T(a)/MK 7 0 R${TEXT}>>`,
      6: `<</T(b)/MK 7 0 R${TEXT}/Rect[0 0 9 9]>>`,
      7: "<</BG[0 0 1]>>",
    };
    const { doc, field } = openForm(objects, { fields: [5, 6] });
    field.widgets[0].backgroundColor = "#f00";
    expect([colorAt(doc, 50, 50), colorAt(doc, 5, 5)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  test("moving keeps the appearance, and resizing does not", () => {
    const { field, object } = openForm({ 5: `<</T(a)/AP<</N 6 0 R>>${TEXT}>>`, 6: filled("0 0 1") });
    const [widget] = field.widgets;
    widget.rect = [0, 0, 80, 40];
    expect(appearanceOf(widget)).toBe(object(6));
    widget.rect = [0, 0, 50, 40];
    expect(appearanceOf(widget).dict.getRect("BBox")).toEqual([0, 0, 50, 40]);
  });

  test("a refused style changes nothing", () => {
    const doc = sampleForm();
    const [widget] = doc.form.getField("send").widgets;
    const codes = [{ borderWidth: 2, mark: "star" }, { borderWidth: 2, caption: "漢" }, { icon: {} }].map((style) =>
      errorCode(() => widget.update(style)),
    );
    expect([codes, doc.cos.isModified]).toEqual([["invalid-argument", "missing-glyph", "invalid-argument"], false]);
  });

  test("an image becomes a button's icon, as a form", () => {
    const { doc, form } = openForm({}, { fields: [] });
    const icon = PDImage.fromBitmap(doc, { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
    const [widget] = form.addField({
      type: "button",
      name: "a",
      page: 0,
      rect: [10, 30, 90, 70],
      icon,
      backgroundColor: "#00f",
    }).widgets;
    expect([widget.icon.dict.getName("Subtype"), widget.layout]).toEqual(["Form", "iconOnly"]);
    expect([colorAt(doc, 50, 50), colorAt(doc, 20, 50)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  test("a new widget on a rotated page reads upright", () => {
    const { doc, form } = openForm({}, { fields: [] });
    doc.getPage(0).cos.set("Rotate", 90);
    expect(form.addField({ type: "text", name: "a", page: 0, rect: [0, 0, 20, 90] }).widgets[0].rotation).toBe(90);
  });
});

describe("flatten", () => {
  test("keeps the look, and leaves no form", () => {
    const doc = sampleForm();
    doc.form.fill(SAMPLE_VALUES);
    const before = pixels(doc);
    doc.form.flatten({ fields: ["person"] });
    expect(namesOf(doc.form)[0]).toBe("agree");
    doc.form.flatten();
    const flat = reopened(doc);
    expect([pixels(flat).equals(before), flat.form.cos, flat.getPage(0).cos.has("Annots")]).toEqual([
      true,
      undefined,
      false,
    ]);
  });

  test("draws the state that /AS selects, and nothing of a hidden field", () => {
    const flattened = (entries) => {
      const { doc, field } = openForm({
        5: `<</T(a)/FT/Btn/V/On/AP<</N<</On 6 0 R/Off 7 0 R>>>>${WIDGET}${entries}>>`,
        6: filled("1 0 0"),
        7: filled("0 0 1"),
      });
      field.flatten();
      return colorAt(doc, 50, 50);
    };
    expect(["/AS/On", "/AS/Off", "/AS/On/F 2"].map(flattened)).toEqual([
      [255, 0, 0],
      [0, 0, 255],
      [255, 255, 255],
    ]);
  });

  test("draws a value that has no appearance, and refuses to lose one", () => {
    expect(shownText(openForm({ 5: `<</T(a)/V${utf16("Жук")}${TEXT}>>` }).doc)).toBe("Жук");
    const { doc, form } = openForm({ 5: `<</T(a)/V${utf16("漢")}${TEXT}>>` });
    expect([errorCode(() => form.flatten()), doc.cos.isModified]).toEqual(["missing-glyph", false]);
  });

  test("takes a hybrid form's XFA with it, and says so", () => {
    const { doc, form } = openForm({ 5: `<</T(a)${TEXT}>>`, 6: stream("", "<xdp/>") }, { form: "/XFA 6 0 R" });
    form.flatten();
    expect([form.hasXFA, doc.warnings.map(({ message }) => message)]).toEqual([
      false,
      [expect.stringContaining("was removed")],
    ]);
  });
});

describe("signatures", () => {
  const BLANK = "0000000000 0000000000 0000000000";
  /** The ranges are right, and the signature is not one. */
  function signed(skipped = 0) {
    const objects = {
      5: `<</T(s)/FT/Sig/V 7 0 R${WIDGET}>>`,
      6: `<</T(a)${TEXT}>>`,
      7: `<</Type/Sig/Name(Ann)/M(D:20240102)/SubFilter/ETSI.CAdES.detached/ByteRange[0 ${BLANK}]/Contents<ABCD00>>>`,
    };
    const text = textOf(formPdf(objects, { fields: [5, 6], form: "/SigFlags 3", catalog: "/Perms<</DocMDP 7 0 R>>" }));
    const start = text.indexOf("<ABCD00>");
    const ranges = [start - skipped, start + 8, text.length - start - 8].map((number) =>
      String(number).padStart(10, "0"),
    );
    return PDDoc.open(bytesOf(text.replace(BLANK, ranges.join(" "))));
  }
  const claims = (doc) => doc.form.getField("s").signature;

  test("say what they cover", () => {
    const doc = signed();
    expect(claims(doc)).toMatchObject({
      signer: "Ann",
      date: new Date("2024-01-02"),
      covers: "file",
      revision: 0,
      certifies: true,
    });
    doc.form.fill({ a: "x" });
    expect(codesOf(doc)).toEqual(["signature-affected"]);
    expect(claims(PDDoc.open(doc.save({ incremental: true })))).toMatchObject({ covers: "revision", revision: 0 });
    expect([claims(reopened(doc)).covers, claims(signed(3)).covers]).toEqual(["partial", "partial"]);
    expect(sampleForm().form.getField("signed").signature).toBeUndefined();
  });

  test("take their certification with them", () => {
    const doc = signed();
    doc.form.getField("s").remove();
    expect([doc.cos.root.getDict("Perms").has("DocMDP"), doc.form.cos.has("SigFlags")]).toEqual([false, false]);
  });
});
