import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { CosArray, type CosDict } from "../../cos/objects/containers";
import type { Direct } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import { CalculatorFunction } from "./calculator-function";
import { ExponentialFunction } from "./exponential-function";
import { FunctionArray } from "./function-array";
import { type PdfFunction, readNumbers, toIntervals, toReal } from "./pdf-function";
import { SampledFunction } from "./sampled-function";
import { StitchingFunction } from "./stitching-function";

export type { PdfFunction };

const MAX_DIMENSIONS = 128;
const ARRAY_KEYS = ["Domain", "Range", "C0", "C1", "Size", "Encode", "Decode", "Bounds", "Functions"];

const IDENTITY_FUNCTION: PdfFunction = {
  inputs: 1,
  outputs: 1,
  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    output[0] = toReal(input[0]);
  },
};

interface Parsed {
  readonly function: PdfFunction;
  /** The number of functions in the longest chain that starts here. */
  readonly height: number;
}

/** Reads each function once, however many others share it. Evaluation then follows just one chain. */
class FunctionParser {
  /** Holds undefined for a function that is still being read. */
  private readonly parsed = new Map<CosDict, Parsed | undefined>();
  private bytesRead = 0;

  constructor(private readonly task: Task) {}

  parse(source: Direct, depth: number): Parsed {
    if (source === "Identity") return { function: IDENTITY_FUNCTION, height: 1 };
    const dict = dictOf(source);
    if (!dict) throw damaged("A function is missing, or is not a dictionary or a stream.");
    let parsed = this.parsed.get(dict);
    this.task.enforce("maxNesting", depth + (parsed?.height ?? 1), "The nesting of functions");
    if (parsed) return parsed;
    if (this.parsed.has(dict)) throw damaged("A stitching function contains itself.");
    this.task.checkpoint();
    this.parsed.set(dict, undefined);
    parsed = this.parseDict(source, dict, depth);
    if (Math.max(parsed.function.inputs, parsed.function.outputs) > MAX_DIMENSIONS) {
      throw damaged(`A function has more than ${MAX_DIMENSIONS} inputs or outputs.`);
    }
    this.parsed.set(dict, parsed);
    return parsed;
  }

  private parseDict(source: Direct, dict: CosDict, depth: number): Parsed {
    // Any number of functions can share one long array, and each makes its own copies.
    for (const key of ARRAY_KEYS) this.count(32 * (dict.getArray(key)?.length ?? 0));
    const ends = readNumbers(dict, "Domain");
    const domain = ends.length < 2 ? Float64Array.of(0, 1) : toIntervals(ends, ends.length >> 1);
    const range = readNumbers(dict, "Range");
    switch (dict.getNumber("FunctionType")) {
      case 0:
        return { function: new SampledFunction(dict, domain, range, this.dataOf(source), this.task), height: 1 };
      case 2:
        return { function: new ExponentialFunction(dict, domain, range), height: 1 };
      case 3: {
        const array = dict.getArray("Functions");
        if (!array?.length) throw damaged("A stitching function has no /Functions.");
        const children = array.slots.map((_, index) => this.parse(array.direct(index), depth + 1));
        const pieces = children.map((child) => child.function);
        const height = 1 + children.reduce((most, child) => Math.max(most, child.height), 0);
        return { function: new StitchingFunction(dict, domain, range, pieces), height };
      }
      case 4:
        return { function: new CalculatorFunction(domain, range, this.dataOf(source)), height: 1 };
      default:
        throw damaged("A function has no valid /FunctionType.");
    }
  }

  private dataOf(source: Direct): Uint8Array {
    if (!(source instanceof CosStream)) throw damaged("A sampled or calculator function is not a stream.");
    const { bytes } = source.decode(this.task);
    this.count(bytes.length);
    return bytes;
  }

  private count(bytes: number): void {
    this.bytesRead += bytes;
    this.task.enforce("maxStreamBytes", this.bytesRead, "The data of a function");
  }
}

/** Reads a function (ISO 32000-2, 7.10), an array of functions that give one output each, or the name /Identity. */
export function parseFunction(source: Direct, task: Task): PdfFunction {
  const parser = new FunctionParser(task);
  if (!(source instanceof CosArray)) return parser.parse(source, 0).function;
  if (source.length === 0 || source.length > MAX_DIMENSIONS) {
    throw damaged(`An array of functions has ${source.length} members.`);
  }
  const members = source.slots.map((_, index) => parser.parse(source.direct(index), 0).function);
  return members.length === 1 ? members[0] : new FunctionArray(members);
}
