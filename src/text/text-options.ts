import { invalidArgument } from "../as/errors";
import { checkOptionNames, oneOf, withoutUndefined } from "../as/options";
import type { TaskOptions } from "../as/task";
import type { PDOCContext } from "../pd/layer/pd-oc-context";

/** How some characters part words, in place of the usual rule that only white space does. */
export interface CharacterType {
  /** The characters, one after another, or a pattern that matches one of them, such as `/\p{sc=Han}/u`. */
  characters: string | RegExp;
  /** A "letter" stays inside its word, a "space" parts words, a "break" ends its word, and a "word" stands alone. */
  type: "letter" | "space" | "break" | "word";
}

/** How glyphs become words. A switch that is not marked otherwise is on by default. */
export interface TextOptions extends TaskOptions {
  /** Follows the structure tree's order, and uses /ActualText in place of the glyphs that it covers. */
  tags?: boolean;
  /** Includes what annotations and form fields show. Off by default. */
  annotations?: boolean;
  /** Includes text that is neither filled nor stroked, such as the recognized text behind a scan. */
  invisibleText?: boolean;
  /** By default the text of all layers is found. "visible" follows the document's states, and a context its own; an object changes some by name. */
  layers?: "all" | "visible" | PDOCContext | Readonly<Record<string, boolean>>;
  /** Turns ﬁ into f and i, and likewise the other Latin ligatures and the Arabic and Hebrew presentation forms. */
  expandLigatures?: boolean;
  /** Your own replacements, such as `{ "œ": "oe" }`. */
  decompositions?: Readonly<Record<string, string>>;
  /** The first entry that matches a character counts. */
  characterTypes?: readonly CharacterType[];
  /**
   * For a code whose meaning the font does not give: "guess" (the default) takes the likeliest character, "standard"
   * reads it in StandardEncoding, "raw" takes the code as a code point, and "replace" gives U+FFFD.
   */
  unknownCodes?: "guess" | "standard" | "raw" | "replace";
  /** Takes a gap between two glyphs as a space. */
  characterGaps?: boolean;
  /** Takes a move to another line as the end of a word and of a line. */
  lineGaps?: boolean;
  /** Joins a word that a hyphen splits at the end of a line. A soft hyphen always joins. */
  joinHyphens?: boolean;
  /** Keeps the space characters after each word in its text. Off by default. */
  preserveSpaces?: boolean;
  /** Keeps a no-break space inside its word. Off by default. */
  trustNoBreakSpace?: boolean;
  /**
   * Drops glyphs that are doubled for a bold or shadowed look: drawn again at once, or again with a small shift.
   * "all" also drops text that is drawn again later in the very same place, as flattening transparency does.
   */
  removeDuplicates?: boolean | "all";
  /** Orders the glyphs of a line by where they stand, not by when they are drawn. */
  reorderCharacters?: boolean;
}

/** @internal */
export type TextSettings = Required<Omit<TextOptions, keyof TaskOptions>> & TaskOptions;

const DEFAULTS: TextSettings = {
  tags: true,
  annotations: false,
  invisibleText: true,
  layers: "all",
  expandLigatures: true,
  decompositions: {},
  characterTypes: [],
  unknownCodes: "guess",
  characterGaps: true,
  lineGaps: true,
  joinHyphens: true,
  preserveSpaces: false,
  trustNoBreakSpace: false,
  removeDuplicates: true,
  reorderCharacters: true,
};

/** @internal @param otherNames The options that the caller adds to these. */
export function textSettings(options: TextOptions, otherNames: readonly string[]): TextSettings {
  checkOptionNames(options, [...Object.keys(DEFAULTS), "timeoutMs", "signal", ...otherNames], "text");
  const settings = {
    ...DEFAULTS,
    ...withoutUndefined(options),
  };
  for (const [name, value] of Object.entries(settings)) {
    if (typeof DEFAULTS[name as keyof TextSettings] === "boolean" && name !== "removeDuplicates")
      oneOf(value, [true, false], name);
  }
  oneOf(settings.unknownCodes, ["guess", "standard", "raw", "replace"], "unknownCodes");
  oneOf(settings.removeDuplicates, [true, false, "all"], "removeDuplicates");
  if (typeof settings.layers !== "object" || !settings.layers) oneOf(settings.layers, ["all", "visible"], "layers");
  if (
    !settings.decompositions ||
    Object.entries(settings.decompositions).some(([from, to]) => [...from].length !== 1 || typeof to !== "string")
  ) {
    throw invalidArgument("decompositions maps single characters to strings.");
  }
  if (!Array.isArray(settings.characterTypes)) throw invalidArgument("characterTypes must be an array.");
  for (const entry of settings.characterTypes) {
    oneOf(entry?.type, ["letter", "space", "break", "word"], "A character type");
    if (typeof entry.characters !== "string" && !(entry.characters instanceof RegExp)) {
      throw invalidArgument("A character type's characters are a string or a RegExp.");
    }
  }
  return settings;
}
