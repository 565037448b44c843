import { ASError, invalidArgument, messageOf } from "../as/errors";
import type { Task } from "../as/task";
import { decodeAscii85, decodeAsciiHex, encodeAscii85, encodeAsciiHex } from "../codec/ascii";
import { decodeFlate, encodeFlate } from "../codec/flate";
import { decodeLzw, encodeLzw } from "../codec/lzw";
import { applyPrediction, type Prediction, undoPrediction } from "../codec/predictor";
import { decodeRunLength, encodeRunLength } from "../codec/run-length";
import { CosArray, CosDict } from "./objects/containers";
import type { CosValue, Slot } from "./objects/cos-object";
import { CosName } from "./objects/scalars";

/** The general-purpose filters (ISO 32000-2, 7.4). */
export type CosFilterName = "FlateDecode" | "LZWDecode" | "ASCII85Decode" | "ASCIIHexDecode" | "RunLengthDecode";

/** A filter to encode with, and perhaps its /DecodeParms, such as `{ Predictor: 12, Columns: 4 }`. */
export type CosFilter = CosFilterName | { name: CosFilterName; parameters: Readonly<Record<string, number>> };

/** @internal */
export interface FilterStep {
  readonly name: string;
  readonly parameters: CosDict | undefined;
}

/** @internal */
export interface Decoded {
  readonly bytes: Uint8Array;
  /** The image format that the bytes are still in. */
  readonly imageFilter?: FilterStep;
}

interface Codec {
  decode(data: Uint8Array, task: Task, parameters: CosDict | undefined): Uint8Array;
  encode(data: Uint8Array, parameters: CosDict | undefined): Uint8Array;
}

/** @internal */
export function predictionOf(parameters: CosDict | undefined): Prediction {
  return {
    predictor: parameters?.getNumber("Predictor") ?? 1,
    colors: parameters?.getNumber("Colors") ?? 1,
    bitsPerComponent: parameters?.getNumber("BitsPerComponent") ?? 8,
    columns: parameters?.getNumber("Columns") ?? 1,
  };
}

const earlyChange = (parameters: CosDict | undefined): 0 | 1 => (parameters?.getNumber("EarlyChange") === 0 ? 0 : 1);

const CODECS: Readonly<Record<CosFilterName, Codec>> = {
  FlateDecode: {
    decode: (data, task, parameters) => undoPrediction(decodeFlate(data, task), predictionOf(parameters), task),
    encode: (data, parameters) => encodeFlate(applyPrediction(data, predictionOf(parameters))),
  },
  LZWDecode: {
    decode: (data, task, parameters) =>
      undoPrediction(decodeLzw(data, earlyChange(parameters), task), predictionOf(parameters), task),
    encode: (data, parameters) => encodeLzw(applyPrediction(data, predictionOf(parameters)), earlyChange(parameters)),
  },
  ASCII85Decode: { decode: decodeAscii85, encode: encodeAscii85 },
  ASCIIHexDecode: { decode: decodeAsciiHex, encode: encodeAsciiHex },
  RunLengthDecode: { decode: decodeRunLength, encode: encodeRunLength },
};

const IMAGE_FILTERS = ["DCTDecode", "JPXDecode", "JBIG2Decode", "CCITTFaxDecode"];

/** Meant for inline images (8.9.7), and found on other streams too. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  Fl: "FlateDecode",
  LZW: "LZWDecode",
  A85: "ASCII85Decode",
  AHx: "ASCIIHexDecode",
  RL: "RunLengthDecode",
  CCF: "CCITTFaxDecode",
  DCT: "DCTDecode",
};

function codecNamed(name: string): Codec | undefined {
  return Object.hasOwn(CODECS, name) ? CODECS[name as CosFilterName] : undefined;
}

/** @internal */
export function filterChain(dict: CosDict): FilterStep[] {
  const filter = dict.direct("Filter");
  if (filter === null) return [];
  const parameters = dict.direct("DecodeParms") ?? dict.direct("DP");
  const names = filter instanceof CosArray ? filter.slots.map((_, i) => filter.direct(i)) : [filter];
  const chain: FilterStep[] = [];
  for (const [i, name] of names.entries()) {
    if (typeof name !== "string") continue;
    const own = parameters instanceof CosArray ? parameters.direct(i) : parameters;
    chain.push({
      name: Object.hasOwn(ABBREVIATIONS, name) ? ABBREVIATIONS[name] : name,
      parameters: own instanceof CosDict ? own : undefined,
    });
  }
  return chain;
}

/** @internal Writes a chain into the slots of a stream dictionary. */
export function putFilterChain(slots: Map<string, Slot>, chain: readonly FilterStep[]): void {
  const listOrOne = (items: Slot[]): Slot => (items.length === 1 ? items[0] : CosArray.over(items).adoptChildren());
  for (const key of ["Filter", "DecodeParms", "DP"]) slots.delete(key);
  if (chain.length > 0) slots.set("Filter", listOrOne(chain.map((step) => step.name)));
  if (chain.some((step) => step.parameters)) {
    slots.set("DecodeParms", listOrOne(chain.map((step) => step.parameters?.clone() ?? null)));
  }
}

/** @internal */
export function decodeFilters(raw: Uint8Array, chain: readonly FilterStep[], task: Task): Decoded {
  task.enforce("maxNesting", chain.length, "A chain of filters");
  let bytes = raw;
  for (const step of chain) {
    task.checkpoint();
    // The security handler has already acted on /Crypt.
    if (step.name === "Crypt") continue;
    if (IMAGE_FILTERS.includes(step.name)) return { bytes, imageFilter: step };
    const codec = codecNamed(step.name);
    if (!codec) throw new ASError("unsupported", `The filter /${step.name} is not supported.`);
    bytes = codec.decode(bytes, task, step.parameters);
    task.enforce("maxStreamBytes", bytes.length, "A stream");
  }
  return { bytes };
}

/** @internal The encoded data, and the values of /Filter and /DecodeParms that describe it. */
export function encodeFilters(
  bytes: Uint8Array,
  filters: readonly CosFilter[],
): { encoded: Uint8Array; filter: CosValue; parameters: CosValue } {
  if (!Array.isArray(filters) || !filters.every(Boolean)) {
    throw invalidArgument('filters must be a list, such as ["FlateDecode"].');
  }
  const steps = Array.from(filters as readonly CosFilter[], (filter) =>
    typeof filter === "string"
      ? { name: filter }
      : { name: filter.name, parameters: filter.parameters && new CosDict(filter.parameters) },
  );
  let encoded = bytes;
  for (const { name, parameters } of steps.toReversed()) {
    const codec = codecNamed(name);
    if (!codec) throw invalidArgument(`There is no encoder for ${name}. Data that is already encoded goes in raw.`);
    try {
      encoded = codec.encode(encoded, parameters);
    } catch (cause) {
      throw new ASError("invalid-argument", messageOf(cause), { cause });
    }
  }
  const listOrOne = (items: CosValue[]): CosValue => (items.length > 1 ? items : items[0]);
  return {
    encoded,
    filter: listOrOne(steps.map((step) => new CosName(step.name))),
    parameters: steps.some((step) => step.parameters) ? listOrOne(steps.map((step) => step.parameters)) : undefined,
  };
}
