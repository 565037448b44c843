// What every runtime runs. It uses only the installed package and the language, and gives what it saw as plain data.
import { drawEllipse, drawText, extractText, PDDoc, PDEContent, renderPage, thumbnail } from "cospdf";
import { cjkCMaps } from "cospdf/cjk";
import { embedFont } from "cospdf/fonts";
import { fillForm, loadScriptEngine, runScript, util } from "cospdf/js";
import inputs from "./inputs.js";

const decode = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const file = (name) => decode(inputs.files[name]);
const warningsOf = (doc) => doc.warnings.map(({ code, message }) => `${code}: ${message}`);

/** FNV-1a. */
function hash(bytes) {
  let state = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) state = Math.imul(state ^ bytes[i], 0x1000193);
  return (state >>> 0).toString(16);
}

/** The small scale makes the image decoders reduce. */
function draw(doc) {
  const bitmaps = [0.2, 0.9, 1.7].map((scale) => renderPage(doc.getPage(0), { scale }).data);
  return {
    pixels: bitmaps.map(hash),
    isBlank: bitmaps[1].every((value) => value === 255),
    warnings: warningsOf(doc),
  };
}

const read = (doc) => ({ text: extractText(doc.getPage(0)), ...draw(doc) });

function edit(saveOptions) {
  const doc = PDDoc.create();
  const page = doc.addPage({ width: 200, height: 200 });
  drawText(page, "Привет, world", { x: 20, y: 150 });
  drawEllipse(page, { x: 100, y: 70, radius: [50, 30], rotation: 30, fill: "#fc0" });
  page.annotations.add({ subtype: "Circle", rect: [20, 20, 120, 120], color: "#c00", cloudiness: 1 });
  const content = PDEContent.fromPage(page);
  for (const element of content) element.translate(3, 4);
  content.writeTo(page);
  doc.addPages(PDDoc.open(file("sample")));
  const saved = PDDoc.open(doc.save(saveOptions), { password: saveOptions.encryption?.userPassword });
  return { numPages: saved.numPages, isEncrypted: saved.cos.encryption !== undefined, ...read(saved) };
}

function setInOwnFont() {
  const doc = PDDoc.create();
  const font = embedFont(file("sansFont"));
  drawText(doc.addPage({ width: 200, height: 100 }), "AVAST שלום", { x: 20, y: 20, font, fontSize: 20, rotation: 15 });
  return read(PDDoc.open(doc.save()));
}

function readJapanese(options) {
  const font = { bytes: file("kanjiFont") };
  return read(PDDoc.open(file("japanese"), { fallbackFont: () => font, ...options }));
}

function calculate() {
  const doc = PDDoc.open(file("form"));
  fillForm(doc, { a: 1200, b: 34.5 });
  doc.form.flatten();
  return { date: util.printd("mmm d, yyyy", new Date(2020, 1, 29)), ...read(doc) };
}

function makeThumbnails() {
  const options = [{}, { format: "jpeg" }, { format: "gif" }, { template: "book" }];
  return options.map((option) => hash(thumbnail(file("sample"), option)));
}

/** Gives the message of an error too, for the runtimes that are meant to refuse. */
export async function runInQuickJs(variant) {
  try {
    const engine = await loadScriptEngine(variant);
    return runScript(PDDoc.open(file("sample")), "[1, 2].map((n) => n * this.numPages).join()", { engine });
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

export function exercise() {
  const scenes = Object.entries(inputs.scenes).map(([name, data]) => [name, draw(PDDoc.open(decode(data)))]);
  return {
    everywhere: {
      scenes: Object.fromEntries(scenes),
      edited: edit({ linearize: true }),
      aes: edit({ objectStreams: true, encryption: { userPassword: "пароль" } }),
      rc4: edit({ encryption: { userPassword: "open", algorithm: "rc4-128" } }),
      ownFont: setInOwnFont(),
      japanese: readJapanese({ cmaps: cjkCMaps }),
      form: calculate(),
      thumbnails: makeThumbnails(),
    },
    withoutCMaps: readJapanese({}),
  };
}
