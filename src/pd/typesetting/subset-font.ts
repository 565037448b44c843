import { NO_BYTES } from "../../as/bytes";
import { encodeFlate } from "../../codec/flate";
import type { CosDoc } from "../../cos/cos-doc";
import { CosArray, type CosDict } from "../../cos/objects/containers";
import type { CosStream, DeferredData } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import type { Face } from "./face";
import type { SubsetGlyph } from "./subset-glyph";
import { writeToUnicode } from "./to-unicode";

const FIXED_PITCH = 0x1;
const SYMBOLIC = 0x4;
const ITALIC = 0x40;
/** Half of what a font can hold, which leaves room for the components of composite glyphs. */
const MAX_CODES = 0x8000;

/** A glyph as a document knows it. */
export interface EncodedGlyph {
  readonly font: CosDict;
  readonly code: Uint8Array;
  /** In ems, rounded as the font dictionary has it. */
  readonly width: number;
}

function thousandths(ems: number): number {
  return Math.round(ems * 1e5) / 100;
}

/** A step of the FNV-1a hash. */
function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, 0x01000193) >>> 0;
}

function flated(bytes: Uint8Array, entries: Record<string, number | string> = {}): ReturnType<DeferredData> {
  return { encoded: encodeFlate(bytes), entries: { ...entries, Filter: "FlateDecode", DecodeParms: null } };
}

/**
 * A Type 0 font (ISO 32000-2, 9.7) that grows as glyphs are used. A code is also the CID and the index in the subset,
 * and never changes. A glyph that serves several texts has a code for each, so that /ToUnicode can tell them apart.
 */
class SubsetFont {
  readonly dict: CosDict;
  private readonly descendant: CosDict;
  private readonly descriptor: CosDict;
  private readonly file: CosStream;
  private readonly toUnicode: CosStream;
  private readonly widths = new CosArray();
  private readonly glyphs: SubsetGlyph[];
  private readonly texts: (string | undefined)[] = [undefined];
  private readonly encoded = new Map<string, EncodedGlyph>();
  private hash: number;

  constructor(
    doc: CosDoc,
    private readonly face: Face,
  ) {
    const isTrueType = face.program.format === "truetype";
    this.glyphs = [face.glyph(0)];
    this.file = doc.createStream(NO_BYTES, { filters: [] });
    this.toUnicode = doc.createStream(NO_BYTES, { filters: [] });
    this.descriptor = doc.add({
      Type: new CosName("FontDescriptor"),
      Flags: SYMBOLIC | (face.isFixedPitch ? FIXED_PITCH : 0) | (face.italicAngle === 0 ? 0 : ITALIC),
      FontBBox: face.bbox.map(thousandths),
      ItalicAngle: face.italicAngle,
      Ascent: thousandths(face.ascent),
      Descent: thousandths(face.descent),
      CapHeight: thousandths(face.capHeight),
      // The file does not record its stems; this estimate gives 80 for a regular weight and 140 for a bold one.
      StemV: Math.round(face.weight / 5),
      [isTrueType ? "FontFile2" : "FontFile3"]: this.file,
    });
    this.descendant = doc.add({
      Type: new CosName("Font"),
      Subtype: new CosName(isTrueType ? "CIDFontType2" : "CIDFontType0"),
      CIDSystemInfo: { Registry: "Adobe", Ordering: "Identity", Supplement: 0 },
      FontDescriptor: this.descriptor,
      CIDToGIDMap: isTrueType ? new CosName("Identity") : null,
      W: [1, this.widths],
    });
    this.dict = doc.add({
      Type: new CosName("Font"),
      Subtype: new CosName("Type0"),
      Encoding: new CosName("Identity-H"),
      DescendantFonts: [this.descendant],
      ToUnicode: this.toUnicode,
    });
    this.hash = mix(0x811c9dc5, this.dict.objectNumber ?? 0);
  }

  get isUsable(): boolean {
    // An undo takes glyphs out of the document, and not out of this object.
    return this.glyphs.length < MAX_CODES && this.dict.isIndirect && this.widths.length === this.glyphs.length - 1;
  }

  encode(glyph: SubsetGlyph, text: string): EncodedGlyph {
    const key = `${glyph.key} ${text}`;
    let encoded = this.encoded.get(key);
    if (!encoded) {
      const width = thousandths(glyph.advance / this.face.unitsPerEm);
      const code = this.add(glyph, text, width);
      encoded = { font: this.dict, code: Uint8Array.of(code >> 8, code), width: width / 1000 };
      this.encoded.set(key, encoded);
    }
    return encoded;
  }

  private add(glyph: SubsetGlyph, text: string, width: number): number {
    const { face, glyphs, texts } = this;
    glyphs.push(glyph);
    texts.push(text);
    this.widths.push(width);
    for (const character of glyph.key) this.hash = mix(this.hash, character.charCodeAt(0));
    const name = this.rename();
    this.toUnicode.defer(() => flated(writeToUnicode(texts, 2)));
    this.file.defer(() => {
      const bytes = face.subset(glyphs, name);
      const isTrueType = face.program.format === "truetype";
      return flated(bytes, isTrueType ? { Length1: bytes.length } : { Subtype: "CIDFontType0C" });
    });
    return glyphs.length - 1;
  }

  /** Different subsets need different tags (9.9.2), also once documents are merged, so the tag follows the glyphs. */
  private rename(): string {
    const letters = Array.from({ length: 6 }, (_, place) => 65 + (Math.floor(this.hash / 26 ** place) % 26));
    const name = `${String.fromCharCode(...letters)}+${this.face.name}`;
    this.descriptor.setName("FontName", name);
    this.descendant.setName("BaseFont", name);
    this.dict.setName("BaseFont", this.face.program.format === "truetype" ? name : `${name}-Identity-H`);
    return name;
  }
}

/** Embeds the glyphs of one face in any number of documents. */
export class FaceEmbedder {
  private readonly fonts = new WeakMap<CosDoc, SubsetFont>();

  constructor(readonly face: Face) {}

  /** @param text What the glyph stands for in extracted text. */
  encode(doc: CosDoc, glyph: SubsetGlyph, text: string): EncodedGlyph {
    let font = this.fonts.get(doc);
    if (!font?.isUsable) {
      font = new SubsetFont(doc, this.face);
      this.fonts.set(doc, font);
    }
    return font.encode(glyph, text);
  }
}
