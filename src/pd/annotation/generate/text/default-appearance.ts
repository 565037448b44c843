import { clamp } from "../../../../as/geometry";
import { CosDict } from "../../../../cos/objects/containers";
import type { CosString } from "../../../../cos/objects/cos-string";
import { CosName } from "../../../../cos/objects/scalars";
import { Lexer, Token } from "../../../../cos/syntax/lexer";
import { classifyFontName, type StandardFontName } from "../../../../font/font-names";
import type { DeviceColor } from "../../../content-stream/content-builder";
import type { Sketch } from "../sketch";
import { BLACK } from "../style";

/** What a /DA string says (ISO 32000-2, 12.7.4.3). */
export interface DefaultAppearance {
  readonly font: CosDict;
  /** The font's name in the string. */
  readonly fontName: string;
  /** Whether a /DR defines that name. */
  readonly isDefined: boolean;
  /** 0 asks for a size that fits. */
  readonly size: number;
  readonly color: DeviceColor;
}

interface Settings {
  fontName?: string;
  size?: number;
  color?: DeviceColor;
}

/** Where no size is given, and none follows from the box. */
export const DEFAULT_SIZE = 12;

const MAX_LENGTH = 4096;

/** The names that Acrobat gives the standard fonts, which files use without defining them. */
export const ABBREVIATIONS: Readonly<Record<string, StandardFontName>> = {
  Helv: "Helvetica",
  HeBo: "Helvetica-Bold",
  HeOb: "Helvetica-Oblique",
  HeBO: "Helvetica-BoldOblique",
  TiRo: "Times-Roman",
  TiBo: "Times-Bold",
  TiIt: "Times-Italic",
  TiBI: "Times-BoldItalic",
  Cour: "Courier",
  CoBo: "Courier-Bold",
  CoOb: "Courier-Oblique",
  CoBO: "Courier-BoldOblique",
  Symb: "Symbol",
  ZaDb: "ZapfDingbats",
};

export function standardFont(name: StandardFontName): CosDict {
  const font = new CosDict({ Type: new CosName("Font"), Subtype: new CosName("Type1"), BaseFont: new CosName(name) });
  if (name !== "Symbol" && name !== "ZapfDingbats") font.setName("Encoding", "WinAnsiEncoding");
  return font;
}

function parseSettings(source: CosString | undefined): Settings {
  if (!source) return {};
  const settings: Settings = {};
  const lexer = new Lexer().reset(source.bytes.subarray(0, MAX_LENGTH));
  let numbers: number[] = [];
  let name = "";
  let scale = 1;
  for (let token = lexer.next(); token !== Token.End; token = lexer.next()) {
    if (token === Token.Number) numbers.push(lexer.number);
    else if (token === Token.Name) name = lexer.name;
    else {
      const components = lexer.startsWith("rg") ? 3 : lexer.startsWith("k") ? 4 : Number(lexer.startsWith("g"));
      if (lexer.startsWith("Tf")) Object.assign(settings, { fontName: name, size: Math.abs(numbers.at(-1) ?? 0) });
      else if (lexer.startsWith("Tm") && numbers.length === 6) scale = Math.hypot(numbers[2], numbers[3]);
      else if (components > 0 && numbers.length >= components) {
        settings.color = numbers.slice(-components).map((component) => clamp(component, 0, 1));
      }
      numbers = [];
    }
  }
  if (settings.size) settings.size *= scale;
  return settings;
}

/** What `own` leaves unsaid comes from the form's /DA. A font that is defined nowhere becomes a standard one. */
export function readDefaultAppearance(
  { annot, doc }: Pick<Sketch, "annot" | "doc">,
  own: CosString | undefined,
  ownResources: CosDict | undefined,
): DefaultAppearance {
  const form = doc.cos.root.getDict("AcroForm");
  const inherited = annot.getName("Subtype") === "Widget" || !own ? parseSettings(form?.getString("DA")) : {};
  const { fontName = "Helv", size = 0, color = BLACK } = { ...inherited, ...parseSettings(own) };
  const stored = annot.getDict("AP")?.getStream("N")?.dict.getDict("Resources");
  for (const resources of [ownResources, form?.getDict("DR"), stored]) {
    const font = resources?.getDict("Font")?.getDict(fontName);
    if (font) return { font, fontName, isDefined: resources !== stored, size, color };
  }
  const name = Object.hasOwn(ABBREVIATIONS, fontName) ? ABBREVIATIONS[fontName] : classifyFontName(fontName).standard;
  return { font: standardFont(name ?? "Helvetica"), fontName, isDefined: false, size, color };
}
