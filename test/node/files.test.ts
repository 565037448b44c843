import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { CosDoc, PDDoc } from "../../src/index";
import { fileSource, openFile, saveFile } from "../../src/node/index";
import { scratchFolder } from "../support/cli";
import { contentOf, errorCode, pagePdf } from "../support/pdf";

const content = "0 0 m ".repeat(50_000);
const bytes = pagePdf(content);

it.each([{}, { incremental: true }, { linearize: true }])("saves onto the open file, twice, with %j", (options) => {
  const { folder, file } = scratchFolder();
  const doc = openFile(file("a.pdf", bytes));
  for (const title of ["One", "Two"]) {
    doc.info.title = title;
    saveFile(doc, file("a.pdf"), options);
    const saved = PDDoc.open(readFileSync(file("a.pdf")), { repair: false });
    expect([saved.info.title, contentOf(saved)]).toEqual([title, content]);
  }
  doc.close();
  expect(readdirSync(folder)).toEqual(["a.pdf"]);
});

it("a save that fails half-way leaves the old file whole, and nothing beside it", () => {
  const { folder, file } = scratchFolder();
  const signal = { aborted: false };
  const doc = PDDoc.open(bytes);
  doc.getPage(0).cos.getStream("Contents").dict.set("Later", doc.cos.add({}));
  const onObjectWritten = (object) => {
    signal.aborted = object.type === "stream";
  };
  expect(errorCode(() => saveFile(doc, file("a.pdf", "old"), { signal, onObjectWritten }))).toBe("aborted");
  expect([readFileSync(file("a.pdf"), "utf8"), readdirSync(folder)]).toEqual(["old", ["a.pdf"]]);
});

it.skipIf(process.platform === "win32")("keeps a file's mode, and writes through a link", () => {
  const { file } = scratchFolder();
  chmodSync(file("a.pdf", "old"), 0o640);
  symlinkSync(file("a.pdf"), file("link.pdf"));
  saveFile(CosDoc.open(bytes), pathToFileURL(file("link.pdf")));
  expect([lstatSync(file("link.pdf")).isSymbolicLink(), statSync(file("a.pdf")).mode & 0o777]).toEqual([true, 0o640]);
  expect(PDDoc.open(readFileSync(file("a.pdf"))).numPages).toBe(1);
});

it("names what is wrong with a path", () => {
  const { folder, file } = scratchFolder();
  const doc = PDDoc.open(bytes);
  expect(() => openFile(file("none.pdf"))).toThrow(/none\.pdf: there is no such file/);
  expect(() => openFile(folder)).toThrow(/it is a folder/);
  expect([folder, file("none/a.pdf")].map((path) => errorCode(() => saveFile(doc, path)))).toEqual(["io", "io"]);
  for (const call of [
    () => openFile(bytes),
    () => openFile(""),
    () => saveFile(file("a.pdf"), doc),
    () => saveFile(doc),
  ]) {
    expect(errorCode(call)).toBe("invalid-argument");
  }
});

it.each(["file:///a%2Fb.pdf", "file:///a%00.pdf", ...(process.platform === "win32" ? [] : ["file://host/a.pdf"])])(
  "refuses the URL %s",
  (url) => {
    expect(errorCode(() => openFile(new URL(url)))).toBe("invalid-argument");
    expect(errorCode(() => saveFile(CosDoc.create(), new URL(url)))).toBe("invalid-argument");
  },
);

it("notices a file that has shrunk", () => {
  const { file } = scratchFolder();
  const doc = CosDoc.open(fileSource(file("a.pdf", bytes)));
  truncateSync(file("a.pdf"), 1000);
  expect(errorCode(() => doc.getObject(4).getBytes())).toBe("io");
  doc.close();
});

it.skipIf(!existsSync("/proc/self/fd"))("leaves no descriptor open", () => {
  const { file } = scratchFolder();
  const before = readdirSync("/proc/self/fd").length;
  expect(errorCode(() => openFile(file("empty.pdf", "")))).toBe("empty-file");
  openFile(file("a.pdf", bytes), { revision: 0 }).close();
  expect(readdirSync("/proc/self/fd")).toHaveLength(before);
});
