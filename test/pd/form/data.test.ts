import { describe, expect, test } from "vitest";
import { bytesOf, errorCode, textOf } from "../../support/pdf";
import { codesOf, SAMPLE_VALUES, sampleForm } from "./forms";

const fdf = (fields, entries = "") =>
  `%FDF-1.2\n1 0 obj\n<</FDF<<${entries}/Fields[${fields}]>>>>\nendobj\ntrailer\n<</Root 1 0 R>>\n%%EOF\n`;
const xfdf = (fields) => `<xfdf xmlns="http://ns.adobe.com/xfdf/"><fields>${fields}</fields></xfdf>`;

function imported(data) {
  const { form } = sampleForm();
  form.import(data);
  return form.values;
}

function exported(format) {
  const { form } = sampleForm();
  form.fill(SAMPLE_VALUES);
  const data = form.export(format);
  return typeof data === "string" ? data : textOf(data);
}

describe.each(["fdf", "xfdf", "json"])("%s", (format) => {
  test("gives the values back, whatever an editor does to the file", () => {
    const text = exported(format);
    const little = Buffer.from(`\ufeff${text}`, "utf16le");
    const variants = [
      text,
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`),
      Buffer.from(text.replaceAll("\n", "\r\n")),
      little,
      little.subarray(2),
      Buffer.from(little).swap16(),
    ];
    for (const variant of variants) expect(imported(variant)).toEqual(SAMPLE_VALUES);
  });

  test("empty values clear a form, and noExport leaves a field out", () => {
    const [empty, full] = [sampleForm().form, sampleForm().form];
    full.fill(SAMPLE_VALUES);
    empty.getField("country").noExport = true;
    full.import(empty.export(format));
    expect(full.values).toEqual({ ...empty.values, country: "fr" });
  });
});

test("FDF nests its fields, and writes states as names", () => {
  expect(exported("fdf")).toMatch(/^%FDF-1\.2\n.*\/T\(person\)\/Kids\[<<\/T\(name\).*\/T\(agree\)\/V\/Yes/s);
});

test("FDF as other programs write it", () => {
  const values = imported(
    bytesOf(
      fdf(
        "<</T(person.name)/V(Zo\xc3\xab)>><</T(person)/Kids[<</T(notes)/V(\xe9)>>]>><</T(agree)/V(Yes)>><</T(send)/V/Off>>",
      ),
    ),
  );
  expect(values).toMatchObject({ "person.name": "Zoë", "person.notes": "é", agree: "Yes" });
  expect(imported(bytesOf(fdf("<</T(person.name)/V<8447>>>", "/Encoding/Shift_JIS")))["person.name"]).toBe("Ж");
});

test.each(["fdf", "xfdf"])("rich text goes through %s", (format) => {
  const [source, target] = [sampleForm().form, sampleForm().form];
  const rich = '<body xmlns="http://www.w3.org/1999/xhtml"><p>a &amp; <b>b</b></p></body>';
  source.getField("person.notes").richValue = rich;
  target.import(source.export(format));
  expect([target.getField("person.notes").richValue, target.values["person.notes"]]).toEqual([rich, "a & b"]);
});

test("a stored rich text cannot break out of its XFDF element", () => {
  const { form } = sampleForm();
  const field = form.getField("person.name");
  field.richText = true;
  field.cos.set("RV", '</value-richtext></field><field name="agree"><value-richtext>');
  expect(form.export("xfdf")).not.toContain("richtext");
});

test("JSON nests, and its numbers keep their digits", () => {
  const values = imported(
    '{"person":{"name":12345678901234567890,"notes":1.50},"agree":true,"extras":"b","country":"France"}',
  );
  expect(Object.values(values)).toEqual(["12345678901234567890", "1.50", "Yes", null, "fr", ["b"]]);
});

test("unknown names are reported, and the rest is filled", () => {
  const doc = sampleForm();
  const result = doc.form.import(
    xfdf('<field name="x"><value>1</value></field><field name="size"><value>S</value></field>'),
  );
  expect([result, codesOf(doc), doc.form.values.size]).toEqual([
    { filled: ["size"], unknown: ["x"] },
    ["unknown-field"],
    "S",
  ]);
});

test.each([
  ["nothing", "", "empty-file"],
  ["CSV", "name,value", "unsupported"],
  ["an object", {}, "invalid-argument"],
  ["other XML", "<html/>", "damaged"],
  ["cut JSON", '{"agree":tr', "damaged"],
  ["cut FDF", fdf("<</T(agree)/V/Yes>><</T(person.name)/V(Johnson)>>").split("son")[0], "damaged"],
  ["a code page", bytesOf('{"person.name":"\x80"}'), "damaged"],
  [
    "an entity",
    `<!DOCTYPE xfdf [<!ENTITY e "x">]>${xfdf('<field name="person.name"><value>&e;</value></field>')}`,
    "damaged",
  ],
  ["deep JSON", `${'{"a":'.repeat(300)}1${"}".repeat(300)}`, "limit-exceeded"],
  ["a wrong value", '{"agree":true,"size":"XL"}', "invalid-argument"],
])("%s is refused, and nothing changes", (_, data, code) => {
  const doc = sampleForm();
  expect([errorCode(() => doc.form.import(data)), doc.cos.isModified]).toEqual([code, false]);
});
