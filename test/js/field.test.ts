import { expect, test } from "vitest";
import { PDDoc, thumbnail } from "../../src/index";
import { getJSObject } from "../../src/js/index";
import { errorOf, formOf, pagesOf, shown } from "./support";

function withField(type) {
  const doc = pagesOf("");
  const jso = getJSObject(doc);
  return { doc, jso, field: jso.addField("f", type, 0, [50, 700, 250, 600]) };
}

test.each([
  [
    "text",
    { fillColor: ["RGB", 1, 0, 0], strokeColor: ["T"], textColor: ["G", 0.5], lineWidth: 3, borderStyle: "dashed" },
  ],
  [
    "text",
    { textFont: "Courier-Bold", textSize: 0, alignment: "right", rotation: 90, display: 3, rect: [1, 40, 90, 2] },
  ],
  ["text", { userName: "Tip", submitName: "s", readonly: true, required: true, multiline: true, defaultValue: "d" }],
  ["text", { charLimit: 5, comb: true, password: true, doNotScroll: true, doNotSpellCheck: true, hidden: true }],
  ["text", { bgColor: ["G", 1], fgColor: ["CMYK", 0, 1, 0, 0], borderColor: ["G", 0], borderWidth: 2, print: false }],
  [
    "button",
    { highlight: "push", buttonPosition: 2, buttonScaleHow: 1, buttonScaleWhen: 2, buttonAlignX: 25, buttonAlignY: 75 },
  ],
  ["checkbox", { style: "star", exportValues: ["On"], value: "On" }],
  ["combobox", { editable: true, commitOnSelChange: true, value: "free" }],
  ["listbox", { multipleSelection: true }],
])("a %s field keeps %j in the file", (type, properties) => {
  const { doc, field } = withField(type);
  Object.assign(field, properties);
  const read = getJSObject(PDDoc.open(doc.save())).getField("f");
  expect(Object.fromEntries(Object.keys(properties).map((name) => [name, read[name]]))).toEqual(properties);
  expect([read.type, read.name, read.page]).toEqual([type, "f", 0]);
});

test("properties have their meaning in PDF", () => {
  const { doc, jso, field } = withField("button");
  Object.assign(field, {
    display: jso.display.noView,
    buttonPosition: jso.position.iconTextV,
    highlight: jso.highlight.o,
  });
  const { cos } = doc.form.getField("f").widgets[0];
  expect([cos.getNumbers("Rect"), cos.getNumber("F"), cos.getDict("MK").getNumber("TP"), cos.getName("H")]).toEqual([
    [50, 600, 250, 700],
    36,
    2,
    "O",
  ]);
  expect(errorOf(() => Object.assign(field, { multiline: true })).message).toContain("has no multiline");
});

test("text that is a number reads as one", () => {
  const { field } = withField("text");
  const read = (value) => Object.assign(field, { value }).value;
  expect(["007", "-1.5", "", " ", "1,5", "0x10", "1e999", true, null].map(read)).toEqual([
    7,
    -1.5,
    "",
    " ",
    "1,5",
    "0x10",
    "1e999",
    "true",
    "",
  ]);
  expect(Object.assign(field, { value: "007" }).valueAsString).toBe("007");
});

test("a name stands for a field, a group or a widget", () => {
  const doc = formOf({ "g.b": {}, "g.a": {}, c: {} });
  const jso = getJSObject(doc);
  const names = () => Array.from({ length: jso.numFields }, (_, index) => jso.getNthFieldName(index));
  expect(names()).toEqual(["c", "g.a", "g.b"]);
  expect(
    jso
      .getField("g")
      .getArray()
      .map(({ name }) => name),
  ).toEqual(["g.b", "g.a"]);
  jso.getField("g").readonly = true;
  expect(doc.form.fields.map(({ readOnly }) => readOnly)).toEqual([true, true, false]);
  jso.addField("c", "text", 0, [0, 20, 40, 0]);
  jso.getField("c.1").hidden = true;
  expect(doc.form.getField("c").widgets.map(({ visibility }) => visibility)).toEqual(["visible", "hidden"]);
  expect(["c.2", "x", "", "__proto__"].map((name) => jso.getField(name))).toEqual([null, null, null, null]);
  const held = jso.getField("g.a");
  jso.removeField("g");
  doc.form.getField("c").rename("d");
  expect(names()).toEqual(["d"]);
  expect(errorOf(() => held.value).code).toBe("not-found");
});

test("items of a list", () => {
  const { field } = withField("listbox");
  const items = () => Array.from({ length: field.numItems }, (_, index) => field.getItemAt(index, false));
  field.setItems(["1", 2, ["California", "CA"]]);
  field.insertItemAt("sam", "s");
  field.insertItemAt("last", "l", -1);
  expect([items(), field.getItemAt(3), field.getItemAt(-1)]).toEqual([
    ["sam", "1", "2", "California", "last"],
    "CA",
    "l",
  ]);
  field.value = "CA";
  field.deleteItemAt();
  expect([items(), field.currentValueIndices]).toEqual([["sam", "1", "2", "last"], -1]);
  Object.assign(field, { multipleSelection: true, currentValueIndices: [0, 2] });
  expect(field.value).toEqual(["s", 2]);
  field.clearItems();
  expect(field.numItems).toBe(0);
});

test("radio buttons are added one by one, and named afterwards", () => {
  const { jso, field } = withField("radiobutton");
  jso.addField("f", "radiobutton", 0, [0, 20, 20, 0]);
  field.checkThisBox(1);
  field.exportValues = ["S", "L"];
  expect([field.value, field.isBoxChecked(0), field.isBoxChecked(1), field.radiosInUnison]).toEqual([
    "L",
    false,
    true,
    false,
  ]);
  field.defaultIsChecked(0);
  jso.resetForm();
  expect([field.value, field.isDefaultChecked(0)]).toEqual(["S", true]);
  field.value = "none of them";
  expect(field.value).toBe("Off");
});

test("captions, icons, rich text and actions", () => {
  const { doc, jso, field } = withField("button");
  field.buttonSetCaption("Go");
  field.setAction("MouseUp", "app.beep()");
  expect([shown(doc), doc.form.getField("f").widgets[0].action.data.script]).toEqual([["Go"], "app.beep()"]);
  expect([field.buttonGetIcon(), field.buttonImportIcon()]).toEqual([null, 1]);
  expect([field.buttonImportIcon(thumbnail(doc, { size: 8 })), field.buttonImportIcon(pagesOf("Icon").save())]).toEqual(
    [0, 0],
  );
  const other = jso.addField("o", "button", 0, [0, 20, 20, 0]);
  other.buttonSetIcon(field.buttonGetIcon());
  expect(jso.util.iconStreamFromIcon(other.buttonGetIcon())).toMatchObject({ width: 612, height: 792 });
  const text = jso.addField("t", "text", 0, [0, 90, 90, 60]);
  text.richValue = [{ text: "Pay " }, { text: "now", fontWeight: 700 }];
  expect([text.value, text.richValue[1].fontWeight]).toEqual(["Pay now", 700]);
});
