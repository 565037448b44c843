// Small files that ask for too much, each with the limit that must refuse it, or with none if it can be served.
import { readFileSync } from "node:fs";
import { constants, deflateRawSync, deflateSync } from "node:zlib";
import * as pdf from "../../src/index";
import { longs, words } from "../support/binary";
import { bytesOf, chain, pageObjects, pagePdf, pdfText, stream, times } from "../support/pdf";

/** Flate data of so many MiB. A fully flushed block stands alone, so it can be repeated. */
function inflating(mebibytes: number, fill = " ") {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, fill), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(mebibytes).fill(block), Buffer.from([3, 0])]);
}
const packed = (data, entries = "") => stream(`${entries} /Filter[/FlateDecode/FlateDecode]`, deflateSync(data));
const withContent = (body, parts = {}) => pagePdf("", { ...parts, objects: { ...parts.objects, 4: body } });
/** A page whose content is 6 MiB of one phrase. */
const repeating =
  (phrase, before = "", after = "", parts = { resources: FONT }) =>
  () =>
    withContent(packed(deflateSync(before + phrase.repeat((6 * 2 ** 20) / phrase.length) + after)), parts);

function patched(path: string, marker: number[], offset: number, bytes: number[]) {
  const copy = readFileSync(path);
  copy.set(bytes, copy.indexOf(Buffer.from(marker)) + offset);
  return copy;
}

const FONT = "/Font<</F<</Subtype/Type1 /BaseFont/Helvetica>>>>";
const TEXT = "BT /F 9 Tf 9 9 Td (Word) Tj ET";
const FIRST = "/XObject<</X 5 0 R>>";
const GRAY = "/ColorSpace/DeviceGray /BitsPerComponent 8";
const HUGE = 2 ** 31 - 1;
const image = (entries, data) => () =>
  pagePdf("99 0 0 99 0 0 cm /X Do", { resources: FIRST, objects: { 5: stream(`/Subtype/Image ${entries}`, data) } });
const codedImage = (filter, data) => image(`/Width 9 /Height 9 ${GRAY} /Filter/${filter}`, data);
const form = (content, entries = "") => stream(`/Subtype/Form /BBox[0 0 99 99] ${entries}`, content);
const forms =
  (depth, uses, last, around = "") =>
  () =>
    pagePdf(`${TEXT} /X Do`, {
      catalog: "/StructTreeRoot<<>>",
      resources: FONT + FIRST,
      objects: chain(
        depth,
        (next) => form(around + "/X Do ".repeat(uses), `/Resources<</XObject<</X ${next}>>>>`),
        form(last),
      ),
    });
const PAINT = "/Pattern cs /P scn 0 0 99 99 re f ";
const patterns = () =>
  pagePdf(PAINT, {
    resources: "/Pattern<</P 5 0 R>>",
    objects: chain(12, (next) =>
      stream(
        `/PatternType 1 /PaintType 1 /BBox[0 0 99 99] /XStep 99 /YStep 99 /Resources<</Pattern<</P ${next}>>>>`,
        PAINT.repeat(10),
      ),
    ),
  });
const withObject =
  (body, parts = {}) =>
  () =>
    pagePdf(parts.content ?? "", { ...parts, objects: { 5: body() } });
const withFont = (entries, body = () => "null") =>
  withObject(body, { content: TEXT, resources: `/Font<</F<<${entries}>>>>` });
const CID_FONT = "/Subtype/Type0 /Encoding/Identity-H /DescendantFonts";

const opened = (use) => (file, limits) => use(pdf.PDDoc.open(file, { limits }));
const decode = opened((doc) => doc.getPage(0).cos.getStream("Contents").getBytes());
const render = opened((doc) => pdf.renderPage(doc.getPage(0)));
const text = opened((doc) => pdf.extractText(doc.getPage(0)));
const elements = opened((doc) => {
  for (const _ of pdf.PDEContent.fromPage(doc.getPage(0)).descendants({ forms: true }));
});
const replace = opened((doc) => pdf.replaceText({ page: doc.getPage(0), quads: [[9, 18, 30, 18, 9, 7, 30, 7]] }, "a"));
const checkTags = opened((doc) => pdf.checkTags(doc));
const load = opened((doc) => doc.cos.getObject(5));
const save = opened((doc) => doc.save());
const title = opened((doc) => doc.info.title);
const xmp = (body) => withObject(() => packed(deflateSync(body())), { catalog: "/Metadata 5 0 R" });
const pageWith = (content) => () => pagePdf(content);
const refs = (count) => times(count, (i) => `${10 + i} 0 R`).join(" ");
/** Object 5 is one large thing that each of many objects, from 10 on, refers to. */
const sharing = (shared, count, body, parts) => () =>
  pagePdf("", {
    ...parts,
    objects: { 5: shared(), ...Object.fromEntries(times(count, (i) => [10 + i, body(i)])), ...parts.objects },
  });
