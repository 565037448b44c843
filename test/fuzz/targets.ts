// What is fuzzed. A target makes damaged bytes, and runs them with options that one number, `choice`, decides.
import fc from "fast-check";
import { decodeCcitt } from "../../src/codec/ccitt/decode-ccitt";
import { parseIccProfile } from "../../src/codec/color/icc";
import { decodeJbig2 } from "../../src/codec/jbig2/decode-jbig2";
import { decodeJpeg } from "../../src/codec/jpeg/decode-jpeg";
import { decodeJpx } from "../../src/codec/jpx/decode-jpx";
import { decodePng } from "../../src/codec/png/decode-png";
import { parseCMap } from "../../src/font/cmap/parse-cmap";
import { parseFont } from "../../src/font/parse-font";
import { listFaces } from "../../src/font/sfnt/list-faces";
import { embedFont } from "../../src/fonts/index";
import { CosDoc, PDDoc, PDImage } from "../../src/index";
import { fillForm } from "../../src/js/index";
import { parseFunction } from "../../src/pd/function/parse-function";
import { roundTrip } from "../fonts/support";
import { pagePdf, stream, textOf } from "../support/pdf";
import { recordingTask } from "../support/task";
import {
  ANNOTATING,
  ASSEMBLING,
  attempt,
  DRAWING,
  FILLING,
  LIMITS,
  RICH_TEXT,
  TAGGING,
  useDocument,
} from "./activities";
import { annotatedFile, CONTENT, formFile, graphicsFile, taggedFile } from "./documents";
import { latin1, mutatedBytes, mutatedText, natural, pick } from "./mutate";
import { mutatedObjects } from "./mutate-objects";
import * as samples from "./samples";

const task = () => recordingTask(LIMITS).task;
const [GRAPHICS, TAGGED, FORM, ANNOTATED] = [graphicsFile(), taggedFile(), formFile(), annotatedFile()];

function target(bytes: fc.Arbitrary<Uint8Array>, run: (bytes: Uint8Array, choice: number) => unknown) {
  return {
    input: fc.tuple(bytes, natural),
    run: (input: Uint8Array, choice: number) => void attempt(() => run(input, choice)),
  };
}

const using =
  (sound, ...groups) =>
  (bytes, choice) =>
    useDocument(bytes, choice, Object.assign({}, ...groups), sound);
const objectsOf = (file, ...groups) => target(mutatedObjects(file), using(file, ...groups));
const streamOf = (entries, bytes) =>
  CosDoc.open(pagePdf("", { objects: { 5: stream(entries, bytes) } }), { limits: LIMITS }).getObject(5);

function useFont(bytes) {
  listFaces((offset, length) => bytes.subarray(offset, offset + length));
  const font = parseFont(bytes, task());
  font.builtInEncoding();
  font.glyphForName("A");
  font.glyphForCid(5);
  for (const map of font.characterMaps) Array.from(map.entries(), () => map.glyphFor(65));
  for (let glyph = 0; glyph < Math.min(font.glyphCount, 8); glyph++)
    for (const method of ["glyphName", "advance", "outline"]) font[method](glyph);
}

/** A small file with each kind of cross-reference data. */
function savedKinds() {
  const kinds = [
    {},
    { objectStreams: true },
    { objectStreams: true, ascii: true },
    { objectStreams: "hybrid" },
    { linearize: true },
  ];
  return kinds.flatMap((kind) => {
    const first = PDDoc.open(pagePdf("0 0 9 9 re f", { page: "/A[(a\\051\\n) <4a> /b#20 -.5 true null]" })).save(kind);
    const doc = PDDoc.open(first);
    doc.addPage();
    return [first, doc.save({ incremental: true })];
  });
}

const FILTERS = ["FlateDecode", "LZWDecode", "ASCII85Decode", "ASCIIHexDecode", "RunLengthDecode"];
const encoded = (filter) =>
  CosDoc.create()
    .createStream(latin1(CONTENT), { filters: [filter] })
    .getRawBytes();
const formData = ["fdf", "xfdf", "json"].map(
  (format) => new Uint8Array(Buffer.from(PDDoc.open(FORM).form.export(format))),
);

/** The targets that take a whole document through the library, and so cost the most. */
export const DOCUMENTS = ["tags", "pages", "fields", "annotations", "graphics", "content", "syntax"];

