import { describe, expect, test } from "vitest";
import { errorCode, reopened, stream, utf16 } from "../../support/pdf";
import {
  appearanceOf,
  codesOf,
  colorAt,
  filled,
  openForm,
  SAMPLE_VALUES,
  sampleForm,
  shownText,
  sourceOf,
  TEXT,
  WIDGET,
} from "./forms";

describe("fill", () => {
  test("values of every type survive a save", () => {
    const doc = sampleForm();
    expect(Object.values(doc.form.values)).toEqual(["", "", null, null, "", []]);
    doc.form.fill(SAMPLE_VALUES);
    expect(reopened(doc).form.values).toEqual(SAMPLE_VALUES);
  });

  test.each([
    [{ Agree: true }, "not-found", 'Did you mean "agree"?'],
    [{ nmae: "x", name: "x" }, "not-found", 'no field "nmae"'],
    [{ name: "x" }, "not-found", 'Did you mean "person.name"?'],
    [{ size: "XL" }, "invalid-argument", 'one of "S", "Groß", not "XL"'],
    [{ size: true }, "invalid-argument", "not true"],
    [{ country: "Spain" }, "invalid-argument", 'one of "fr", "Italy"'],
    [{ country: ["fr", "Italy"] }, "invalid-argument", "one value"],
    [{ send: "x" }, "invalid-argument", "cannot be filled"],
    [{ "person.notes": Number.NaN }, "invalid-argument", "not NaN"],
    [{ "person.notes": {} }, "invalid-argument", "not an object"],
    [{ "person.notes": "a 漢" }, "missing-glyph", /person.notes.*"漢" \(U\+6F22\).*embedFont/],
    [{ "person.notes": "abc שלום" }, "missing-glyph", '"ש"'],
  ])("%j is refused before anything changes", (values, code, message) => {
    const doc = sampleForm();
    const fill = () => doc.form.fill({ "person.name": "Жук", ...values });
    expect(fill).toThrow(message);
    expect([errorCode(fill), doc.cos.isModified]).toEqual([code, false]);
  });

  test("reset gives default values, to all fields or to those named", () => {
    const { form } = sampleForm();
    for (const [name, value] of Object.entries({ "person.name": "Anon", size: "S", extras: ["b"] }))
      form.getField(name).defaultValue = value;
    form.fill(SAMPLE_VALUES);
    form.reset({ fields: ["person"] });
    expect(form.values).toEqual({ ...SAMPLE_VALUES, "person.name": "Anon", "person.notes": "" });
    form.reset();
    expect(Object.values(form.values)).toEqual(["Anon", "", null, "S", "", ["b"]]);
  });
});

