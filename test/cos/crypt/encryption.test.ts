import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CosDoc, PDDoc } from "../../../src/index";
import { bytesOf, errorCode, stream, textOf } from "../../support/pdf";
import { fileWith, openText } from "../files";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.pdf`, import.meta.url));
const open = (bytes, password?) => PDDoc.open(bytes, { password, repair: false });

function expectContent(doc) {
  expect(doc.info.title).toBe("Secret title");
  expect(textOf(doc.getPage(0).cos.getStream("Contents").getBytes())).toBe("0 0 5 5 re f\n");
  expect(textOf(doc.cos.root.getStream("Metadata").getBytes())).toBe("<metadata/>");
}

describe.each(
  [
    ["r2", "rc4-40"],
    ["r3", "rc4-128"],
    ["r4-rc4", "rc4-128"],
    ["r4", "aes-128"],
    ["r5", "aes-256"],
    ["r6", "aes-256"],
    ["r3-accents", "rc4-128", "café€", "señor"],
    ["r6-unicode", "aes-256", "пароль", "密码e\u0301"],
    ["r4-empty", "aes-128", ""],
    ["r6-empty", "aes-256", ""],
    ["r4-cleartext", "aes-128"],
    ["r6-cleartext", "aes-256"],
    ["r3-packed", "rc4-128"],
    ["r6-packed", "aes-256"],
  ].map(([name, algorithm, user = "user", owner = "owner"]) => ({ name, algorithm, user, owner })),
)("qpdf's $name", ({ name, algorithm, user, owner }) => {
  const encryptMetadata = !name.endsWith("cleartext");

  it("opens with either password", () => {
    for (const [password, isOwner] of [
      [user || undefined, false],
      [owner, true],
    ]) {
      const doc = open(fixture(name), password);
      expectContent(doc);
      expect(doc.cos.encryption).toMatchObject({
        algorithm,
        revision: Number(name[1]),
        isOwner,
        encryptMetadata,
        permissions: { print: false, copy: true },
      });
    }
  });

  it("tells a missing password from a wrong one", () => {
    const codes = [undefined, "wrong"].map((password) => errorCode(() => open(fixture(name), password)));
    expect(codes).toEqual(user ? ["password-required", "password-incorrect"] : [undefined, undefined]);
  });

  it("keeps its encryption in a save, unless asked", () => {
    const doc = open(fixture(name), user);
    const kept = doc.save();
    expectContent(open(kept, owner));
    expect([textOf(kept).includes("Secret"), textOf(kept).includes("<metadata/>")]).toEqual([false, !encryptMetadata]);
    const bare = open(doc.save({ encryption: false }));
    expectContent(bare);
    expect(bare.cos.encryption).toBeUndefined();
  });
});

it("decrypts a file whose cross-reference data is lost", () => {
  for (const name of ["r4", "r6-packed"]) {
    expectContent(PDDoc.open(bytesOf(textOf(fixture(name)).replace("startxref", "")), { password: "user" }));
  }
});

it("changes the passwords, with AES-256 by default", () => {
  const bytes = open(fixture("r2"), bytesOf("user")).save({ encryption: { userPassword: "new" } });
  expect(errorCode(() => open(bytes, "owner"))).toBe("password-incorrect");
  const doc = open(bytes, "new");
  expectContent(doc);
  expect([doc.version, doc.cos.getExtensionLevel().level]).toEqual(["1.7", 8]);
  expect(doc.cos.encryption).toMatchObject({ algorithm: "aes-256", isOwner: false, permissions: { print: true } });
});

it("drops a stream's own crypt filter under new encryption", () => {
  const doc = openText(
    fileWith({ 5: stream("/Filter[/Crypt/AHx] /DecodeParms[<</Name/Identity>> null]", "4142>") }, "/A 5 0 R"),
  );
  const bytes = doc.save({ encryption: { algorithm: "aes-128" } });
  expect(textOf(bytes)).not.toContain("4142>");
  expect(textOf(CosDoc.open(bytes).root.getStream("A").getBytes())).toBe("AB");
});

it("decrypts a dictionary that only calls itself /XRef", () => {
  const bytes = openText(fileWith({}, "/A<</Type/XRef /Text(kept)>>")).save({ encryption: { algorithm: "rc4-128" } });
  expect(CosDoc.open(bytes).root.getDict("A").getText("Text")).toBe("kept");
});

it("names a security handler that it lacks", () => {
  const bytes = bytesOf(textOf(fixture("r4")).replace("/Standard", "/AcmeLock"));
  expect(errorCode(() => open(bytes))).toBe("unsupported");
  expect(() => open(bytes)).toThrow(/AcmeLock/);
});

it.each([10, 32])("warns of an AES string that is cut to %i bytes", (length) => {
  const doc = openText(fileWith());
  doc.root.set("Text", "a".repeat(20));
  const text = textOf(doc.save({ encryption: { algorithm: "aes-128" } }));
  const cut = text.replace(/(?<=\/Text<)\w+/, (hex) => hex.slice(0, 2 * length).padEnd(hex.length));
  expect(openText(text).warnings).toEqual([]);
  expect(openText(cut).warnings).toMatchObject([{ code: "bad-encryption", objectNumber: 1 }]);
});
