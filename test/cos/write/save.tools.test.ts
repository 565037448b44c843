import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CosName, CosString, PDDoc } from "../../../src/index";
import { scratchFolder } from "../../support/cli";
import { bytesOf, pagePdf, textOf } from "../../support/pdf";
import { runQuietly } from "../../support/programs";
import { ALGORITHMS, SAVE_KINDS } from "../files";

function sample() {
  const doc = PDDoc.open(
    pagePdf("BT /F 9 Tf 9 9 Td (Hello) Tj ET", {
      resources: "/Font<</F<</Type/Font /Subtype/Type1 /BaseFont/Helvetica>>>>",
      catalog: "/StructTreeRoot 5 0 R",
      objects: { 5: "<</Type/StructTreeRoot /K 6 0 R>>", 6: "<</S/P /P 5 0 R /Alt(Tagged)>>" },
    }),
  );
  doc.info.title = "Отчёт";
  return doc;
}

function expectClean(bytes, password = "") {
  const path = scratchFolder().file("a.pdf", bytes);
  expect(runQuietly("qpdf", `--password=${password}`, "--check", path)).toContain(
    "No syntax or stream encoding errors",
  );
  const json = runQuietly("qpdf", `--password=${password}`, "--json", "--json-stream-data=inline", path);
  for (const part of ["u:Отчёт", "u:Tagged", btoa("BT /F 9 Tf 9 9 Td (Hello) Tj ET")]) expect(json).toContain(part);
  return path;
}

describe.each(Object.entries(SAVE_KINDS))("qpdf finds no fault in a save that is %s", (_, options) => {
  it.each([undefined, ...(options.ascii ? [] : ALGORITHMS)])("with the cipher %s, nor in its update", (algorithm) => {
    const password = algorithm ? "user" : "";
    const bytes = sample().save({ ...options, encryption: algorithm && { algorithm, userPassword: password } });
    expectClean(bytes, password);
    const doc = PDDoc.open(bytes, { password });
    doc.addPage();
    doc.cos.delete(doc.cos.add({}));
    expect(
      runQuietly(
        "qpdf",
        `--password=${password}`,
        "--show-npages",
        expectClean(doc.save({ incremental: true }), password),
      ),
    ).toBe("2\n");
  });
});

describe.each(ALGORITHMS)("qpdf reads %s", (algorithm) => {
  const describeEncryption = (encryption, password) =>
    JSON.parse(
      runQuietly(
        "qpdf",
        `--password=${password}`,
        "--json",
        "--json-key=encrypt",
        expectClean(sample().save({ encryption: { algorithm, ...encryption } }), password),
      ),
    ).encrypt;

  it("with either password", () => {
    const [userPassword, ownerPassword] = algorithm === "aes-256" ? ["пароль", "密码"] : ["café", "señor"];
    const encryption = { userPassword, ownerPassword, encryptMetadata: algorithm.startsWith("rc4") };
    expect(describeEncryption(encryption, userPassword)).toMatchObject({
      userpasswordmatched: true,
      ownerpasswordmatched: false,
      parameters: { bits: Number(algorithm.slice(4)) },
    });
    expect(describeEncryption(encryption, ownerPassword).ownerpasswordmatched).toBe(true);
  });

  const permissions = [
    ["print", "printlow"],
    ["modify", "modifyother"],
    ["copy", "extract"],
    ["annotate", "modifyannotations"],
    ["fillForms", "modifyforms"],
    ["accessibility", "accessibility"],
    ["assemble", "modifyassembly"],
    ["printHighQuality", "printhigh"],
  ];
  it.each(permissions.slice(0, algorithm === "rc4-40" ? 4 : 8))("with %s denied", (ours, theirs) => {
    const { capabilities } = describeEncryption({ permissions: { [ours]: false } }, "");
    expect(capabilities).toMatchObject({ [ours === "copy" ? "printlow" : "extract"]: true, [theirs]: false });
  });
});

describe("pdfsig finds a signature valid after an update", () => {
  const SIGNATURE_BYTES = 3000;
  const PLACEHOLDER = 1111111111;

  /** Saves with room for a signature, which OpenSSL then makes with a throwaway certificate. */
  function signed(options, file) {
    const doc = sample();
    const page = doc.getPage(0).cos;
    const V = doc.cos.add({
      Type: new CosName("Sig"),
      Filter: new CosName("Adobe.PPKLite"),
      SubFilter: new CosName("adbe.pkcs7.detached"),
      ByteRange: [0, PLACEHOLDER, PLACEHOLDER, PLACEHOLDER],
      Contents: new CosString(new Uint8Array(SIGNATURE_BYTES), { hex: true }),
    });
    const field = doc.cos.add({
      FT: new CosName("Sig"),
      Subtype: new CosName("Widget"),
      T: "Signature",
      Rect: [0, 0, 0, 0],
      P: page,
      V,
    });
    page.set("Annots", [field]);
    doc.cos.root.set("AcroForm", { Fields: [field], SigFlags: 3 });
    const room = `<${"00".repeat(SIGNATURE_BYTES)}>`;
    const [before, after] = textOf(doc.save(options)).split(room);
    const end = before.length + room.length;
    const head = before.replace(/1{10} 1{10} 1{10}/, `${before.length} ${end} ${after.length}`.padEnd(32));
    const [key, certificate] = [file("key.pem"), file("certificate.pem")];
    const openssl = (command, ...args) => execFileSync("openssl", [...command.split(" "), ...args], { stdio: "pipe" });
    openssl("req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=Test", "-keyout", key, "-out", certificate);
    openssl(
      "cms -sign -binary -outform DER",
      "-signer",
      certificate,
      "-inkey",
      key,
      "-in",
      file("data", bytesOf(head + after)),
      "-out",
      file("signature"),
    );
    return bytesOf(`${head}<${readFileSync(file("signature"), "hex").padEnd(2 * SIGNATURE_BYTES, "0")}>${after}`);
  }

  it.each([
    {},
    { linearize: true },
    { objectStreams: true },
    { objectStreams: "hybrid" },
    { encryption: { userPassword: "user" } },
    { encryption: { userPassword: "user", algorithm: "aes-128" }, linearize: true, objectStreams: true },
  ])("to a file saved with %j", (options) => {
    const { folder, file } = scratchFolder();
    execFileSync("certutil", ["-N", "--empty-password", "-d", `sql:${folder}`]);
    const verdict = (bytes) =>
      spawnSync("pdfsig", ["-nssdir", `sql:${folder}`, "-nocert", "-upw", "user", file("a.pdf", bytes)], {
        encoding: "utf8",
      }).stdout;
    const original = signed(options, file);
    expect(verdict(original)).toMatch(/Total document signed.*Signature is Valid/s);
    const doc = PDDoc.open(original, { password: "user" });
    doc.info.title = "Edited";
    doc.addPage();
    expect(verdict(doc.save({ incremental: true }))).toMatch(/Not total document signed.*Signature is Valid/s);
    expect(verdict(doc.save())).not.toContain("Signature is Valid");
  });
});