const longText = () => `(${"a".repeat(2 ** 20)})`;
const tagsOf = (entries, shared = longText) =>
  sharing(shared, 5000, () => `<<${entries}>>`, { catalog: `/StructTreeRoot<</K[${refs(5000)}]>>` });
const fieldsOf = (entries, shared = longText) =>
  sharing(shared, 5000, (i) => `<</FT/Tx /T(${i}) ${entries}>>`, { catalog: `/AcroForm<</Fields[${refs(5000)}]>>` });
const pagesOf = (entries, shared, catalog = "") =>
  sharing(shared, 3000, () => `<</Type/Page /Parent 2 0 R /MediaBox[0 0 9 9] ${entries}>>`, {
    catalog,
    objects: { 2: `<</Type/Pages /Count 3000 /Kids[${refs(3000)}]>>` },
  });
const exported = (method) => opened((doc) => pdf.PDSTreeRoot.of(doc)[method]());
const merge = opened((doc) => pdf.PDDoc.create({ limits: doc.cos.store.limits }).addPages(doc));
const withoutXref = (objects) => bytesOf(pdfText({ ...pageObjects(""), ...objects }).replace("startxref", ""));
/** Object 5 lies in an object stream, where it can be long at no cost. */
const inflatedObject = (body, parts) => () =>
  withoutXref({
    ...pageObjects("", parts),
    6: packed(deflateSync(Buffer.from(`5 0 ${body()}`, "latin1")), "/Type/ObjStm /N 1 /First 4"),
  });
const annotated = (entries) =>
  inflatedObject(() => `<</Rect[0 0 99 99] /C[0] /DA(/Helv 0 Tf) ${entries()}>>`, {
    page: "/Annots[5 0 R]",
    catalog: "/AcroForm<</Fields[]>>",
  });
const language = opened((doc) => doc.viewerPreferences.language);
const WAYS = { render, text, elements, replace, checkTags };

