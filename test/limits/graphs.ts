// Each place where an object can name others of its kind, tied into a cycle, a long chain, and a chain that doubles.
import { PDDoc } from "../../src/index";
import { ANNOTATING, ASSEMBLING, attempt, DRAWING, FILLING, TAGGING } from "../fuzz/activities";
import { chain, pagePdf, stream } from "../support/pdf";

const FIRST = "5 0 R";
const TEXT = "BT /F 9 Tf 9 9 Td (Word) Tj ET";
const FONT = "/Font<</F<</Subtype/Type1 /BaseFont/Helvetica>>>>";
const WIDGET = "/Subtype/Widget /Rect[0 0 50 20] /FT/Tx";
const CELL = "/PatternType 1 /PaintType 1 /BBox[0 0 9 9] /XStep 9 /YStep 9";
const inCatalog = (catalog) => ({ catalog });
const onPage = (annot) => ({ page: `/Annots[${annot}]` });
const painted = (content, resources) => ({ content, resources });
const form = (entries, content) => stream(`/Subtype/Form /BBox[0 0 99 99] ${entries}`, content);
const tags = (entries) => inCatalog(`/StructTreeRoot<<${entries}>>`);
const layers = (entries) => inCatalog(`/OCProperties<</OCGs[] /D<<${entries}>>>>`);

/** Where the first object hangs, and an object that names the next, twice if it can. */
// biome-ignore format: a kind to a line
const KINDS = {
  references: [inCatalog(`/Outlines ${FIRST}`), (next) => next],
  "stream lengths": [painted("/X Do", `/XObject<</X ${FIRST}>>`), (next) => `<</Subtype/Form /Length ${next}>>stream\nq\nendstream`],
  "page tree kids": [{ objects: { 2: `<</Type/Pages /Kids[3 0 R ${FIRST}] /Count 2>>` } }, (next) => `<</Type/Pages /Count 1 /Kids[${next} ${next}]>>`],
  "page tree parents": [{ page: `/Parent ${FIRST}` }, (next) => `<</Type/Pages /Parent ${next}>>`],
  "name trees": [inCatalog(`/Names<</Dests ${FIRST} /EmbeddedFiles ${FIRST} /JavaScript ${FIRST}>>`), (next) => `<</Limits[(a)(z)] /Kids[${next} ${next}]>>`],
  "number trees": [inCatalog(`/PageLabels ${FIRST} /StructTreeRoot<</ParentTree ${FIRST}>>`), (next) => `<</Limits[0 9] /Kids[${next} ${next}]>>`],
  bookmarks: [inCatalog(`/Outlines<</First ${FIRST}>>`), (next) => `<</Title(a) /Dest[3 0 R/Fit] /Count 1 /First ${next} /Next ${next} /Parent ${next}>>`],
  destinations: [onPage(`<</Subtype/Link /Rect[0 0 9 9] /Dest ${FIRST}>>`), (next) => `<</D ${next}>>`],
  actions: [onPage(`<</Subtype/Link /Rect[0 0 9 9] /A ${FIRST}>>`), (next) => `<</S/GoTo /D[3 0 R/Fit] /Next[${next} ${next}]>>`],
  "embedded targets": [onPage(`<</Subtype/Link /Rect[0 0 9 9] /A<</S/GoToE /D(a) /T ${FIRST}>>>>`), (next) => `<</R/C /N(a) /T ${next}>>`],
  "field kids": [inCatalog(`/AcroForm<</Fields[${FIRST}]>>`), (next) => `<</T(a) /Kids[${next} ${next}] /FT/Tx>>`],
  "field parents": [{ ...onPage(`<<${WIDGET} /Parent ${FIRST}>>`), catalog: "/AcroForm<</Fields[]>>" }, (next) => `<</T(a) /Parent ${next}>>`],
  "field values": [inCatalog(`/AcroForm<</Fields[<<${WIDGET} /FT/Ch /T(a) /V ${FIRST} /Opt ${FIRST}>>]>>`), (next) => `[${next} ${next}]`],
  replies: [onPage(`${FIRST} 6 0 R`), (next) => `<</Subtype/Text /Rect[0 0 9 9] /IRT ${next} /Popup ${next} /Parent ${next}>>`],
  tags: [tags(`/K ${FIRST}`), (next) => `<</S/Sect /Pg 3 0 R /K[0 ${next} ${next}]>>`],
  "tag parents": [{ ...tags(`/K ${FIRST} /ParentTree<</Nums[0[${FIRST}]]>>`), page: "/StructParents 0", content: `/P<</MCID 0>>BDC ${TEXT} EMC` }, (next) => `<</S/P /K 0 /P ${next}>>`],
  "tag attributes": [tags(`/K<</S/P /Pg 3 0 R /K 0 /A<</O/Layout /BBox ${FIRST}>> /C ${FIRST}>>`), (next) => `[${next} ${next}]`],
  namespaces: [tags(`/K<</S/A /Pg 3 0 R /K 0 /NS ${FIRST}>>`), (next) => `<</NS(a) /RoleMapNS<</A[/A ${next}]>>>>`],
  beads: [{ catalog: `/Threads[<</F ${FIRST}>>]`, page: `/B[${FIRST}]` }, (next) => `<</P 3 0 R /N ${next} /V ${next}>>`],
  "layer order": [layers(`/Order ${FIRST}`), (next) => `[(a) ${next} ${next}]`],
  "layer expressions": [{ ...layers(""), ...painted(`/OC/L BDC ${TEXT} EMC`, `/Properties<</L<</Type/OCMD /VE ${FIRST}>>>>`) }, (next) => `[/And ${next} ${next}]`],
  folders: [inCatalog(`/Collection<</Folders ${FIRST}>>`), (next) => `<</ID ${parseInt(next, 10)} /Name(a) /Child ${next} /Next ${next} /Parent ${next}>>`],
  renditions: [onPage(`<</Subtype/Screen /Rect[0 0 9 9] /A<</S/Rendition /OP 0 /R ${FIRST}>>>>`), (next) => `<</S/SR /R[${next} ${next}]>>`],
  "media clips": [onPage(`<</Subtype/Screen /Rect[0 0 9 9] /A<</S/Rendition /OP 0 /R<</S/MR /C ${FIRST}>>>>>>`), (next) => `<</S/MCS /D ${next}>>`],
  functions: [painted("/S sh", `/Shading<</S<</ShadingType 2 /ColorSpace/DeviceGray /Coords[0 0 9 9] /Function ${FIRST}>>>>`), (next) => `<</FunctionType 3 /Domain[0 1] /Bounds[.5] /Encode[0 1 0 1] /Functions[${next} ${next}]>>`],
  "colour spaces": [painted("/C cs 0 0 9 9 re f", `/ColorSpace<</C ${FIRST}>>`), (next) => `[/Indexed ${next} 0 <00>]`],
  "image masks": [painted("/X Do", `/XObject<</X ${FIRST}>>`), (next) => stream(`/Subtype/Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace/DeviceGray /SMask ${next} /Mask ${next}`, "a")],
  CMaps: [painted(TEXT, `/Font<</F<</Subtype/Type0 /Encoding ${FIRST} /ToUnicode ${FIRST} /DescendantFonts[<<>>]>>>>`), (next) => stream(`/UseCMap ${next}`, "")],
  "descendant fonts": [painted(TEXT, `/Font<</F ${FIRST}>>`), (next) => `<</Subtype/Type0 /Encoding/Identity-H /DescendantFonts[${next}]>>`],
  forms: [{ ...painted(`${TEXT} /X Do`, `${FONT} /XObject<</X ${FIRST}>>`), ...tags("") }, (next) => form(`/Resources<</XObject<</X ${next}>>>>`, "/X Do /X Do")],
  patterns: [painted("/Pattern cs /P scn 0 0 9 9 re f", `/Pattern<</P ${FIRST}>>`), (next) => stream(`${CELL} /Resources<</Pattern<</P ${next} /Q ${next}>>>>`, "/Pattern cs /P scn 0 0 9 9 re f /Q scn 0 0 9 9 re f")],
  "soft masks": [painted("/X Do", `/XObject<</X ${FIRST}>>`), (next) => form(`/Resources<</ExtGState<</G<</SMask<</S/Alpha /G ${next}>>>>>>>>`, "/G gs 0 0 9 9 re f /G gs 0 0 9 9 re f")],
  "Type 3 glyphs": [painted("/X Do", `/XObject<</X ${FIRST}>>`), (next) => form(`/Resources<</Font<</F<</Subtype/Type3 /FontMatrix[1 0 0 1 0 0] /Encoding<</Differences[97/a]>> /CharProcs<</a ${next}>>>>>>>>`, "BT /F 1 Tf (aa) Tj ET")],
};

