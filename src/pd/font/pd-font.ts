import { plainBytes } from "../../as/byte-source";
import { matchesAt } from "../../as/bytes";
import { ASError, invalidArgument } from "../../as/errors";
import type { Rect } from "../../as/geometry";
import type { Task } from "../../as/task";
import { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { isSfnt } from "../../font/sfnt/directory";
import { ResourceFinder } from "../content-stream/find-resources";
import { PDDoc } from "../document/pd-doc";
import { PDPage } from "../page/pd-page";
import { embeddedProgram } from "./embedded-program";
import type { Glyph } from "./font";
import { describeFont, type FontDescription } from "./font-description";
import { type FontFlags, type FontMetrics, type FontMetricsChanges, metricsEntries, readMetrics } from "./font-metrics";
import { loadUnicode } from "./font-unicode";
import { type LoadedFont, loadFont } from "./load-font";

export type FontSubtype = "Type1" | "MMType1" | "TrueType" | "Type3" | "Type0" | "CIDFontType0" | "CIDFontType2";

/** The character collection of a CIDFont (ISO 32000-2, 9.7.3), such as Adobe, Japan1, 6. */
export interface CIDSystemInfo {
  readonly registry: string;
  readonly ordering: string;
  readonly supplement: number;
}

/** An embedded font program, as a file. */
export interface FontFile {
  readonly format: "type1" | "truetype" | "cff" | "opentype";
  readonly bytes: Uint8Array<ArrayBuffer>;
}

const SUBTYPES: readonly unknown[] = ["Type1", "MMType1", "TrueType", "Type3", "Type0", "CIDFontType0", "CIDFontType2"];

/** A font dictionary (9.5 to 9.8). A Type 0 font answers for its descendant where it has no answer of its own. */
export class PDFont {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(doc instanceof PDDoc && cos instanceof CosDict))
      throw invalidArgument("A PDFont is made from a PDDoc and a font dictionary.");
  }

  /** The fonts that a page or a document lists, each once: in forms, patterns, annotations and form fields too. */
  static allIn(source: PDDoc | PDPage): PDFont[] {
    if (!(source instanceof PDDoc || source instanceof PDPage))
      throw invalidArgument("PDFont.allIn takes a PDDoc or a PDPage.");
    const doc = source instanceof PDDoc ? source : source.doc;
    const finder = new ResourceFinder();
    for (const page of source instanceof PDDoc ? source.pages : [source]) {
      finder.addResources(page.resources);
      finder.addAnnotations(page.cos.getArray("Annots"));
    }
    if (source === doc) finder.addResources(doc.cos.root.getDict("AcroForm")?.getDict("DR"));
    return Array.from(finder.fonts, (dict) => new PDFont(doc, dict));
  }

  /** /BaseFont, or a Type 3 font's /Name: "ABCDEF+Minion-Bold". */
  get name(): string {
    const name = ["BaseFont", "Name"].map((key) => this.cos.get(key)).find((value) => "text" in value);
    return name?.text ?? "";
  }

  /** The name without its subset prefix: "Minion-Bold". */
  get baseName(): string {
    return this.name.replace(/^[A-Z]{6}\+/, "");
  }

  /** Whether the name marks the font as holding only some of its glyphs (9.9.2). */
  get isSubset(): boolean {
    return this.name !== this.baseName;
  }

  /** An unknown subtype is read as Type 1. */
  get subtype(): FontSubtype {
    const subtype = this.cos.getName("Subtype");
    return SUBTYPES.includes(subtype) ? (subtype as FontSubtype) : "Type1";
  }

  /** A Type 0 font's CIDFont. */
  get descendant(): PDFont | undefined {
    const dict = this.cos.getArray("DescendantFonts")?.getDict(0) ?? this.cos.getDict("DescendantFonts");
    return dict && new PDFont(this.doc, dict);
  }

  get cidSystemInfo(): CIDSystemInfo | undefined {
    const info = this.described.getDict("CIDSystemInfo");
    return (
      info && {
        registry: info.getText("Registry") ?? "",
        ordering: info.getText("Ordering") ?? "",
        supplement: info.getNumber("Supplement") ?? 0,
      }
    );
  }

  get metrics(): FontMetrics {
    return readMetrics(this.described, this.description);
  }

  get flags(): FontFlags {
    return this.metrics.flags;
  }

  /** The bounds of all glyphs, in thousandths of an em. */
  get bbox(): Rect {
    return this.metrics.bbox;
  }

  /** Changes the measures that are given. A standard font that has no descriptor gets one, with its widths. */
  setMetrics(changes: FontMetricsChanges): void {
    if (this.subtype === "Type3") throw new ASError("unsupported", "A Type 3 font's metrics cannot be set.");
    const { described, metrics, widths } = this;
    const entries = [metricsEntries(changes, metrics.flags)];
    let { descriptor } = this.description;
    if (!descriptor) {
      descriptor = this.doc.cos.add({ Type: new CosName("FontDescriptor"), FontName: new CosName(this.name) });
      entries.unshift(metricsEntries(metrics, metrics.flags));
      described.set("FontDescriptor", descriptor);
      // 9.6.2.1: a font has either all of these entries or none.
      if (widths && !described.has("Widths")) {
        for (const [key, value] of Object.entries({ FirstChar: 0, LastChar: 255, Widths: widths }))
          described.set(key, value);
      }
    }
    for (const dict of entries) {
      for (const [key, value] of dict) {
        dict.delete(key);
        descriptor.set(key, value);
      }
    }
  }

  /** A CMap's or a base encoding's name, "Custom" for an encoding with differences, or "BuiltIn" for the font's own. */
  get encodingName(): string {
    const { cos } = this;
    const dict = cos.getDict("Encoding");
    const stream = cos.getStream("Encoding");
    if (stream) return stream.dict.getName("CMapName") ?? "Custom";
    if (dict?.getArray("Differences")?.length) return "Custom";
    return cos.getName("Encoding") ?? dict?.getName("BaseEncoding") ?? "BuiltIn";
  }

  /** The glyph name of each of the 256 codes, with base encoding and differences merged. Simple fonts only. */
  get encoding(): (string | undefined)[] | undefined {
    const font = this.simple;
    if (!font) return undefined;
    const { encoding } = font;
    if (font.kind === "type3" && !encoding.baseName)
      return Array.from({ length: 256 }, (_, code) => encoding.differences.get(code));
    const names = encoding.names(embeddedProgram(font.description, this.task));
    return Array.from({ length: 256 }, (_, code) => (names[code] === ".notdef" ? undefined : names[code]));
  }

  /** "latin" is the standard Latin set or a part of it (annex D). */
  get characterSet(): "latin" | "expert" | "symbolic" | "cid" {
    const font = this.simple;
    if (!font) return "cid";
    if (font.encoding.baseName === "MacExpertEncoding") return "expert";
    const { symbolic, nonsymbolic } = this.flags;
    return nonsymbolic || (!symbolic && font.encoding.baseName) ? "latin" : "symbolic";
  }

  /** The advance of each of the 256 codes, in thousandths of an em. Simple fonts only. */
  get widths(): number[] | undefined {
    return this.simple && Array.from({ length: 256 }, (_, code) => this.widthOf(Uint8Array.of(code)));
  }

  /** The advance of a string of codes, in thousandths of an em. */
  widthOf(codes: Uint8Array): number {
    return Math.round(this.glyphsOf(codes).reduce((sum, glyph) => sum + glyph.width, 0) * 1e7) / 1e4;
  }

  /** The text of a string of codes. A code whose meaning the font does not give becomes U+FFFD. */
  toUnicode(codes: Uint8Array): string {
    const { known } = loadUnicode(this.loaded, this.doc.fontSources, this.task);
    return this.glyphsOf(codes)
      .map((glyph) => known(glyph) ?? "\ufffd")
      .join("");
  }

  /** A Type 3 font always is. */
  get isEmbedded(): boolean {
    return this.subtype === "Type3" || this.description.file !== undefined;
  }

  /** The embedded program. Its format is told by its bytes, since dictionaries often have it wrong. */
  getFontFile(): FontFile | undefined {
    const bytes = this.description.file?.getBytes();
    if (!bytes) return undefined;
    if (isSfnt(bytes)) return { format: matchesAt(bytes, 0, "OTTO") ? "opentype" : "truetype", bytes };
    return { format: bytes[0] === 1 ? "cff" : "type1", bytes };
  }

  /** A Type 3 font's content streams, by glyph name. Empty for other fonts. */
  get glyphProcedures(): Map<string, CosStream> {
    const entries = [...(this.cos.getDict("CharProcs") ?? [])];
    return new Map(entries.filter((entry): entry is [string, CosStream] => entry[1].type === "stream"));
  }

  private get task(): Task {
    return this.doc.cos.store.task();
  }

  /** The dictionary that holds the descriptor. */
  private get described(): CosDict {
    return this.descendant?.cos ?? this.cos;
  }

  private get description(): FontDescription {
    return describeFont(this.described);
  }

  private get loaded(): LoadedFont {
    return loadFont(this.cos, this.doc.fontSources, this.task);
  }

  private get simple(): Exclude<LoadedFont, { kind: "composite" }> | undefined {
    const { loaded } = this;
    return loaded.kind === "composite" ? undefined : loaded;
  }

  private glyphsOf(codes: Uint8Array): Glyph[] {
    if (!ArrayBuffer.isView(codes))
      throw invalidArgument("Character codes are given as a Uint8Array, such as a CosString's bytes.");
    const { loaded } = this;
    const bytes = plainBytes(codes);
    const glyphs: Glyph[] = [];
    for (let position = 0; position < bytes.length; position += glyphs[glyphs.length - 1].length) {
      glyphs.push(loaded.glyphAt(bytes, position, bytes.length));
    }
    return glyphs;
  }
}
