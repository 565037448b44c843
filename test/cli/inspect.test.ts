import { describe, expect, it } from "vitest";
import { PDDoc } from "../../src/index";
import { cli, scratchFolder } from "../support/cli";
import { bytesOf, pagePdf, stream, textOf } from "../support/pdf";

const parts = {
  page: "/Rotate 90",
  size: [200, 100],
  catalog: "/A#2FB[(text) <00ff> /N 1.5 null] /Data 5 0 R",
  objects: { 5: stream("/Filter/ASCIIHexDecode", "4100FF>") },
};
const sample = (bytes = pagePdf("", parts)) => scratchFolder().file("a.pdf", bytes);
const damagedFile = () =>
  sample(bytesOf(textOf(pagePdf("", parts)).replace("/Length 7", "/Length 3").replace("startxref", "")));

describe("info", () => {
  it("prints lines that a title cannot break or steer", () => {
    const doc = PDDoc.open(pagePdf("", parts));
    doc.info.title = "One\ntwo\x1b[2J";
    const { status, stdout, stderr } = cli(
      "info",
      sample(doc.save({ encryption: { algorithm: "aes-128", permissions: { copy: false } } })),
    );
    expect([status, stderr]).toEqual([0, ""]);
    for (const line of [
      /^Title: +One two\\u001b\[2J$/m,
      /^Pages: +1$/m,
      /^First page: +100 x 200 pt, rotated 90$/m,
      /^Encryption: +aes-128; not allowed: copy$/m,
    ]) {
      expect(stdout).toMatch(line);
    }
  });

  it("puts warnings on stderr, or in the JSON", () => {
    const path = damagedFile();
    expect(cli("info", path)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^cospdf: warning: .*startxref/),
    });
    expect(cli("info", "-q", path).stderr).toBe("");
    const { stdout, stderr } = cli("info", "--json", path);
    expect(JSON.parse(stdout)).toMatchObject({
      version: "1.7",
      pages: 1,
      encryption: null,
      warnings: [{ code: "xref-rebuilt" }],
    });
    expect(stderr).toBe("");
  });
});

describe("show", () => {
  it.each([
    [[], "<< /Size 6 /Root 1 0 R >>\n"],
    [["/Root/Pages/Kids/0/MediaBox"], "[ 0 0 200 100 ]\n"],
    [["2 0 R"], "2 0 obj\n<< /Type /Pages /Kids [ 3 0 R ] /Count 1 >>\n"],
    [["1/A#2FB"], "[ (text) <00ff> /N 1.5 null ]\n"],
    [["5"], "5 0 obj\n<< /Filter /ASCIIHexDecode /Length 7 >>\nstream (7 bytes)\n"],
    [["/Root/Data", "--stream"], "A\x00\xff"],
    [["5", "--raw"], "4100FF>"],
  ])("%j", (args, expected) => expect(textOf(cli("show", sample(), ...args).bytes)).toBe(expected));

  it("prints JSON", () => {
    expect(JSON.parse(cli("show", sample(), "1", "--json").stdout)).toMatchObject({
      "/A#2FB": ["u:text", "b:00ff", "/N", 1.5, null],
      "/Data": "5 0 R",
    });
    expect(JSON.parse(cli("show", sample(), "5", "--json", "--stream").stdout).data).toBe("QQD/");
  });
});

describe("check", () => {
  it("passes a sound file", () =>
    expect(cli("check", sample())).toMatchObject({ status: 0, stdout: "No faults found.\n", stderr: "" }));

  it("lists faults, also in objects that no page uses, and fails", () => {
    const path = damagedFile();
    expect(cli("check", path)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^xref-rebuilt: .*\nbad-stream-length: Object 5: .*\n$/),
      stderr: `cospdf: ${path}: 2 faults found.\n`,
    });
    expect(JSON.parse(cli("check", "--json", path).stdout)).toMatchObject({ ok: false, pages: 1 });
  });
});

it.each([
  [() => ["info", sample("")], 1, /a\.pdf: The file is empty/],
  [() => ["info", sample("<html>")], 1, /HTML/],
  [() => ["info", sample("%PDF-1.7\n1 0 obj")], 1, /truncated/],
  [() => ["info", scratchFolder().file("no\nne.pdf")], 1, /no such file/],
  [() => ["info"], 2, /missing required argument/],
  [() => ["info", sample(), "--jsno"], 2, /unknown option/],
  [() => ["inof"], 2, /unknown command/],
  [() => ["show", sample(), "99"], 2, /no object 99/],
  [() => ["show", sample(), "/Root/Nope"], 2, /Its keys are Type, Pages/],
  [() => ["show", sample(), "2/Kids/1"], 2, /array of 1 items/],
  [() => ["show", sample(), "2/Kids", "--stream"], 2, /not a stream: its type is array/],
])("fails in one line: %s", (args, expected, message) => {
  const { status, stdout, stderr } = cli(...args());
  expect([status, stdout]).toEqual([expected, ""]);
  expect(stderr).toMatch(/^cospdf: [^\n]+\n$/);
  expect(stderr).toMatch(message);
});