/** The long chain overflows the stack that the test allows, if anything follows it by recursion. */
const SHAPES = {
  "a cycle": (link) => ({ 5: link("6 0 R"), 6: link(FIRST) }),
  "a long chain": (link) => chain(1200, link),
  "a chain that doubles": (link) => chain(30, link),
};

function useInEveryWay(file: Uint8Array, limits) {
  const open = () => PDDoc.open(file, { limits });
  const activities = { ...DRAWING, ...ANNOTATING, ...FILLING, ...TAGGING, ...ASSEMBLING };
  const doc = open();
  // These go last, since they leave less for the others.
  const { deletePages, receivePages, wholeTree, wholeForm, rewrite, draw, ...others } = activities;
  for (const activity of Object.values(others)) attempt(() => activity(doc, 0, open));
  for (const kind of [{}, { linearize: true }, { optimize: true }]) attempt(() => doc.save(kind));
  for (const activity of [rewrite, draw, receivePages, wholeTree, wholeForm, deletePages])
    attempt(() => activity(doc, 1, open));
}

export const GRAPHS = Object.fromEntries(
  Object.entries(KINDS).flatMap(([kind, [{ content = "", objects = {}, ...parts }, link]]) =>
    Object.entries(SHAPES).map(([shape, make]) => [
      `${kind} in ${shape}`,
      { make: () => pagePdf(content, { ...parts, objects: { ...make(link), ...objects } }), use: useInEveryWay },
    ]),
  ),
);
