// What stands between a command and the program that runs it.
import { invalidArgument } from "../as/errors";
import type { TaskOptions } from "../as/task";
import type { SaveOptions } from "../cos/write/save-options";
import type { PDDoc } from "../pd/document/pd-doc";
import type { PDEFont } from "../pd/typesetting/pde-font";
import type { FontInput } from "../pd/typesetting/resolve-font";
import { pageIndices } from "./page-ranges";
import { namesFile } from "./parameters";

/** What a program lends to commands. Each part is needed only by the commands that use it. */
export interface AVHost {
  /** Reads the file that a parameter names. */
  readFile?: (path: string) => Uint8Array;
  /** `embedFont` from "cospdf/fonts", for a font file. */
  embedFont?: (bytes: Uint8Array) => PDEFont;
  /** From "cospdf/js". They are handed in, so that a program without scripts never bundles that entry or QuickJS. */
  scripting?: { engine: object; runScript(doc: PDDoc, source: string, options: object): unknown };
  /** The values of a sequence's secret parameters, by name. */
  secrets?: Readonly<Record<string, string | undefined>>;
  signal?: TaskOptions["signal"];
}

/** A file that a command has made, or the next part of one. */
export interface AVOutput {
  /** What follows the input's name, such as ".png" or "-002.png". It never holds a folder. */
  readonly suffix: string;
  readonly bytes: Uint8Array;
  /** Whether the bytes go after those that came before with this suffix. */
  readonly append: boolean;
}

/** A document to work on, and the place for what is made from it. */
export interface AVInputs extends AVHost {
  doc: PDDoc;
  /** The document's path or name, for commands that show it. */
  name?: string;
  onOutput?: (output: AVOutput) => void;
}

export interface AVSequenceContext<Params> extends Pick<AVHost, "scripting" | "signal"> {
  readonly params: Params;
  /** The bytes of the file that a "file" parameter names. */
  readFile(path: string): Uint8Array;
  /** The font that a "font" parameter names. */
  font(name: string | undefined): FontInput | undefined;
}

export interface AVContext<Params> extends AVSequenceContext<Params> {
  readonly doc: PDDoc;
  readonly name: string | undefined;
  /** The indices, from 0, of the pages that a "pages" parameter names. Without one, all pages. */
  pageIndices(ranges?: string): number[];
  /** Hands over a file, or with `append` the next part of it. A string is written as UTF-8. */
  output(suffix: string, data: Uint8Array | string, options?: { append?: boolean }): void;
  /** Says that the document is to be saved after the last command. Later options win. */
  save(options?: SaveOptions): void;
}

/** @internal */
export function checkSuffix(suffix: unknown): string {
  if (typeof suffix === "string" && /^[^<>:"/\\|?*\p{Cc}]*[^<>:"/\\|?*\p{Cc}. ]$/u.test(suffix)) return suffix;
  throw invalidArgument(`A suffix is the end of a file's name, such as "-small" or ".txt", not "${String(suffix)}".`);
}

/** @internal */
export function sequenceContext<Params>(params: Params, host: AVHost): AVSequenceContext<Params> {
  const readFile = (path: string): Uint8Array => {
    if (!host.readFile) throw invalidArgument(`To read ${path}, give readFile with the inputs.`);
    return host.readFile(path);
  };
  const font = (name: string | undefined): FontInput | undefined => {
    if (!namesFile({ type: "font" }, name)) return name;
    if (!host.embedFont) throw invalidArgument(`To use ${name}, give embedFont from "cospdf/fonts" with the inputs.`);
    return host.embedFont(readFile(name));
  };
  return { params, scripting: host.scripting, signal: host.signal, readFile, font };
}

/** @internal */
export function fileContext<Params>(
  params: Params,
  inputs: AVInputs,
  onSave: (options: SaveOptions) => void,
): AVContext<Params> {
  const { doc, name, onOutput } = inputs;
  return {
    ...sequenceContext(params, inputs),
    doc,
    name,
    pageIndices(ranges): number[] {
      // This explains a file without pages better than a range can.
      if (doc.numPages === 0 && ranges !== undefined) doc.getPage(0);
      return pageIndices(ranges, doc.numPages);
    },
    output(suffix, data, { append = false } = {}): void {
      const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
      if (!ArrayBuffer.isView(bytes)) throw invalidArgument("An output is a Uint8Array or a string.");
      if (!onOutput) throw invalidArgument("The command makes files. To receive them, give onOutput with the inputs.");
      onOutput({ suffix: checkSuffix(suffix), bytes, append });
    },
    save: (options = {}): void => onSave(options),
  };
}
