// Documents that use as much of PDF as we read, for the fuzzer to damage.
import * as pdf from "../../src/index";
import { addSample, SAMPLES } from "../pd/annotation/samples";
import { SAMPLE_VALUES, sampleForm } from "../pd/form/forms";
import { bytesOf, pageObjects, pdfText, stream } from "../support/pdf";
import { RICH_TEXT } from "./activities";
import { CALCULATOR, CCITT, CFF, CMAP, ICC, JBIG2, JPEG, JPX, SFNT, TYPE1, XMP } from "./samples";

const SIZE = { width: 100, height: 100 };
const RAMP = "<</FunctionType 2 /Domain[0 1] /N 1 /C0[0 0 1] /C1[1 0 0]>>";
const MESH = "/ColorSpace/DeviceGray /BitsPerFlag 8 /BitsPerCoordinate 8 /BitsPerComponent 8 /Decode[0 50 0 50 0 1]";
const noise = (length) => Uint8Array.from({ length }, (_, i) => (i * i * 37) % 251);
const image = (entries, data) => stream(`/Subtype/Image /Width 8 /Height 4 ${entries}`, data);
const named = (prefix, numbers) => numbers.map((number, i) => `/${prefix}${i} ${number} 0 R`).join(" ");

export const CONTENT = `q 1 0 0 1 2 2 cm /G gs 2 w 1 J 1 j 4 M [3 2] 1 d 0 0 m 9 30 30 9 30 30 c 5 20 l 1 2 3 4 v h W B* /X Do Q
/C0 cs .5 scn 1 1 9 9 re f /C1 CS .1 .2 .3 SCN 0 0 m 50 50 l S /C2 cs .2 .4 scn 9 9 9 9 re b 0 0 0 1 k
/Pattern cs /P scn 5 5 20 20 re f /Pattern CS /Q SCN 30 5 20 20 re s q 0 0 40 40 re W n /S0 sh /S1 sh /S2 sh /S3 sh /S4 sh /S5 sh Q 0 g
/P <</MCID 0 /ActualText (Word)>> BDC BT /F0 9 Tf 90 Tz 1 Tc 2 Tw 9 TL 2 80 Td [(Word A) 9 (B)] TJ /F1 9 Tf (AB) ' /F2 9 Tf 1 1 (AB) " ET EMC
q BT /F3 9 Tf 1 0 0 1 50 50 Tm 2 Ts (aa) Tj /F4 9 Tf T* 6 Tr (ABC) Tj /F5 9 Tf <00050009> Tj ET Q /Here MP
/OC /L BDC 20 2 0 20 60 0 cm /I0 Do /I1 Do /I2 Do /I3 Do /I4 Do /I5 Do EMC BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 61 62> EI`;

