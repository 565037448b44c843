import { extractText, PDDoc, renderPage } from "../../../src/index";
import { pagePdf, refs, reopened, stream, textOf } from "../../support/pdf";

export const WIDGET = "/Type/Annot/Subtype/Widget/F 4/Rect[10 30 90 70]";
export const TEXT = `${WIDGET}/FT/Tx/DA(/Cour 10 Tf)`;
export const filled = (color) => stream("/Subtype/Form/BBox[0 0 1 1]", `${color} rg 0 0 1 1 re f`);
export const codesOf = (doc) => doc.warnings.map(({ code }) => code);
export const namesOf = (form) => form.fields.map(({ name }) => name);
export const pixels = (doc) => Buffer.from(renderPage(doc.getPage(0)).data);

/** A page of 100 by 100. By default object 5 is the one root field, and each object with a /Rect is on the page. */
export function formPdf(objects, { fields = [5], annots = undefined, form = "", catalog = "" } = {}) {
  const onPage = annots ?? Object.keys(objects).filter((number) => objects[number].includes("/Rect"));
  return pagePdf("", {
    page: `/Annots[${refs(onPage)}]`,
    catalog: `/AcroForm<</Fields[${refs(fields)}]${form}>>${catalog}`,
    objects,
  });
}

export function openForm(objects, parts = {}) {
  const doc = PDDoc.open(formPdf(objects, parts));
  return { doc, form: doc.form, field: doc.form.fields[0], object: (number) => doc.cos.getObject(number) };
}

/** The RGB at a point of the first page. */
export function colorAt(doc, x, y) {
  const { data, width, height } = renderPage(doc.getPage(0));
  const start = ((height - 1 - y) * width + x) * 4;
  return [...data.subarray(start, start + 3)];
}

export const appearanceOf = (widget) => widget.cos.getDict("AP").getStream("N");
export const sourceOf = (widget) => textOf(appearanceOf(widget).getBytes());

/** The text that the stored appearances show. */
export function shownText(doc) {
  const copy = reopened(doc);
  copy.form.flatten();
  return extractText(copy.getPage(0)).trim();
}

/** One field of each type. */
export function sampleForm() {
  const doc = PDDoc.create();
  const page = doc.addPage({ width: 200, height: 300 });
  const { form } = doc;
  const at = (row, left = 10, right = 190) => ({ page, rect: [left, 270 - 30 * row, right, 295 - 30 * row] });
  form.addField({ type: "text", name: "person.name", ...at(0) });
  form.addField({ type: "text", name: "person.notes", multiline: true, ...at(1) });
  form.addField({ type: "checkBox", name: "agree", ...at(2, 10, 35) });
  form.addField({
    type: "radioGroup",
    name: "size",
    buttons: [
      { ...at(3, 10, 35), exportValue: "S" },
      { ...at(3, 40, 65), exportValue: "Groß" },
    ],
  });
  form.addField({ type: "comboBox", name: "country", options: [{ value: "fr", label: "France" }, "Italy"], ...at(4) });
  form.addField({ type: "listBox", name: "extras", multiSelect: true, options: ["a", "b", "c"], ...at(5) });
  form.addField({ type: "button", name: "send", caption: "Send", ...at(6) });
  form.addField({ type: "signature", name: "signed", ...at(7) });
  return reopened(doc);
}

export const SAMPLE_VALUES = {
  "person.name": 'Zoë <Ж> & "(\\)"',
  "person.notes": " one\rtwo\nthree ",
  agree: "Yes",
  size: "Groß",
  country: "fr",
  extras: ["a", "c"],
};
