import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { extractText, PDDoc } from "../../src/index";
import { builtPackage } from "../support/built";
import { cliAsync, scratchFolder } from "../support/cli";
import { formOf, pagesOf, shown } from "./support";

const built = builtPackage();
const open = (path) => PDDoc.open(readFileSync(path));

function example(name, ...args) {
  const script = join(built.folder, name);
  cpSync(new URL(`../../examples/jsobject/${name}`, import.meta.url), script);
  return execFileSync(process.execPath, [script, ...args], { encoding: "utf8" });
}

function order() {
  return formOf({
    price: { keystroke: 'AFNumber_Keystroke(2, 0, 0, 0, "", true);' },
    double: {
      calculate: 'AFSimple_Calculate("SUM", "price, price");',
      format: 'AFNumber_Format(2, 0, 0, 0, "$", true);',
    },
    root: { calculate: 'event.value = Math.sqrt(getField("price").value);' },
  }).save();
}

test("the examples of the console, a note and spelling", () => {
  const { file } = scratchFolder();
  const input = file("in.pdf", pagesOf("The parcel was recieved, twice.").save());
  expect(example("console.js", input)).toBe("Hello, Acrobat!\nPages: 1\n");
  expect(example("spell-check.js", input)).toMatch(/^recieved: .*received.*\nMisspelt words: 1\n$/);
  example("add-note.js", input, file("out.pdf"));
  const note = open(file("out.pdf")).getPage(0).annotations.at(0);
  expect(note).toMatchObject({ subtype: "Text", point: [0, 792], author: "Ann", icon: "Comment", color: [1, 0, 0] });
  expect(note.popup.rect).toEqual([0, 692, 200, 792]);
});

test("the example of an invoice", () => {
  const { file } = scratchFolder();
  // 2 × 649.50 + 3 × 39.90 = 1418.70, and 8.25% of that is 117.04.
  expect(example("invoice.js", file("blank.pdf"), file("filled.pdf"))).toMatch(
    /^Rejected quantity.3: .*\nTotal: 1535.74\n$/,
  );
  const text = extractText(open(file("filled.pdf")).getPage(0), { annotations: true });
  for (const part of ["Mar 14, 2025", "$1,299.00", "$119.70", "$1,418.70", "$117.04", "$1,535.74"])
    expect(text).toContain(part);
});

test("run edits, prints, and uses only the files that it is given", () => {
  const { file } = scratchFolder();
  const [input, more] = [file("in.pdf", pagesOf("One").save()), file("more.pdf", pagesOf("Two").save())];
  const script = file(
    "s.js",
    "insertPages(0, 'more.pdf'); extractPages(1, 1, '../up/part.pdf'); console.println(numPages);",
  );
  const refused = built.run(["run", script, input, "-o", file("out.pdf")]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/^cospdf: .*--read FILE.*\n$/) });
  const done = built.run(["run", script, input, "-o", file("out.pdf"), "--read", more, "--write-to", file("parts")]);
  expect(done).toMatchObject({ status: 0, stdout: "2\n", stderr: "" });
  expect([open(file("out.pdf")).numPages, readdirSync(file("parts"))]).toEqual([2, ["part.pdf"]]);
  const piped = built.run(["run", file("t.js", "title = 'T'; console.println(1)"), "-", "-o", "-"], {
    input: readFileSync(input),
  });
  expect([PDDoc.open(piped.bytes).info.title, piped.stderr]).toEqual(["T", "1\n"]);
});

test("run ends a script that the engine cannot interrupt", () => {
  const { file } = scratchFolder();
  const script = file("s.js", "var n = 0; [].indexOf.call({ get length() { return n++ ? 2 ** 52 : 0; } }, 1);");
  const result = built.run(
    ["run", script, file("in.pdf", pagesOf("").save()), "-o", file("out.pdf"), "--timeout", "0.5"],
    { timeout: 30_000 },
  );
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("time limit of 0.5 s") });
  expect(existsSync(file("out.pdf"))).toBe(false);
});

test("form fill --calculate runs the standard scripts, and with --scripts all", async () => {
  const { file } = scratchFolder();
  const args = ["form", "fill", file("in.pdf", order()), "-o", file("out.pdf")];
  expect((await cliAsync(...args, "--calculate", "price=9")).stderr).toContain('"root" was not run');
  expect(shown(open(file("out.pdf")))).toEqual(["9", "$18.00"]);
  const data = file("data.json", '{ "price": 16 }');
  expect(built.run([...args, "--data", data, "--scripts", "--flatten"])).toMatchObject({ status: 0, stderr: "" });
  expect(extractText(open(file("out.pdf")).getPage(0))).toBe("16\n$32.00\n4\n");
});

test("form fill names --calculate if it leaves a total stale, and that can skip names", async () => {
  const { file } = scratchFolder();
  const args = ["form", "fill", file("in.pdf", order()), "price=9", "x=1", "--skip-unknown", "-o", file("out.pdf")];
  expect((await cliAsync(...args)).stderr).toContain("--calculate");
  expect(await cliAsync(...args, "--calculate")).toMatchObject({ status: 0, stderr: expect.stringContaining('"x"') });
  expect(shown(open(file("out.pdf")))).toEqual(["9", "$18.00"]);
});

test("form fill --calculate writes nothing if a value is rejected", async () => {
  const { file } = scratchFolder();
  const result = await cliAsync(
    "form",
    "fill",
    file("in.pdf", order()),
    "price=cheap",
    "--calculate",
    "-o",
    file("out.pdf"),
  );
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('"price"') });
  expect(existsSync(file("out.pdf"))).toBe(false);
});