/** A page with each kind of font, image, colour space, function, pattern and shading. */
export function graphicsFile(content: string = CONTENT) {
  const resources = `/ExtGState<</G<</ca .5 /CA .5 /BM/Hue /LW 2 /D[[1 2] 0] /Font[20 0 R 9] /TR 31 0 R /SMask<</S/Luminosity /BC[1] /G 5 0 R>>>>>>
    /XObject<</X 5 0 R ${named("I", [10, 11, 12, 13, 14, 15])}>> /Font<<${named("F", [20, 21, 22, 23, 24, 25])}>>
    /Pattern<</P 6 0 R /Q<</PatternType 2 /Shading 40 0 R /Matrix[1 0 0 1 9 9]>>>> /Shading<<${named("S", [40, 41, 42, 43, 44, 45])}>>
    /ColorSpace<</C0 7 0 R /C1[/ICCBased 8 0 R] /C2[/DeviceN[/A/B][/CalRGB<</WhitePoint[.9 1 1] /Gamma[2 2 2]>>] 32 0 R]>>
    /Properties<</L<</Type/OCMD /OCGs[9 0 R] /VE[/Or 9 0 R [/Not 9 0 R]]>>>>`;
  const objects = {
    5: stream(
      "/Subtype/Form /BBox[0 0 30 30] /Matrix[1 0 0 1 0 0] /Group<</S/Transparency /K true /CS/DeviceGray>> /Resources<</XObject<</I 10 0 R>>/Font<</F 20 0 R>>>>",
      "1 g 0 0 20 20 re f /I Do BT /F 9 Tf (Word) Tj ET",
    ),
    6: stream(
      "/PatternType 1 /PaintType 1 /TilingType 1 /BBox[0 0 4 4] /XStep 5 /YStep 5 /Matrix[1 .5 0 1 0 0] /Resources<<>>",
      "0 0 m 4 4 l S",
    ),
    7: "[/Separation/Spot[/Lab<</WhitePoint[.9 1 1] /Range[-9 9 -9 9]>>] 30 0 R]",
    8: stream("/N 3 /Alternate/DeviceRGB /Range[0 1 0 1 0 1]", ICC[1]),
    9: "<</Type/OCG /Name(Layer) /Usage<</View<</ViewState/ON>>>>>>",
    10: image("/BitsPerComponent 4 /ColorSpace[/Indexed 7 0 R 1<00ff>] /Decode[0 15] /SMask 16 0 R", noise(16)),
    11: image("/BitsPerComponent 8 /ColorSpace/DeviceRGB /Filter/DCTDecode /Mask[0 9 0 9 0 9]", JPEG[2]),
    12: image("/Filter/JPXDecode /SMaskInData 1 /Mask 13 0 R", JPX[0]),
    13: image("/ImageMask true /Filter/CCITTFaxDecode /DecodeParms<</K -1 /Columns 8 /Rows 4>>", CCITT[4]),
    14: image("/BitsPerComponent 1 /ColorSpace/DeviceGray /Filter[/JBIG2Decode] /OC 9 0 R", JBIG2[1]),
    15: image(
      "/BitsPerComponent 16 /ColorSpace/DeviceCMYK /Interpolate true /Filter/LZWDecode /DecodeParms<</Predictor 12 /Colors 4 /Columns 8 /BitsPerComponent 16>>",
      [128, 0, 32, 80, 16],
    ),
    16: image("/BitsPerComponent 8 /ColorSpace/DeviceGray /Matte[0]", noise(32)),
    20: "<</Type/Font /Subtype/Type1 /BaseFont/Helvetica /Encoding<</BaseEncoding/WinAnsiEncoding /Differences[66/Euro]>>>>",
    21: "<</Type/Font /Subtype/Type1 /BaseFont/Own /FirstChar 65 /LastChar 66 /Widths[500 600] /FontDescriptor<</Flags 4 /Ascent 700 /Descent -200 /FontBBox[0 0 900 900] /FontFile 26 0 R>>>>",
    22: "<</Type/Font /Subtype/TrueType /BaseFont/ABCDEF+Own /Encoding/MacRomanEncoding /FontDescriptor<</Flags 32 /MissingWidth 500 /FontFile2 27 0 R>>>>",
    23: `<</Type/Font /Subtype/Type3 /FontBBox[0 0 9 9] /FontMatrix[.1 0 0 .1 0 0] /FirstChar 97 /Widths[10] /Encoding<</Differences[97/a]>> /CharProcs<</a 17 0 R>>>>`,
    17: stream("", "10 0 0 0 9 9 d1 0 0 m 9 0 l 5 9 l B"),
    24: "<</Type/Font /Subtype/Type0 /Encoding 29 0 R /ToUnicode 29 0 R /DescendantFonts[<</Subtype/CIDFontType2 /CIDToGIDMap 16 0 R /DW 900 /W[1[500] 2 3 400] /FontDescriptor<</FontFile2 27 0 R>>>>]>>",
    25: "<</Type/Font /Subtype/Type0 /Encoding/Identity-V /DescendantFonts[<</Subtype/CIDFontType0 /CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 0>> /DW2[880 -1000] /W2[5[-500 250 700] 9 9 -500 250 700] /FontDescriptor<</FontFile3 28 0 R>>>>]>>",
    26: stream("", TYPE1[0]),
    27: stream("", SFNT[0]),
    28: stream("/Subtype/CIDFontType0C", CFF[1]),
    29: stream("/UseCMap/Identity-H", CMAP),
    30: stream("/FunctionType 4 /Domain[0 1] /Range[0 1 0 1 0 1]", CALCULATOR),
    31: "<</FunctionType 2 /Domain[0 1] /N 2>>",
    32: stream(
      "/FunctionType 0 /Domain[0 1 0 1] /Range[0 1 0 1 0 1] /Size[2 2] /BitsPerSample 8 /Encode[0 1 0 1]",
      noise(12),
    ),
    33: `<</FunctionType 3 /Domain[0 1] /Functions[${RAMP} 30 0 R] /Bounds[.5] /Encode[0 1 1 0]>>`,
    40: "<</ShadingType 2 /ColorSpace/DeviceRGB /Coords[0 0 40 9] /Extend[true false] /Function 33 0 R /Background[1 1 0]>>",
    41: "<</ShadingType 3 /ColorSpace 7 0 R /Coords[9 9 0 9 9 30] /Domain[0 1] /Function[31 0 R] /BBox[0 0 30 30]>>",
    42: "<</ShadingType 1 /ColorSpace/DeviceRGB /Matrix[9 0 0 9 0 0] /Function 32 0 R>>",
    43: stream(`/ShadingType 4 ${MESH} /Function 31 0 R`, noise(24)),
    44: stream(`/ShadingType 5 ${MESH} /VerticesPerRow 2`, noise(18)),
    45: stream(`/ShadingType 6 ${MESH}`, noise(60)),
  };
  const catalog =
    "/OCProperties<</OCGs[9 0 R] /D<</Order[9 0 R] /AS[<</Event/View /OCGs[9 0 R] /Category[/View]>>]>>>>";
  return bytesOf(pdfText(pageObjects(content, { resources, objects, catalog, page: "/Rotate 90 /Thumb 16 0 R" })));
}