export const TARGETS = {
  tags: objectsOf(TAGGED, TAGGING, ASSEMBLING),
  pages: objectsOf(TAGGED, ASSEMBLING, DRAWING),
  fields: objectsOf(FORM, FILLING, ASSEMBLING, { redraw: ANNOTATING.redraw }),
  annotations: objectsOf(ANNOTATED, ANNOTATING, ASSEMBLING, { jsObjects: FILLING.jsObjects }),
  graphics: objectsOf(GRAPHICS, DRAWING, { extractPages: ASSEMBLING.extractPages, checkTags: TAGGING.checkTags }),
  content: target(mutatedText([latin1(CONTENT)]), (bytes, choice) =>
    using(GRAPHICS, DRAWING)(graphicsFile(textOf(bytes)), choice),
  ),
  syntax: target(mutatedText([TAGGED, GRAPHICS]), using(TAGGED, DRAWING, ASSEMBLING)),
  xref: target(mutatedText(savedKinds()), (bytes, choice) =>
    useDocument(bytes, choice, { read: ({ cos }) => [cos.revisions, ...cos.objects()] }, bytes, 1),
  ),
  encryption: target(mutatedText(samples.fixtures("cos/crypt", ".pdf").slice(0, 9)), (bytes, choice) =>
    useDocument(bytes, choice, { text: DRAWING.text }, bytes, 1),
  ),
  filters: target(mutatedBytes(FILTERS.map(encoded)), (bytes, choice) => {
    const parameters = `/Predictor ${pick([1, 2, 15], choice)} /Columns ${(choice >> 4) % 9} /Colors ${(choice >> 8) % 5} /BitsPerComponent ${1 << ((choice >> 12) % 5)}`;
    for (const filter of FILTERS)
      attempt(() => streamOf(`/Filter/${filter} /DecodeParms<<${parameters}>>`, bytes).getBytes());
  }),
  cmap: target(mutatedText([samples.CMAP]), (bytes) => {
    const cmap = parseCMap(bytes, task(), () => undefined);
    for (const code of [0, 0x41, 0x44, 0x52, 0x8001])
      cmap.unicodeFor(code) + cmap.cidFor(code, cmap.codeLength(Uint8Array.of(code, 1), 0));
  }),
  sfnt: target(mutatedBytes(samples.SFNT), useFont),
  cff: target(mutatedBytes(samples.CFF), useFont),
  type1: target(mutatedText(samples.TYPE1), useFont),
  embedFont: target(mutatedBytes([samples.SHAPED, ...samples.SFNT]), (bytes, choice) =>
    roundTrip(embedFont(bytes), pick(["abc", "AB"], choice)),
  ),
  jpeg: target(mutatedBytes(samples.JPEG), (bytes, choice) => {
    attempt(() => PDImage.embed(PDDoc.create({ limits: LIMITS }), bytes));
    decodeJpeg(bytes, task(), { reduction: pick([1, 2, 4, 8], choice), fallbackHeight: choice & 4 ? 9 : undefined });
  }),
  jpx: target(mutatedBytes(samples.JPX), (bytes, choice) =>
    decodeJpx(bytes, task(), { reduction: pick([1, 1, 2, 8], choice), keepIndices: (choice & 4) > 0 }),
  ),
  jbig2: target(mutatedBytes(samples.JBIG2), (bytes) => decodeJbig2(bytes, undefined, task())),
  ccitt: target(mutatedBytes(samples.CCITT), (bytes, choice) => {
    const [byteAlign, endOfLine, endOfBlock, blackIs1] = [1, 2, 4, 8].map((bit) => (choice & bit) > 0);
    const size = { columns: pick([1, 61, 64, 1728], choice >> 4), rows: pick([0, 30], choice >> 6) };
    decodeCcitt(bytes, { k: ((choice >> 8) % 3) - 1, ...size, byteAlign, endOfLine, endOfBlock, blackIs1 }, task());
  }),
  png: target(mutatedBytes(samples.PNG), (bytes, choice) =>
    choice & 1 ? decodePng(bytes, task()) : PDImage.embed(PDDoc.create({ limits: LIMITS }), bytes).toBitmap(),
  ),
  icc: target(mutatedBytes(samples.ICC), (bytes) => {
    const transform = parseIccProfile(bytes);
    transform.toRgb([0, 0.5, 1, 0.2]);
    transform.convertPixels(bytes, 16, new Uint32Array(16), 0);
  }),
  function: target(mutatedText([latin1(samples.CALCULATOR)]), (bytes) => {
    const calculator = parseFunction(streamOf("/FunctionType 4 /Domain[0 1] /Range[0 1 0 1 0 1]", bytes), task());
    for (const x of [0, 0.3, 1]) calculator.evaluate([x], new Float64Array(3));
  }),
  xmp: target(mutatedText([latin1(samples.XMP)]), (bytes) => {
    const doc = PDDoc.open(pagePdf("", { catalog: "/Metadata 5 0 R", objects: { 5: stream("", bytes) } }));
    doc.info.title = `${doc.info.author} ${doc.info.created}`;
  }),
  richText: target(mutatedText([latin1(RICH_TEXT)]), (bytes) => {
    PDDoc.open(FORM).form.getField("person.notes").richValue = textOf(bytes);
  }),
  standardScripts: target(mutatedText(samples.SCRIPTS.map(latin1)), (bytes, choice) => {
    const doc = PDDoc.open(FORM);
    const trigger = pick(["format", "keystroke", "validate", "calculate"] as const, choice);
    doc.form.getField("zip").triggers.set(trigger, { type: "JavaScript", script: textOf(bytes) });
    fillForm(doc, { zip: pick(["12", "-1.5", "1/2/3", "1:30", "1e999"], choice >> 2) });
  }),
  formData: target(mutatedText(formData), (bytes) => PDDoc.open(FORM).form.import(bytes)),
};