// biome-ignore format: a case to a line
const CASES = [
  ["an inflate bomb of 1 GiB", "maxStreamBytes", () => withContent(stream("/Filter/FlateDecode", inflating(1024))), decode],
  ["two chained Flate filters", "maxStreamBytes", () => withContent(packed(inflating(4096))), text],
  ["Flate, then run lengths", "maxStreamBytes", () => withContent(stream("/Filter[/FlateDecode/RunLengthDecode]", inflating(15, "\x81"))), decode],
  ["Flate, then ASCII85 zeros", "maxStreamBytes", () => withContent(stream("/Filter[/FlateDecode/ASCII85Decode]", inflating(15, "z"))), decode],
  ["100,000 filters", "maxNesting", () => withContent(stream(`/Filter[${"/ASCIIHexDecode".repeat(1e5)}]`, "")), decode],
  ["one content stream listed 100,000 times", "maxStreamBytes", () => withContent(`[${"5 0 R ".repeat(1e5)}]`, { objects: { 5: packed(inflating(1)) } }), render],
  ["a huge object number", "maxObjects", () => bytesOf(pdfText({ ...pageObjects(""), 4000000000: "1" })), save],
  ["a huge /Size and /Count", undefined, () => bytesOf(pdfText({ ...pageObjects(""), 2: `<</Kids[3 0 R] /Count ${HUGE}>>` }, `/Root 1 0 R /Size ${HUGE}`)), opened((doc) => [doc.pages, doc.save()])],
  ["a huge /Length", undefined, () => withContent(`<</Length ${HUGE}>>stream\nq\nendstream`), decode],
  ["a huge page", "maxPixels", () => pagePdf("", { size: [1e6, 1e6] }), render],
  ["a huge image with no data", undefined, image(`/Width 1000000 /Height 1000000 ${GRAY}`, "a"), render],
  ["a huge image", "maxPixels", image("/Width 8192 /Height 8192 /ImageMask true /Filter/FlateDecode", inflating(8)), render],
  ["a huge JPEG", "maxPixels", codedImage("DCTDecode", patched("test/codec/jpeg/fixtures/arithmetic.jpg", [0xff, 0xc9], 5, words(60000, 60000))), render],
  ["a huge JPEG 2000", "maxPixels", codedImage("JPXDecode", patched("test/codec/jpx/fixtures/gray.j2k", [0xff, 0x51], 6, longs(1e6, 1e6, 0, 0, 1e6, 1e6))), render],
  ["a huge JBIG2 page", "maxPixels", codedImage("JBIG2Decode", patched("test/codec/jbig2/fixtures/annex-h.jb2", [48, 0, 1, ...longs(19)], 7, longs(1e6, 1e6))), render],
  ["a huge fax", "maxPixels", image(`/Width ${HUGE} /Height 9 /ImageMask true /Filter/CCITTFaxDecode /DecodeParms<</K -1 /Columns ${HUGE}>>`, "\xff\xff"), render],
  ["a huge PNG", "maxPixels", () => patched("docs/images/plain.png", [0x49, 0x48], 4, longs(1e6, 1e6)), (file, limits) => pdf.PDImage.embed(pdf.PDDoc.create({ limits }), file)],
  ["a huge predictor row", undefined, () => withContent(stream(`/Filter/FlateDecode /DecodeParms<</Predictor 12 /Columns ${HUGE}>>`, deflateSync("\0q"))), render],
  ["a huge table of samples", undefined, withObject(() => stream(`/FunctionType 0 /Domain[0 1] /Range[0 1] /Size[${HUGE}] /BitsPerSample 32`, "a"), { content: "/S sh", resources: "/Shading<</S<</ShadingType 2 /ColorSpace/DeviceGray /Coords[0 0 9 9] /Function 5 0 R>>>>" }), render],
  ["huge ranges of widths", undefined, withFont(`${CID_FONT}[<</W[${`0 ${HUGE} 500 `.repeat(1e4)}]>>]`), text],
  ["huge ranges in a CMap", undefined, withFont(`${CID_FONT}[<<>>] /ToUnicode 5 0 R`, () => stream("", "1 beginbfrange <00000000> <ffffffff> <0041> endbfrange ".repeat(1e4))), text],
  ["nested arrays", "maxNesting", withObject(() => "[".repeat(1e6)), load],
  ["nested dictionaries", "maxNesting", withObject(() => "<</A".repeat(1e6)), load],
  ["nested XML", "maxNesting", xmp(() => "<a>".repeat(1e6)), title],
  ["millions of XML elements", "maxStreamBytes", xmp(() => `<a>${"<b/>".repeat(3e6)}</a>`), title],
  ["XML entities that multiply each other", undefined, xmp(() => `<!DOCTYPE a [${Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};&e${i + 1};">`).join("")}]><a>&e0;</a>`), title],
  ["nested tags", "maxNesting", () => pagePdf("", { catalog: "/StructTreeRoot<</K 5 0 R>>", objects: chain(1e4, (next) => `<</S/Div /K ${next}>>`) }), opened((doc) => pdf.PDSTreeRoot.of(doc).toHTML())],
  ["patterns that multiply each other", "maxOperators", patterns, render],
  ["endless dashes", undefined, pageWith("[.000001] 0 d -1000000000000 50 m 1000000000000 50 l S"), render],
  ["endless dashes of no length", undefined, pageWith("1 J [0 0] 0 d 0 50 m 99 50 l S"), render],
  ["many strokes of many dashes", "maxOperators", repeating("0 0 m 99 99 l S ", "1 J [.1] 0 d "), render],
  ...Object.entries(WAYS).flatMap(([way, use]) => [
    [`nested forms: ${way}`, "maxNesting", forms(300, 1, ""), use],
    // What is only drawn costs time, and what is kept costs memory.
    [`forms that multiply each other: ${way}`, use === render || use === text ? "maxOperators" : "maxStreamBytes", forms(12, 10, ""), use],
    [`forms that multiply text: ${way}`, use === render ? "maxOperators" : "maxStreamBytes", forms(12, 10, `BT /F 9 Tf (${"Word ".repeat(4)}) Tj ET`), use],
  ]),
  ["nested forms in nested marks", "maxNesting", forms(300, 1, "", "/A BMC ".repeat(250)), checkTags],
  ["endless saves of the state", "maxOperators", repeating("q "), render],
  ["endless marks in text", "maxStreamBytes", repeating("/A BMC "), text],
  ["endless marks as elements", "maxStreamBytes", repeating("/A<</B[[][][][][][][][]]>>DP "), elements],
  ["endless clips", "maxStreamBytes", repeating("0 0 9 9 re W n "), render],
  ["endless text clips", "maxStreamBytes", repeating("(a)Tj ", "BT /F 9 Tf 7 Tr "), render],
  ["endless parameters", "maxStreamBytes", repeating("1 i "), elements],
  ["endless paths as elements", "maxStreamBytes", repeating("0 0 1 1 re f "), elements],
  ["an endless string", undefined, repeating("Word ", "BT /F 9 Tf (", ") Tj ET"), text],
  ["an endless dictionary as an operand", "maxStreamBytes", repeating("[]", "/A<</B[", "]>>DP"), render],
  ["one long text in many tags, as HTML", "maxStreamBytes", tagsOf("/S/Figure /Alt 5 0 R"), exported("toHTML")],
  ["one long text in many tags, as Markdown", "maxStreamBytes", tagsOf("/S/P /ActualText 5 0 R"), exported("toMarkdown")],
  ["one long attribute in many tags", "maxStreamBytes", tagsOf("/S/P /A 5 0 R", () => `<</O/Layout /A[${"1 ".repeat(1e5)}]>>`), exported("toJSON")],
  ["one long user property in many tags", "maxStreamBytes", tagsOf("/S/P /A<</O/UserProperties /P[<</N(a) /V 5 0 R>>]>>"), exported("exportUserProperties")],
  ...["json", "xfdf", "fdf"].map((format) => [`shared: one long value in many fields, as ${format}`, "maxStreamBytes", fieldsOf("/V 5 0 R"), opened((doc) => doc.form.export(format))]),
  ["one long name over many fields", "maxStreamBytes", sharing(() => `<</T${longText()} /Kids[${refs(5000)}]>>`, 5000, (i) => `<</FT/Tx /T(${i}) /Parent 5 0 R>>`, { catalog: "/AcroForm<</Fields[5 0 R]>>" }), opened((doc) => doc.form.values)],
  ["one long list of annotations on many pages", "maxStreamBytes", pagesOf("/Annots 5 0 R", () => `[${"<</Subtype/Text /Rect[0 0 9 9]>>".repeat(1e4)}]`), merge],
  ["a huge MCID on many pages", "maxStreamBytes", pagesOf("", () => `<</S/P /K[${times(3000, (i) => `<</Pg ${10 + i} 0 R /MCID 1000000>>`).join("")}]>>`, "/StructTreeRoot<</K 5 0 R>>"), merge],
  ["a long text in UTF-16", undefined, inflatedObject(() => `(\xfe\xff${"NN".repeat(8e6)})`, { catalog: "/Lang 5 0 R" }), language],
  ["a long text in PDFDocEncoding", undefined, inflatedObject(() => `(${"\x80".repeat(16e6)})`, { catalog: "/Lang 5 0 R" }), language],
  ["a long name", undefined, inflatedObject(() => `/${"\x80".repeat(16e6)}`), load],
  ["a long value to draw in a field", undefined, annotated(() => `/Subtype/Widget /FT/Tx /Ff 4096 /V(${"a ".repeat(7e6)})`), render],
  ["a long list to draw", undefined, annotated(() => `/Subtype/Widget /FT/Ch /Opt[${`(${"a".repeat(300)})`.repeat(4e4)}]`), render],
  ["a comb of endless cells", undefined, annotated(() => `/Subtype/Widget /FT/Tx /Ff 16777216 /MaxLen ${HUGE} /MK<</BC[0]>> /V(a)`), render],
  ["an endless cloud", undefined, annotated(() => `/Subtype/Square /BE<</S/C /I .001>> /Rect[0 0 ${HUGE} ${HUGE}]`), render],
  ["many endless clouds", "maxOperators", annotated(() => `/Subtype/Polygon /BE<</S/C /I 1>> /Vertices[${"0 0 99999 9 ".repeat(1e5)}]`), render],
  ["many endless squiggles", "maxOperators", annotated(() => `/Subtype/Squiggly /QuadPoints[${`0 1 ${HUGE} 1 0 0 ${HUGE} 0 `.repeat(1e5)}]`), render],
  ["many large objects in an object stream", "maxStreamBytes", () => {
    const index = times(100, (i) => `${10 + i} ${i * 40_002} `).join("");
    const data = deflateSync(index + `[${"[]".repeat(20_000)}]`.repeat(100));
    return withoutXref({ 6: packed(data, `/Type/ObjStm /N 100 /First ${index.length}`) });
  }, opened((doc) => [...doc.cos.objects()])],
  ["an endless array in an object stream", "maxStreamBytes", () => withoutXref({ 6: packed(deflateSync(`5 0 [${"<<>>".repeat(3e6)}]`), "/Type/ObjStm /N 1 /First 4") }), load],
];

export const BOMBS = Object.fromEntries(CASES.map(([name, limit, make, use]) => [name, { limit, make, use }]));
