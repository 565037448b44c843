import { invalidArgument } from "../../as/errors";
import { concat, isEmptyRect, type Rect, scaling, transformRect } from "../../as/geometry";
import { checkOptionNames, isNumbers } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { standardFontMetrics } from "../../font/standard-fonts";
import { FONT_FLAGS, type FontDescription } from "./font-description";

/** A font descriptor's /Flags (ISO 32000-2, table 121). */
export type FontFlags = Record<keyof typeof FONT_FLAGS, boolean>;

/** A font descriptor's measures (9.8), in thousandths of an em. One that the font does not give is 0. */
export interface FontMetrics {
  flags: FontFlags;
  bbox: Rect;
  ascent: number;
  /** Below zero. */
  descent: number;
  leading: number;
  capHeight: number;
  xHeight: number;
  stemV: number;
  stemH: number;
  averageWidth: number;
  maxWidth: number;
  missingWidth: number;
  /** Degrees anticlockwise from upright. */
  italicAngle: number;
  /** A CIDFont's class and PANOSE number, 12 bytes. */
  panose: Uint8Array | undefined;
}

export type FontMetricsChanges = Partial<Omit<FontMetrics, "flags">> & { flags?: Partial<FontFlags> };

const NUMBER_KEYS = {
  ascent: "Ascent",
  descent: "Descent",
  leading: "Leading",
  capHeight: "CapHeight",
  xHeight: "XHeight",
  stemV: "StemV",
  stemH: "StemH",
  averageWidth: "AvgWidth",
  maxWidth: "MaxWidth",
  missingWidth: "MissingWidth",
  italicAngle: "ItalicAngle",
} as const;

type NumberName = keyof typeof NUMBER_KEYS;

/** The flags that a descriptor of a standard font would have. */
function impliedFlags({ family, italic }: FontDescription): number {
  const isSymbolic = family === "symbol" || family === "dingbats";
  const kind = family === "mono" ? FONT_FLAGS.fixedPitch | FONT_FLAGS.serif : family === "serif" ? FONT_FLAGS.serif : 0;
  return kind | (isSymbolic ? FONT_FLAGS.symbolic : FONT_FLAGS.nonsymbolic) | (italic ? FONT_FLAGS.italic : 0);
}

/** @internal From the descriptor. A standard font needs none, and then has Adobe's measures. */
export function readMetrics(font: CosDict, description: FontDescription): FontMetrics {
  const { descriptor } = description;
  const standard = !descriptor && description.isStandard ? standardFontMetrics(description.substitute) : undefined;
  const known: Partial<Record<NumberName, number>> = standard ?? {};
  const bits = descriptor?.getNumber("Flags") ?? (standard ? impliedFlags(description) : 0);
  const numbers = Object.entries(NUMBER_KEYS).map(([name, key]) => [
    name,
    descriptor?.getNumber(key) ?? known[name as NumberName] ?? 0,
  ]);
  return {
    ...(Object.fromEntries(numbers) as Record<NumberName, number>),
    flags: Object.fromEntries(Object.entries(FONT_FLAGS).map(([name, bit]) => [name, (bits & bit) !== 0])) as FontFlags,
    bbox: descriptor?.getRect("FontBBox") ?? standard?.bbox ?? type3Box(font) ?? [0, 0, 0, 0],
    panose: descriptor?.getDict("Style")?.getString("Panose")?.bytes.slice(),
  };
}

function type3Box(font: CosDict): Rect | undefined {
  const box = font.getRect("FontBBox");
  const matrix = font.getMatrix("FontMatrix");
  return box && matrix && !isEmptyRect(box) ? transformRect(concat(matrix, scaling(1000, 1000)), box) : undefined;
}

/** @internal The descriptor entries for some measures. It changes nothing, so that a refusal leaves no trace. */
export function metricsEntries(changes: FontMetricsChanges, present: FontFlags): CosDict {
  checkOptionNames(changes, [...Object.keys(NUMBER_KEYS), "flags", "bbox", "panose"], "font metrics");
  const { flags, bbox, panose, ...numbers } = changes;
  const entries = new CosDict();
  for (const [name, value] of Object.entries(numbers)) {
    if (value !== undefined && !Number.isFinite(value)) throw invalidArgument(`${name} must be a number.`);
    entries.set(NUMBER_KEYS[name as NumberName], value);
  }
  if (flags !== undefined) {
    checkOptionNames(flags, Object.keys(FONT_FLAGS), "font flags");
    const isSet = (name: string): boolean => flags[name as keyof FontFlags] ?? present[name as keyof FontFlags];
    entries.set(
      "Flags",
      Object.entries(FONT_FLAGS).reduce((bits, [name, bit]) => (isSet(name) ? bits | bit : bits), 0),
    );
  }
  if (bbox !== undefined && !isNumbers(bbox, 4)) throw invalidArgument("bbox must be four numbers.");
  if (panose !== undefined && !(ArrayBuffer.isView(panose) && panose.length === 12))
    throw invalidArgument("panose must be 12 bytes.");
  entries.set("FontBBox", bbox);
  entries.set("Style", panose && { Panose: panose });
  return entries;
}