describe("text", () => {
  test("the appearance is upright in its own space, and a shared one is left alone", () => {
    const objects = {
      5: `<</T(a)/MK<</R 90>>/AP 7 0 R${TEXT}>>`,
      6: `<</T(b)/AP 7 0 R${TEXT}>>`,
      7: "<</N 8 0 R>>",
      8: filled("0 0 1"),
    };
    const { form, field, object } = openForm(objects, { fields: [5, 6] });
    field.value = 12.5;
    const { dict } = appearanceOf(field.widgets[0]);
    expect([dict.getNumbers("BBox"), dict.getNumbers("Matrix")]).toEqual([
      [0, 0, 40, 80],
      [0, 1, -1, 0, 80, 0],
    ]);
    expect(sourceOf(field.widgets[0])).toMatch(/\/Tx BMC.*\(12\.5\) Tj.*EMC/s);
    expect(appearanceOf(form.getField("b").widgets[0])).toBe(object(8));
  });

  test("words that the field's font lacks are set in the bundled font, which is embedded", () => {
    const { doc, field } = openForm({ 5: `<</T(a)${TEXT}>>` });
    field.value = "Hi Жук";
    const fonts = [...appearanceOf(field.widgets[0]).dict.getDict("Resources").getDict("Font")].map(([, font]) => font);
    expect(fonts[0].getName("BaseFont")).toBe("Courier");
    expect(fonts[1].getArray("DescendantFonts").getDict(0).getDict("FontDescriptor").has("FontFile2")).toBe(true);
    expect([sourceOf(field.widgets[0]).includes("(Hi ) Tj"), shownText(doc)]).toEqual([true, "Hi Жук"]);
  });

  test("a font that only the old appearance defines is kept", () => {
    const old = stream("/BBox[0 0 1 1]/Resources<</Font<</F1<</Subtype/Type1/BaseFont/Times-Bold>>>>>>", "");
    const { field } = openForm({ 5: `<</T(a)/FT/Tx/DA(/F1 9 Tf)/AP<</N 6 0 R>>${WIDGET}>>`, 6: old });
    field.value = "Ж";
    expect(field.widgets[0].font).toBe("Times-Bold");
  });

  test("a value that cannot be drawn again keeps its appearance when it is set to itself", () => {
    const { doc, form } = openForm({ 5: `<</T(a)/V${utf16("漢")}/AP<</N 6 0 R>>${TEXT}>>`, 6: filled("0 0 1") });
    form.fill(form.values);
    expect(colorAt(doc, 50, 50)).toEqual([0, 0, 255]);
  });

  test("a display text lasts until the value is set", () => {
    const { doc, field } = openForm({ 5: `<</T(a)${TEXT}>>` });
    field.setValue(1200, { display: "$1,200" });
    field.widgets[0].textColor = "#f00";
    expect([field.value, shownText(doc)]).toEqual(["1200", "$1,200"]);
    field.value = 1200;
    expect(shownText(doc)).toBe("1200");
    field.updateAppearance({ display: "1.2k" });
    expect(shownText(doc)).toBe("1.2k");
  });

  test("flags that change the look redraw the field", () => {
    const { doc, field } = openForm({ 5: `<</T(a)/V(abc)${TEXT}>>` });
    field.password = true;
    expect([field.cos.getNumber("Ff"), shownText(doc)]).toEqual([8192, "***"]);
    field.password = false;
    field.alignment = "right";
    expect(sourceOf(field.widgets[0])).toMatch(/ 60 \S+ Tm/);
    expect(errorCode(() => Object.assign(field, { maxLength: 2 }))).toBe("invalid-argument");
  });

  test("rich text sets the plain value, is drawn in its styles, and goes with a plain value", () => {
    const { field } = openForm({ 5: `<</T(a)/Ff 4096${TEXT}>>` });
    field.richValue = '<body>\n <p>a <b>b</b></p>\n <p/><p style="color:#f00;font-size:8pt">c<br/>d</p></body>';
    const [widget] = field.widgets;
    const fonts = [...appearanceOf(widget).dict.getDict("Resources").getDict("Font")];
    expect([field.value, field.richText]).toEqual(["a b\r\rc\rd", true]);
    expect(fonts.map(([, font]) => font.getName("BaseFont"))).toEqual(["Courier", "Courier-Bold"]);
    expect(sourceOf(widget)).toMatch(/1 0 0 rg\n.*\n\/F1 8 Tf\n\(c\) Tj/);
    expect(errorCode(() => field.setRichValue("<p>a"))).toBe("invalid-argument");
    field.value = "plain";
    expect(field.richValue).toBeUndefined();
  });

  test("rich text that disagrees with /V is not drawn", () => {
    const { doc } = openForm({ 5: `<</T(a)/Ff 33554432/V(new)/RV(<p>old</p>)${TEXT}>>` });
    expect(shownText(doc)).toBe("new");
  });
});

describe("/NeedAppearances", () => {
  const objects = {
    5: `<</T(a)${TEXT}>>`,
    6: `<</T(b)/V(fresh)/AP<</N 8 0 R>>${TEXT}/Rect[0 70 100 100]>>`,
    7: `<</T(c)/FT/Btn/Ff 65536/AP<</N 8 0 R>>${WIDGET}/Rect[0 0 20 20]>>`,
    8: filled("0 0 1"),
  };
  const open = () => openForm(objects, { fields: [5, 6, 7], form: "/NeedAppearances true" });

  test("leaves a push button its appearance", () => {
    expect(colorAt(open().doc, 10, 10)).toEqual([0, 0, 255]);
  });

  test("goes at the first fill, once the other fields have theirs", () => {
    const { doc, form, field } = open();
    field.value = "x";
    expect([form.cos.has("NeedAppearances"), colorAt(doc, 10, 10)]).toEqual([false, [0, 0, 255]]);
    expect(sourceOf(form.getField("b").widgets[0])).toContain("(fresh) Tj");
  });
});