function addTags(doc, page) {
  const root = pdf.PDSTreeRoot.create(doc, { language: "en", title: "Report" });
  const body = root.add("Document");
  const put = (text, y, tag, on = page) => pdf.drawText(on, text, { x: 9, y, fontSize: 8, tag });
  root.roleMap.set("Title", "H1");
  root.classMap.add("Wide", pdf.PDSAttrObj.create("Layout", { Width: 90 }));
  put("Word", 90, body.add("Title", { id: "title", namespace: "http://iso.org/pdf2/ssn" }));
  const paragraph = body.add("P", { actualText: "Word", language: "fr" });
  paragraph.addClass("Wide");
  paragraph.setUserProperty("Price", 5);
  put("See", 80, paragraph);
  put("more", 5, paragraph, doc.getPage(0));
  const action = { type: "URI", uri: "https://example.com/" };
  paragraph.add("Link").insertKid(page.annotations.add({ subtype: "Link", rect: [9, 78, 40, 88], action }));
  const item = body.add("L", { attributes: { List: { ListNumbering: "Decimal" } } }).add("LI");
  put("1.", 70, item.add("Lbl"));
  put("first", 60, item.add("LBody"));
  const table = body.add("Table");
  put(
    "Head",
    50,
    table.add("TR").add("TH", { id: "head", attributes: { Table: { ColSpan: 2, RowSpan: 1, Scope: "Column" } } }),
  );
  put("Cell", 40, table.add("TR").add("TD", { attributes: { Table: { Headers: ["head"] } } }));
  const pixel = pdf.PDImage.fromBitmap(doc, { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 9) });
  pdf.drawImage(page, pixel, { x: 60, y: 9, width: 9, tag: body.add("Figure", { alt: "Red" }) });
  pdf.drawLine(page, { from: [0, 4], to: [90, 4], tag: "artifact" });

  const inForm = doc.cos.createStream(bytesOf("/Span<</MCID 0>>BDC 0 0 5 5 re f EMC"));
  inForm.dict.setName("Subtype", "Form");
  inForm.dict.set("BBox", [0, 0, 9, 9]);
  page.resources.getDict("XObject").set("Tagged", inForm);
  page.cos.getArray("Contents").push(doc.cos.createStream(bytesOf("/Tagged Do")));
  body.add("Span").insertKid(pdf.PDSMarkedContent.create(page, 0, { stream: inForm }));
}

function addNavigation(doc) {
  doc.destinations.set("end", { page: 1, fit: "FitH", top: 50 });
  const part = doc.bookmarks.add({ title: "Part", destination: 0, isOpen: true });
  part.add({ title: "Chapter", destination: "end" }).add({ title: "Section", destination: 1 });
  part.add({ title: "Next", action: { type: "Named", name: "NextPage", next: [{ type: "GoTo", destination: 1 }] } });
  for (const destination of ["end", 1])
    doc.getPage(0).annotations.add({ subtype: "Link", rect: [0, 0, 9, 9], destination });
  doc.pageLabels = [
    { index: 0, style: "lowerRoman", start: 3 },
    { index: 1, style: "upperLetters", prefix: "A-" },
  ];
  doc.viewerPreferences.openAction = { page: 1, fit: "Fit" };
  doc.scripts.set("helpers", "var a = 1;");
  pdf.PDTriggers.of(doc.getPage(0)).set("open", { type: "ResetForm" });
}

