import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { PDDoc } from "../../src/index";
import { cli, scratchFolder } from "../support/cli";
import { pagePdf, textOf } from "../support/pdf";

const content = "0 0 m ".repeat(1000);
const bytes = pagePdf(content);

function read(path, password?) {
  const doc = PDDoc.open(readFileSync(path), { password, repair: false });
  expect(textOf(doc.getPage(0).cos.getStream("Contents").getBytes())).toBe(content);
  return doc.cos;
}

it.each([
  [[], "full"],
  [["--no-object-streams"], "none"],
  [["--linearize"], "full"],
])("optimize %j", (flags, compression) => {
  const { file } = scratchFolder();
  const result = cli("optimize", file("a.pdf", bytes), "-o", file("b.pdf"), ...flags);
  const saved = readFileSync(file("b.pdf"));
  expect(result).toMatchObject({
    status: 0,
    stdout: `${file("b.pdf")}: ${saved.length} bytes, from ${bytes.length}\n`,
  });
  expect(saved.length).toBeLessThan(bytes.length / 3);
  expect([read(file("b.pdf")).compression, saved.includes("/Linearized")]).toEqual([
    compression,
    flags.includes("--linearize"),
  ]);
});

it("encrypts in place, and decrypts", () => {
  const { file } = scratchFolder();
  const path = file("a.pdf", bytes);
  const flags = ["--user-password", "ü", "--owner-password", "o", "--deny", "copy,fill-forms", "--deny", "print"];
  expect(cli("encrypt", path, "--in-place", ...flags)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(read(path, "ü").encryption).toMatchObject({
    algorithm: "aes-256",
    permissions: { copy: false, fillForms: false, print: false, modify: true },
  });
  expect(cli("decrypt", path, "--in-place")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--password\.\n$/),
  });
  expect(cli("decrypt", path, "--in-place", "--password", "x")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not right/),
  });
  expect(cli("decrypt", path, "-o", file("b.pdf"), "--password", "o").status).toBe(0);
  expect(read(file("b.pdf")).encryption).toBeUndefined();
});

it.each([
  ["optimize IN", /either -o FILE or --in-place/],
  ["optimize IN -o OUT --in-place", /either -o FILE or --in-place/],
  ["decrypt IN -o IN", /use --in-place/],
  ["encrypt IN -o OUT --password a", /--user-password/],
  ["encrypt IN -o OUT --user-password a --deny typing", /--deny must be one of print, .*not "typing"/],
  ["encrypt IN -o OUT --user-password a --algorithm des", /aes-256/],
  ["encrypt IN --in-place --user-password Ж --algorithm rc4-40", /aes-256/],
])("%s is a misuse, and writes nothing", (line, message) => {
  const { folder, file } = scratchFolder();
  const paths = { IN: file("a.pdf", bytes), OUT: file("b.pdf") };
  const { status, stderr } = cli(...line.split(" ").map((word) => paths[word] ?? word));
  expect([status, stderr.split("\n").length, readdirSync(folder)]).toEqual([2, 2, ["a.pdf"]]);
  expect(stderr).toMatch(message);
  expect(readFileSync(paths.IN).equals(bytes)).toBe(true);
});

it.each(["optimize", "optimize --quiet", "encrypt --user-password a", "decrypt"])(
  "%s warns that it voids signatures",
  (line) => {
    const { file } = scratchFolder();
    const objects = { 5: "<</FT/Sig /V 6 0 R>>", 6: "<</Type/Sig /ByteRange[0 1 2 3] /Contents<3082>>>" };
    const path = file("a.pdf", pagePdf(content, { catalog: "/AcroForm<</Fields[5 0 R]>>", objects }));
    expect(cli(...line.split(" "), path, "-o", file("b.pdf"))).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^cospdf: warning: .*signatures are not valid.*\n$/),
    });
  },
);

it("encrypt and decrypt keep object streams", () => {
  const path = scratchFolder().file("a.pdf", PDDoc.open(bytes).save({ objectStreams: true }));
  cli("encrypt", path, "--in-place", "--owner-password", "o");
  expect(read(path)).toMatchObject({ compression: "full", encryption: { algorithm: "aes-256" } });
  cli("decrypt", path, "--in-place");
  expect(read(path)).toMatchObject({ compression: "full", encryption: undefined });
});

it("does not replace a download that was cut before its first page", () => {
  const cut = bytes.subarray(0, 60);
  const path = scratchFolder().file("a.pdf", cut);
  expect(cli("optimize", path, "--in-place")).toMatchObject({ status: 1, stderr: expect.stringMatching(/truncated/) });
  expect(readFileSync(path).equals(cut)).toBe(true);
});