describe("check boxes and radio groups", () => {
  const kid = (state) => `<</Parent 5 0 R/AS/Off/AP<</N<</${state} 9 0 R>>>>${WIDGET}>>`;
  const group = (entries, states) => {
    const kids = Object.fromEntries(states.map((state, i) => [6 + i, kid(state)]));
    const opened = openForm({ 5: `<</T(a)/FT/Btn/Kids[6 0 R 7 0 R 8 0 R]${entries}>>`, ...kids, 9: filled("1 0 0") });
    return { ...opened, states: () => [6, 7, 8].map((number) => opened.object(number).getName("AS")) };
  };

  test("a check box turns on the widgets with that state, and keeps their appearances", () => {
    const { doc, field, states } = group("", ["A", "B", "A"]);
    field.value = "B";
    expect([states(), field.checked, colorAt(doc, 50, 50)]).toEqual([["Off", "B", "Off"], true, [255, 0, 0]]);
    field.value = true;
    expect([states(), field.cos.getName("V"), field.exportValues]).toEqual([["A", "Off", "A"], "A", ["A", "B"]]);
    field.checked = false;
    expect([states(), field.value, field.cos.getName("V")]).toEqual([["Off", "Off", "Off"], null, "Off"]);
  });

  test("a plain check box takes the usual words, unless one is its state", () => {
    const valuesAfter = (state, words) =>
      words.map((word) => {
        const { field } = group("", [state, state, state]);
        field.value = word;
        return field.value;
      });
    expect(valuesAfter("X", ["Yes", "true", 1, "no", "Off", ""])).toEqual(["X", "X", "X", null, null, null]);
    expect(valuesAfter("0", ["0"])).toEqual(["0"]);
  });

  test("/Opt gives export values by position", () => {
    const { field, states } = group(`/Ff 32768/Opt[(x)${utf16("Ж")}(x)]`, ["0", "1", "2"]);
    field.value = "Ж";
    expect([field.cos.getName("V"), field.value, field.widgets[1].onState]).toEqual(["1", "Ж", "1"]);
    field.selectedIndex = 2;
    expect([states(), field.value]).toEqual([["Off", "Off", "2"], "x"]);
    field.widgets[0].remove();
    field.addWidget({ page: 0, rect: [0, 0, 9, 9], exportValue: "1" });
    expect(field.widgets.map((widget) => [widget.exportValue, widget.isOn])).toEqual([
      ["Ж", false],
      ["x", true],
      ["1", false],
    ]);
  });

  test("radio buttons with one state go on together only in unison", () => {
    const statesUnder = (flags) => {
      const { field, states } = group(`/Ff ${flags}`, ["A", "A", "B"]);
      field.value = "A";
      return states();
    };
    expect([32768, 32768 + 2 ** 25].map(statesUnder)).toEqual([
      ["A", "Off", "Off"],
      ["A", "A", "Off"],
    ]);
  });

  test("a state that is not UTF-8 keeps its bytes", () => {
    const { field } = group("", ["J#E4", "B", "C"]);
    field.value = "Jä";
    expect([...field.cos.get("V").bytes]).toEqual([0x4a, 0xe4]);
  });

  test("a box with no appearance gets both states", () => {
    const { doc, field } = openForm({ 5: `<</T(a)/FT/Btn/MK<</CA(n)>>${WIDGET}>>` });
    field.checked = true;
    expect([field.cos.getDict("AP").getDict("N").keys(), colorAt(doc, 50, 50)]).toEqual([
      ["Yes", "Off"],
      [0, 0, 0],
    ]);
    field.checked = false;
    expect(colorAt(doc, 50, 50)).toEqual([255, 255, 255]);
  });
});

describe("choices", () => {
  const choice = (entries) =>
    openForm({ 5: `<</T(a)/FT/Ch/DA(/Cour 16 Tf)/Opt[(a)[(b)(Bee)](c)[(b)(Bis)](e)]${entries}${WIDGET}>>` });

  test("a combo box takes a label, holds the value and shows the label", () => {
    const { doc, field } = choice("/Ff 131072");
    field.value = "Bis";
    expect([field.cos.getText("V"), field.selectedIndices, shownText(doc)]).toEqual(["b", [3], "Bis"]);
    field.editable = true;
    field.value = "other";
    expect([field.selectedIndices, shownText(doc)]).toEqual([[], "other"]);
  });

  test("a list box keeps /I in step, and scrolls to its selection", () => {
    const { field } = choice("/Ff 2097152");
    field.value = ["e", "c"];
    expect([field.value, field.cos.getNumbers("I"), field.cos.getNumber("TI")]).toEqual([["c", "e"], [2, 4], 2]);
    field.options = ["e", "f"];
    expect([field.value, field.cos.getNumbers("I"), field.cos.has("TI")]).toEqual([["e"], [0], false]);
    field.selectedIndices = [];
    expect([field.cos.has("V"), field.cos.has("I")]).toEqual([false, false]);
  });
});

test("filling a hybrid form keeps its XFA, and says so", () => {
  const { doc, form } = openForm({ 5: `<</T(a)${TEXT}>>`, 6: stream("", "<xdp/>") }, { form: "/XFA 6 0 R" });
  form.fill({ a: "x" });
  expect([codesOf(doc), reopened(doc).form.cos.getStream("XFA").getBytes().length]).toEqual([["xfa-outdated"], 6]);
  form.removeXFA();
  expect(form.hasXFA).toBe(false);
});

test("a form that is only XFA is neither filled nor flattened", () => {
  const { form } = openForm({ 6: stream("", "<xdp/>") }, { fields: [], form: "/XFA 6 0 R" });
  expect([errorCode(() => form.fill({ a: "x" })), errorCode(() => form.flatten())]).toEqual([
    "unsupported",
    "unsupported",
  ]);
});
