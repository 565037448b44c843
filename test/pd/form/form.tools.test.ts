import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { embedFont } from "../../../src/fonts/index";
import { cliAsync, scratchFolder } from "../../support/cli";
import { SAMPLE_VALUES, sampleForm } from "./forms";

const ARABIC = "/usr/share/fonts/truetype/noto/NotoSansArabic-Regular.ttf";
const CJK = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
const popplerText = (path) => execFileSync("pdftotext", [path, "-"], { encoding: "utf8" });

test("qpdf reads the values, and Poppler draws the form as it draws the flattened page", () => {
  const { file } = scratchFolder();
  const doc = sampleForm();
  doc.form.fill(SAMPLE_VALUES);
  const filled = file("filled.pdf", doc.save());
  const { acroform } = JSON.parse(
    execFileSync("qpdf", ["--json", "--json-key=acroform", filled], { encoding: "utf8" }),
  );
  expect(Object.fromEntries(acroform.fields.map(({ fullname, value }) => [fullname, value]))).toMatchObject({
    "person.name": `u:${SAMPLE_VALUES["person.name"]}`,
    agree: "/Yes",
    size: "/Groß",
    country: "u:fr",
    extras: ["u:a", "u:c"],
  });
  doc.form.flatten();
  const [before, after] = [filled, file("flat.pdf", doc.save())].map((path) =>
    execFileSync("pdftoppm", ["-r", "72", path]),
  );
  expect(before.equals(after)).toBe(true);
});

test("a caller's font serves other scripts, and is remembered for later changes", () => {
  const doc = sampleForm();
  const font = embedFont(readFileSync(ARABIC), { fallbacks: [embedFont(readFileSync(CJK))] });
  doc.form.fill({ "person.name": "مرحبا بالعالم", "person.notes": "John 山田太郎" }, { font });
  doc.form.getField("person.name").alignment = "right";
  const text = popplerText(scratchFolder().file("filled.pdf", doc.save()));
  for (const words of ["مرحبا بالعالم", "John 山田太郎"]) expect(text).toContain(words);
});

test("--font can be repeated", async () => {
  const { file } = scratchFolder();
  const input = file("in.pdf", sampleForm().save());
  const { status } = await cliAsync(
    "form",
    "fill",
    input,
    "person.name=山田",
    "--font",
    ARABIC,
    "--font",
    CJK,
    "-o",
    file("out.pdf"),
  );
  expect([status, popplerText(file("out.pdf")).includes("山田")]).toEqual([0, true]);
});

test("a widget's own embedded font sets all its text, a caption and options too", () => {
  const doc = sampleForm();
  const shared = { page: 0, font: embedFont(readFileSync(CJK)) };
  doc.form.addField({ type: "button", name: "b", rect: [10, 5, 90, 25], caption: "送信", ...shared });
  doc.form.addField({ type: "listBox", name: "l", rect: [100, 5, 190, 50], options: ["Tokyo", "大阪"], ...shared });
  const text = popplerText(scratchFolder().file("new.pdf", doc.save()));
  for (const word of ["送信", "Tokyo", "大阪"]) expect(text).toContain(word);
  expect(
    doc.form.getField("l").widgets[0].cos.getDict("AP").getStream("N").dict.getDict("Resources").getDict("Font").keys(),
  ).toHaveLength(1);
});
