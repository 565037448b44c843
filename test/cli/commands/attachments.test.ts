import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { safeName } from "../../../src/cli/extraction";
import { CosString, PDDoc } from "../../../src/index";
import { cli, scratchFolder } from "../../support/cli";
import { pagePdf, stream } from "../../support/pdf";

const read = (path) => readFileSync(path, "utf8");
const tree = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
const hex = (text) => `<${Buffer.from(new CosString(text).bytes).toString("hex")}>`;

/** File i holds the text of i. With `folder`, all lie in a portfolio's folder of that name. */
function withFiles(names, folder?) {
  const pairs = names.map((name, i) => `(<1>${i})<</UF${hex(name)} /EF<</F ${10 + i} 0 R>>>>`).join("");
  const collection = folder ? `/Collection<</Folders<</ID 0 /Child<</ID 1 /Name${hex(folder)}>>>>>>` : "";
  const objects = Object.fromEntries(names.map((_, i) => [10 + i, stream("", String(i))]));
  return pagePdf("", { catalog: `/Names<</EmbeddedFiles<</Names[${pairs}]>>>> ${collection}`, objects });
}

test("add, list and extract go round", () => {
  const { file } = scratchFolder();
  const [input, output, xml] = [file("in.pdf", pagePdf("")), file("out.pdf"), file("a.xml", "<a/>")];
  utimesSync(xml, 86400, 86400);
  expect(cli("attachments", "add", input, xml, "--relationship", "Data", "-o", output).status).toBe(0);
  expect(cli("attachments", "add", output, xml, "--folder", "Old/2020", "--in-place", "--incremental").status).toBe(0);
  expect(JSON.parse(cli("attachments", "list", output, "--json").stdout)).toMatchObject([
    {
      name: "a.xml",
      folder: null,
      size: 4,
      mimeType: "text/xml",
      relationship: "Data",
      modified: "1970-01-02T00:00:00.000Z",
    },
    { name: "a.xml", folder: "Old/2020" },
  ]);
  expect(cli("attachments", "extract", output, "Old/2020/a.xml", "-o", file("x")).status).toBe(0);
  expect([tree(file("x")), read(file("x/Old/2020/a.xml"))]).toEqual([["Old", "Old/2020", "Old/2020/a.xml"], "<a/>"]);
  expect(cli("attachments", "extract", output, "none", "-o", file("x")).stderr).toContain(
    'no embedded file named "none"',
  );
});

test("add replaces only when asked, and never one of its own files", () => {
  const { file } = scratchFolder();
  const [input, text] = [file("in.pdf", withFiles(["a.txt"])), file("a.txt", "new")];
  const add = (...args) => cli("attachments", "add", input, ...args, "--in-place");
  expect(add(text).stderr).toContain("--replace");
  expect([
    add(text, text, "--replace").status,
    add(text, text, "--name", "b").status,
    add(file("none")).status,
  ]).toEqual([2, 2, 1]);
  expect(add(text, "--replace").status).toBe(0);
  expect(Array.from(PDDoc.open(readFileSync(input)).attachments, ({ size }) => size)).toEqual([3]);
});

test("the list has annotations' and associated files once, and no control characters", () => {
  const { file } = scratchFolder();
  const objects = { 5: "<</F(a\\007.txt) /EF<</F 6 0 R>>>>", 6: stream("", "x") };
  const page = "/Annots[<</Subtype/FileAttachment /FS 5 0 R>>] /AF[5 0 R <</F(/etc/outside)>>]";
  const input = file("in.pdf", pagePdf("", { page, objects }));
  expect(cli("attachments", "list", input).stdout).toMatch(/^Name.*\na\\u0007\.txt .* 1 .*\noutside +external.*\n$/);
  expect(cli("attachments", "extract", input, "-o", file("x")).stderr).toContain("not embedded");
  expect(tree(file("x"))).toEqual(["a_.txt"]);
});

