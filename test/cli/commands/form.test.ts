import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PDDoc } from "../../../src/index";
import { formPdf, namesOf, SAMPLE_VALUES, sampleForm, TEXT } from "../../pd/form/forms";
import { cli, scratchFolder } from "../../support/cli";

function setUp(values = {}) {
  const { file } = scratchFolder();
  const doc = sampleForm();
  doc.form.fill(values);
  const output = file("out.pdf");
  return { file, input: file("in.pdf", doc.save()), output, result: () => PDDoc.open(readFileSync(output)).form };
}

test("list prints a table, or JSON", () => {
  const { input } = setUp({ size: "S" });
  expect(cli("form", "list", input).stdout).toMatch(/^size +radioGroup +1 +S +S, Groß$/m);
  expect(JSON.parse(cli("form", "list", input, "--json").stdout)[4]).toMatchObject({
    name: "country",
    pages: [1],
    options: [{ value: "fr", label: "France" }, { value: "Italy" }],
  });
});

test("list keeps a file's text from steering the terminal", () => {
  const input = scratchFolder().file("in.pdf", formPdf({ 5: `<</T(a)/V(x\\007\\ny)${TEXT}>>` }));
  expect(cli("form", "list", input).stdout).toContain("x\\u0007 y");
});

test("fill takes a data file, then NAME=VALUE", () => {
  const { file, input, output, result } = setUp();
  const data = file("data.json", JSON.stringify(SAMPLE_VALUES));
  expect(
    cli("form", "fill", input, "person.name=a=b", "agree=no", "extras=b", "extras=c", "--data", data, "-o", output)
      .status,
  ).toBe(0);
  expect(result().values).toEqual({ ...SAMPLE_VALUES, "person.name": "a=b", agree: null, extras: ["b", "c"] });
});

test("fill writes nothing for an unknown name, unless told to skip it", () => {
  const { file, input, output, result } = setUp();
  const args = ["form", "fill", input, "--data", file("data.json", '{"agre":true,"size":"S"}'), "-o", output];
  const { status, stderr } = cli(...args);
  expect([status, stderr, existsSync(output)]).toEqual([1, expect.stringContaining('Did you mean "agree"?'), false]);
  expect([cli(...args, "--skip-unknown").stderr, result().values.size]).toEqual([expect.stringContaining("agre"), "S"]);
});

test("a missing glyph names --font", () => {
  const { input, output } = setUp();
  expect(cli("form", "fill", input, "person.name=漢", "-o", output).stderr).toMatch(
    /U\+6F22\)\. Give a font .* --font FILE\.\n$/,
  );
});

test("flatten takes names, and fill can flatten", () => {
  const { input, output, result } = setUp();
  cli("form", "flatten", input, "person", "agree", "-o", output);
  expect(namesOf(result())[0]).toBe("size");
  cli("form", "fill", input, "person.name=Ann", "--flatten", "-o", output);
  expect([result().fields, cli("text", output).stdout]).toEqual([[], expect.stringContaining("Ann")]);
});

test("export takes its format from the output's name", () => {
  const { file, input } = setUp(SAMPLE_VALUES);
  expect(JSON.parse(cli("form", "export", input).stdout)).toEqual(SAMPLE_VALUES);
  cli("form", "export", input, "-o", file("data.xfdf"));
  expect(readFileSync(file("data.xfdf"), "utf8")).toContain("<value>Groß</value>");
});
