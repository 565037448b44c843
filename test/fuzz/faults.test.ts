// Faults that fuzzing and reading have found, each in a small file.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { rc4 } from "../../src/cos/crypt/ciphers";
import { checkTags, PDDoc, PDSTreeRoot } from "../../src/index";
import { bytesOf, errorCode, pageObjects, pagePdf, pdfText, stream } from "../support/pdf";

test("a page with a tag in a namespace is copied within its document", () => {
  const doc = PDDoc.create({ limits: { maxObjects: 1000 } });
  doc.addPage();
  const root = PDSTreeRoot.create(doc);
  root.add("Title", { namespace: "http://iso.org/pdf2/ssn" });
  doc.addPages(doc);
  const listed = [...root.cos.getArray("Namespaces")];
  expect(listed).toHaveLength(1);
  const titles = [...root.descendants()].filter(({ type }) => type === "Title");
  expect(titles.map(({ cos }) => listed.indexOf(cos.getDict("NS")))).toEqual([0, 0]);
});

test("checkTags can be stopped inside forms", () => {
  const parts = { catalog: "/StructTreeRoot<<>>", resources: "/XObject<</X 5 0 R>>" };
  const doc = PDDoc.open(pagePdf("/X Do ".repeat(100), { ...parts, objects: { 5: stream("/Subtype/Form", "") } }));
  let looks = 0;
  const signal = {
    get aborted() {
      return ++looks > 50;
    },
  };
  expect(errorCode(() => checkTags(doc, { signal }))).toBe("aborted");
});

test("the owner's password opens a file of revision 3 with a 40-bit key, made as algorithms 2, 3 and 5 say", () => {
  const padding = Buffer.from("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a", "hex");
  const padded = (password) => Buffer.concat([Buffer.from(password), padding], 32);
  const md5 = (...parts) => createHash("md5").update(Buffer.concat(parts)).digest();
  const repeat = (count, start, step) => Array.from({ length: count }).reduce((value, _, i) => step(value, i), start);
  const encrypt = (key, data) =>
    Buffer.from(
      repeat(20, data, (bytes, i) =>
        rc4(
          key.subarray(0, 5).map((byte) => byte ^ i),
          bytes,
        ),
      ),
    );
  const O = encrypt(
    repeat(50, md5(padded("owner")), (hash) => md5(hash)),
    padded("user"),
  );
  const key = repeat(50, md5(padded("user"), O, Buffer.from("fcffffff", "hex"), Buffer.from("id")), (hash) =>
    md5(hash.subarray(0, 5)),
  );
  const U = Buffer.concat([encrypt(key, md5(padding, Buffer.from("id")))], 32);
  const objects = {
    5: `<</Filter/Standard /V 2 /R 3 /Length 40 /P -4 /O<${O.toString("hex")}> /U<${U.toString("hex")}>>>`,
  };
  const file = bytesOf(pdfText(pageObjects("", { objects }), "/Root 1 0 R /Encrypt 5 0 R /ID[(id)(id)]"));
  const isOwner = (password) => PDDoc.open(file, { password }).cos.encryption.isOwner;
  expect([isOwner("user"), isOwner("owner")]).toEqual([false, true]);
});
