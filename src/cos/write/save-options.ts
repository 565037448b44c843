import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";
import type { TaskOptions } from "../../as/task";
import type { EncryptionOptions } from "../crypt/create-security";
import type { CosObj } from "../objects/cos-object";

/** With no option, a save writes a new file with only the objects that are in use. */
export interface SaveOptions extends TaskOptions {
  /** Appends the changes to the opened file's bytes, so that signatures stay valid. */
  incremental?: boolean;
  /**
   * True packs objects into compressed object streams (PDF 1.5). "hybrid" packs only the structure tree, hidden
   * from older viewers. By default only objects that were added to a collection are packed.
   */
  objectStreams?: boolean | "hybrid";
  /** Orders the file so that a viewer can show the first page while the rest loads (ISO 32000-2, annex F). */
  linearize?: boolean;
  /** Merges streams that are the same, and compresses those that have no filter. */
  optimize?: boolean;
  /** New encryption, or false for none. By default the opened file's is kept. */
  encryption?: EncryptionOptions | false;
  /** Writes only 7-bit characters, for channels that cannot carry binary data. */
  ascii?: boolean;
  /** False leaves out the cross-reference table. Only for files such as FDF, which need none. */
  crossReference?: boolean;
  /** This version's file ID. It is also the permanent one, if the document has none yet. The default is random. */
  id?: Uint8Array;
  /** Replaces `crypto.getRandomValues`, for output that can be reproduced. Encryption is only as safe as this. */
  random?: (length: number) => Uint8Array;
  /** Told where each of the document's objects was written, unless it went into an object stream. */
  onObjectWritten?: (object: CosObj, offset: number, length: number) => void;
}

const OPTION_NAMES = [
  "incremental",
  "objectStreams",
  "linearize",
  "optimize",
  "encryption",
  "ascii",
  "crossReference",
  "id",
  "random",
  "onObjectWritten",
  "timeoutMs",
  "signal",
];

/** @internal */
export function checkSaveOptions(options: SaveOptions, isPdf: boolean): void {
  checkOptionNames(options, OPTION_NAMES, "save");
  if (Object.getPrototypeOf(options) === Object.prototype && Object.keys(options).length === 0) return;
  const { incremental, objectStreams, linearize, optimize, encryption, ascii, crossReference, id } = options;
  oneOf(objectStreams ?? false, [true, false, "hybrid"], "objectStreams");
  for (const name of ["incremental", "linearize", "optimize", "ascii", "crossReference"] as const) {
    oneOf(options[name] ?? false, [true, false], name);
  }
  if (id !== undefined && !(ArrayBuffer.isView(id) && id.length > 0)) throw invalidArgument("id must be some bytes.");
  if (!encryption && encryption !== undefined && encryption !== false)
    throw invalidArgument("encryption must be an object, or false to remove it.");
  for (const name of ["random", "onObjectWritten"] as const) {
    if (options[name] && typeof options[name] !== "function") throw invalidArgument(`${name} must be a function.`);
  }
  const isHybrid = objectStreams === "hybrid";
  const conflicts: [holds: unknown, reason: string][] = [
    [
      incremental && (linearize || optimize || isHybrid),
      "An incremental save cannot linearize, optimize or be hybrid.",
    ],
    [incremental && encryption !== undefined, "An incremental save cannot change the encryption."],
    [linearize && (isHybrid || !isPdf), "Only a PDF that is not hybrid can be linearized."],
    [ascii && encryption, "An encrypted file cannot be ASCII."],
    [crossReference === false && isPdf, "A PDF needs its cross-reference table."],
    [crossReference === false && (objectStreams || incremental), "That kind of save needs a cross-reference table."],
  ];
  for (const [holds, reason] of conflicts) if (holds) throw invalidArgument(reason);
}