function addLayers(doc) {
  const [first, second] = [pdf.PDOCG.create(doc, "One"), pdf.PDOCG.create(doc, "Two", { visible: false })];
  const config = pdf.PDOCConfig.defaultOf(doc);
  config.radioGroups = [[first, second]];
  config.order = [{ label: "All", children: [{ group: first }, { group: second }] }];
  pdf.PDOCConfig.create(doc, "Other");
  const layer = pdf.PDOCMD.create(doc, { expression: ["and", first, ["not", second]] });
  pdf.drawText(doc.getPage(0), "Word", { x: 9, y: 20, layer });
}

/** Tags, navigation and layers, over a page tree of two levels. */
export function taggedFile() {
  const doc = pdf.PDDoc.create();
  for (let i = 0; i < 3; i++) doc.addPage(SIZE);
  addTags(doc, doc.getPage(1));
  addNavigation(doc);
  addLayers(doc);
  doc.form
    .addField({ type: "text", name: "a.b", page: doc.getPage(1), rect: [50, 50, 90, 60] })
    .addWidget({ page: doc.getPage(2), rect: [0, 0, 50, 9] });
  const [top, last] = [doc.cos.root.getDict("Pages"), doc.getPage(2).cos];
  const branch = doc.cos.add({ Type: new pdf.CosName("Pages"), Parent: top, Kids: [last], Count: 1, Rotate: 90 });
  last.set("Parent", branch);
  top.getArray("Kids").set(2, branch);
  const [thread, bead] = [doc.cos.add({}), doc.cos.add({ P: last, R: [0, 0, 9, 9] })];
  for (const [key, value] of Object.entries({ T: thread, N: bead, V: bead })) bead.set(key, value);
  thread.set("F", bead);
  last.set("B", [bead]);
  doc.cos.root.set("Threads", [thread]);
  return doc.save();
}

/** Each type of field, filled. */
export function formFile() {
  const doc = sampleForm();
  doc.form.fill({ ...SAMPLE_VALUES, "person.name": "Word" });
  doc.form.getField("person.notes").richValue = RICH_TEXT;
  const zip = doc.form.addField({
    type: "text",
    name: "zip",
    page: doc.addPage(SIZE),
    rect: [0, 0, 90, 20],
    comb: true,
    maxLength: 5,
  });
  zip.widgets[0].update({ backgroundColor: "#ffd", borderColor: "#000", rotation: 90 });
  zip.triggers.set("format", { type: "JavaScript", script: 'AFNumber_Format(2, 0, 0, 0, "$", true);' });
  doc.cos.root.getDict("AcroForm").set("CO", [zip.cos]);
  return doc.save();
}

/** Each subtype of annotation, with attachments, a portfolio, media and XMP. */
export function annotatedFile() {
  const doc = pdf.PDDoc.create();
  const page = doc.addPage(SIZE);
  const [note] = SAMPLES.map((sample) => addSample(page, sample));
  note.popup = { isOpen: true };
  note.reply({ contents: "Yes", author: "Bo" });
  note.setState("Completed", { author: "Ann" });
  doc.attachments.add("table.csv", bytesOf("a,b"), { relationship: "Data", mimeType: "text/csv", page });
  const portfolio = pdf.PDCollection.create(doc);
  portfolio.schema.set("subject", { type: "text", label: "Subject" });
  portfolio.sortOrder = [{ field: "subject" }];
  portfolio.setValue(portfolio.createFolder("Letters/Old").addFile("offer.txt", bytesOf("Dear")), "subject", "Offer");
  const clip = pdf.PDMediaClip.create(
    pdf.PDFileSpec.embed(doc, bytesOf("film"), { name: "a.mp4", mimeType: "video/mp4" }),
  );
  const rendition = pdf.PDRendition.create(clip.createSection({ startAt: 3, endAt: 8 }), {
    settings: { volume: 80 },
    criteria: { minBandwidth: 5 },
  });
  pdf.PDScreen.add(doc.addPage(SIZE), { rect: [0, 0, 50, 50], rendition: pdf.PDRendition.createSelector([rendition]) });
  doc.cos.root.set("Metadata", doc.cos.createStream(bytesOf(XMP)));
  return doc.save();
}
