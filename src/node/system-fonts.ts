import { invalidArgument } from "../as/errors";
import { LruCache } from "../as/lru-cache";
import { checkOptionNames } from "../as/options";
import type { CharacterMap } from "../font/font-program";
import type { FallbackFont, FontRequest } from "../pd/font/font-sources";
import { type InstalledFace, indexFonts, readFontFile, readUnicodeMap, usualFontFolders } from "./font-index";
import { type Look, languageOfName, NameIndex, rankFaces } from "./font-matching";

export interface SystemFontOptions {
  /** Searched with their subfolders, in place of the system's usual ones. */
  folders?: readonly string[];
}

/** The font files that are kept for the next document. */
const KEPT_BYTES = 2 ** 27;
/** No more is loaded while this much is in use, since a document can name every font there is. */
const MAX_LOADED_BYTES = 2 ** 29;
const MAX_ANSWERS = 2 ** 16;

/** Controls have no shape, and a private-use character means something else in every font. */
const NOT_SHARED = /[\p{Cc}\p{Co}\p{Cs}]/u;

/** The contents of font files. A file that anyone still holds is not read again. */
class FontFiles {
  private readonly kept = new LruCache<string, Uint8Array>(KEPT_BYTES);
  private readonly loaded = new Map<string, WeakRef<Uint8Array>>();
  private readonly unreadable = new Set<string>();

  get({ path, fileBytes }: InstalledFace): Uint8Array | undefined {
    const data = this.loaded.get(path)?.deref() ?? this.load(path, fileBytes);
    if (data && !this.kept.get(path)) this.kept.set(path, data, data.length);
    return data;
  }

  private load(path: string, fileBytes: number): Uint8Array | undefined {
    let total = fileBytes;
    for (const file of this.loaded.values()) total += file.deref()?.length ?? 0;
    if (total > MAX_LOADED_BYTES || this.unreadable.has(path)) return undefined;
    const data = readFontFile(path);
    if (data) this.loaded.set(path, new WeakRef(data));
    else this.unreadable.add(path);
    return data;
  }
}

class InstalledFonts {
  private readonly names: NameIndex<InstalledFace>;
  private readonly files = new FontFiles();
  private readonly rankings = new Map<string, InstalledFace[]>();
  private readonly unicodeMaps = new Map<InstalledFace, CharacterMap | undefined>();
  /** Null where no face has the character. */
  private readonly answers = new LruCache<string, InstalledFace | null>(MAX_ANSWERS);

  constructor(private readonly faces: readonly InstalledFace[]) {
    this.names = new NameIndex(faces);
  }

  find(request: FontRequest): FallbackFont | undefined {
    const { codePoint, family, bold, italic } = request;
    if (codePoint === undefined) {
      for (const face of this.names.find(request)) {
        const font = this.open(face);
        if (font) return font;
      }
      return undefined;
    }
    if (codePoint >>> 0 !== codePoint || codePoint > 0x10ffff) return undefined;
    if (NOT_SHARED.test(String.fromCodePoint(codePoint))) return undefined;
    return this.covering(codePoint, {
      family,
      bold,
      italic,
      language: request.language ?? languageOfName(request.name),
    });
  }

  private covering(codePoint: number, look: Look): FallbackFont | undefined {
    const lookKey = Object.values(look).join();
    const key = `${lookKey} ${codePoint}`;
    const answer = this.answers.get(key);
    if (answer === null) return undefined;
    const known = answer && this.open(answer);
    if (known) return known;
    const ranking = this.rankings.get(lookKey) ?? rankFaces(this.faces, look);
    this.rankings.set(lookKey, ranking);
    let isCovered = false;
    for (const face of ranking) {
      if (!this.hasGlyph(face, codePoint)) continue;
      isCovered = true;
      const font = this.open(face);
      if (!font) continue;
      this.answers.set(key, face, 1);
      return font;
    }
    if (!isCovered) this.answers.set(key, null, 1);
    return undefined;
  }

  private hasGlyph(face: InstalledFace, codePoint: number): boolean {
    if (!this.unicodeMaps.has(face)) this.unicodeMaps.set(face, readUnicodeMap(face));
    return !!this.unicodeMaps.get(face)?.glyphFor(codePoint);
  }

  private open(face: InstalledFace): FallbackFont | undefined {
    const data = this.files.get(face);
    return data && { bytes: data, index: face.index };
  }
}

/**
 * The fonts of this computer, for the `fallbackFont` option. The folders are indexed on the first request, so make
 * one and use it for every document. A name from a PDF is only compared with that index, and is never used as a path.
 */
export function systemFonts(options: SystemFontOptions = {}): (request: FontRequest) => FallbackFont | undefined {
  checkOptionNames(options, ["folders"], "systemFonts");
  const { folders = usualFontFolders() } = options;
  if (!Array.isArray(folders) || !folders.every((folder) => typeof folder === "string" && /^[^\0]+$/.test(folder))) {
    throw invalidArgument("folders must be an array of paths.");
  }
  let fonts: InstalledFonts | undefined;
  return (request) => {
    fonts ??= new InstalledFonts(indexFonts(folders));
    return fonts.find(request);
  };
}
