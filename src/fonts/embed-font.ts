import { matchesAt } from "../as/bytes";
import { ASError, invalidArgument } from "../as/errors";
import { checkOptionNames } from "../as/options";
import { wrongValue } from "../as/wording";
import { isEntries } from "../cos/objects/cos-object";
import { listFaces, type SfntFace } from "../font/sfnt/list-faces";
import { Face } from "../pd/typesetting/face";
import type { PDEFont } from "../pd/typesetting/pde-font";
import { FaceEmbedder } from "../pd/typesetting/subset-font";
import { EmbeddedFont } from "./embedded-font";
import { Shaper } from "./shaper";

export interface EmbedFontOptions {
  /** Picks a font from a collection by its place, from 0. The default is the first. */
  index?: number;
  /** Picks a font from a collection by its name, such as "NotoSansCJKsc-Regular". */
  postScriptName?: string;
  /** Turns OpenType features on or off, as in `{ smcp: true, liga: false }`. */
  features?: Readonly<Record<string, boolean>>;
  /** Other fonts from `embedFont`, tried in order for the characters that this one lacks. */
  fallbacks?: readonly PDEFont[];
}

const SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf"];
const MAX_NAME_LENGTH = 63;

/** Subsets are made later, when the caller may have reused the bytes. */
function copyOf(data: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]") return new Uint8Array(data).slice();
  throw wrongValue("embedFont takes the bytes of a font file, as a Uint8Array or an ArrayBuffer", data);
}

function facesIn(bytes: Uint8Array): SfntFace[] {
  if (!SIGNATURES.some((signature) => matchesAt(bytes, 0, signature))) {
    const problem = matchesAt(bytes, 0, "wOF") ? "WOFF fonts cannot be embedded" : "The data is not a supported font";
    throw new ASError("unsupported", `${problem}. Use a TrueType or OpenType file (.ttf, .otf, .ttc or .otc).`);
  }
  const faces = listFaces((offset, length) => bytes.subarray(offset, offset + length));
  if (faces.length > 0) return faces;
  throw new ASError(
    "unsupported",
    "The font has no TrueType or CFF outlines. In place of a bitmap or CFF2 font, use a .ttf or a static .otf file.",
  );
}

function pickFace(faces: readonly SfntFace[], { index, postScriptName }: EmbedFontOptions): SfntFace {
  const picked = faces.find(
    (face) => face.index === (index ?? face.index) && face.postScriptName === (postScriptName ?? face.postScriptName),
  );
  if (picked) return picked;
  const choices = faces.map((face) => `${face.index}: ${face.postScriptName}`).join(", ");
  throw invalidArgument(`The file has no font with that index or postScriptName. It has ${choices}.`);
}

/**
 * Opens a TrueType or OpenType font, or one font of a collection, to write text in. It can serve any number of
 * documents, and each gets only the glyphs that it uses.
 */
export function embedFont(data: Uint8Array | ArrayBuffer, options: EmbedFontOptions = {}): PDEFont {
  checkOptionNames(options, ["index", "postScriptName", "features", "fallbacks"], "font");
  const { features = {}, fallbacks = [] } = options;
  if (!isEntries(features) || Object.entries(features).some(([tag, on]) => tag.length !== 4 || on !== Boolean(on))) {
    throw invalidArgument("features maps four-letter tags to true or false, as in { liga: false }.");
  }
  if (!Array.isArray(fallbacks) || !fallbacks.every((font) => font instanceof EmbeddedFont)) {
    throw invalidArgument("fallbacks must be a list of fonts from embedFont.");
  }
  const bytes = copyOf(data);
  const { index, postScriptName } = pickFace(facesIn(bytes), options);
  const name = postScriptName.replace(/[^\w.-]/g, "").slice(0, MAX_NAME_LENGTH) || "Font";
  const shaper = new Shaper(new FaceEmbedder(new Face(name, bytes, index)), { ...features });
  return new EmbeddedFont([shaper, ...fallbacks.flatMap((font) => font.shapers)]);
}