describe("extract", () => {
  test.each([
    ["..", "__"],
    ["", "attachment"],
    ["a/../b", "a_.._b"],
    ["NUL", "_NUL"],
    ["com1 .tar.gz", "_com1 .tar.gz"],
    ["LPT¹", "_LPT¹"],
    ["CONOUT$", "_CONOUT$"],
    ["console.txt", "console.txt"],
    ["a.txt:stream", "a.txt_stream"],
    ["a.txt. ", "a.txt._"],
    [".profile", "_profile"],
    ["a\u202egpj.exe", "a_gpj.exe"],
    [`${"日".repeat(300)}.txt`, `${"日".repeat(65)}.txt`],
  ])("writes %j as %j", (name, safe) => expect(safeName(name)).toBe(safe));

  test("keeps every file, inside the folder", () => {
    const { file, folder } = scratchFolder();
    const names = ["../../a.txt", "..\\A.txt", file("a.txt"), "a (2).txt", "..\\/b"];
    expect(cli("attachments", "extract", file("in.pdf", withFiles(names, "..")), "-o", file("x")).status).toBe(0);
    const written = ["A (2).txt", "_._b", "a (2) (2).txt", "a (3).txt", "a.txt"].map((name) => `x/__/${name}`);
    expect(tree(folder)).toEqual(["in.pdf", "x", "x/__", ...written]);
  });

  test.each([
    ["a symbolic link", symlinkSync],
    ["a hard link", linkSync],
  ])("writes nothing where %s is in the way, and with --force replaces only the link", (_, link) => {
    const { file } = scratchFolder();
    mkdirSync(file("x"));
    link(file("outside", "kept"), file("x/b"));
    const args = ["attachments", "extract", file("in.pdf", withFiles(["a", "b"])), "-o", file("x")];
    expect([cli(...args).status, tree(file("x"))]).toEqual([2, ["b"]]);
    expect([cli(...args, "--force").status, read(file("x/b")), read(file("outside"))]).toEqual([0, "1", "kept"]);
  });

  test("does not follow a link to a folder, or one that leads nowhere", () => {
    const { file } = scratchFolder();
    for (const name of ["x", "outside"]) mkdirSync(file(name));
    symlinkSync(file("outside"), file("x/sub"));
    symlinkSync(file("outside/new"), file("x/a"));
    const extract = (bytes, ...args) => cli("attachments", "extract", file("in.pdf", bytes), "-o", file("x"), ...args);
    expect(extract(withFiles(["a"], "sub"), "--force").stderr).toContain("it is a link");
    expect([extract(withFiles(["a"])).status, extract(withFiles(["a"]), "--force").status]).toEqual([2, 0]);
    expect(tree(file("outside"))).toEqual([]);
  });

  test("never replaces its input", () => {
    const { file, folder } = scratchFolder();
    const input = file("in.pdf", withFiles(["in.pdf"]));
    expect(cli("attachments", "extract", input, "-o", folder, "--force").stderr).toContain("is the input file");
  });

  test("goes on past a file that cannot be decoded, and reports a wrong checksum", () => {
    const { file } = scratchFolder();
    const catalog = "/Names<</EmbeddedFiles<</Names[(a)<</F(a) /EF<</F 5 0 R>>>> (b)<</F(b) /EF<</F 6 0 R>>>>]>>>>";
    const objects = { 5: stream("/Filter/Unknown", "x"), 6: stream(`/Params<</CheckSum<${"00".repeat(16)}>>>`, "x") };
    const { status, stderr } = cli(
      "attachments",
      "extract",
      file("in.pdf", pagePdf("", { catalog, objects })),
      "-o",
      file("x"),
    );
    expect([status, tree(file("x"))]).toEqual([1, ["b"]]);
    expect(stderr).toMatch(/"a" cannot be read.*does not match its checksum.*1 of 2/s);
  });
});
