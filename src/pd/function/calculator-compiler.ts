import { bytesToLatin1 } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import { toReal } from "./pdf-function";

/** In groups, which the interpreter tells apart by their last members. */
export const enum Opcode {
  Abs,
  Ceiling,
  Cos,
  Cvr,
  Floor,
  Ln,
  Log,
  Neg,
  Round,
  Sin,
  Sqrt,
  Truncate,

  Add,
  Atan,
  Bitshift,
  Div,
  Exp,
  Idiv,
  Mod,
  Mul,
  Sub,

  And,
  Eq,
  Ge,
  Gt,
  Le,
  Lt,
  Ne,
  Or,
  Xor,

  Copy,
  Dup,
  Exch,
  False,
  Index,
  Not,
  Pop,
  Roll,
  True,
  Push,
  Jump,
  JumpUnless,
}

/** In the order of the opcodes. */
const OPERATOR_NAMES =
  "abs ceiling cos cvr floor ln log neg round sin sqrt truncate add atan bitshift div exp idiv mod mul sub " +
  "and eq ge gt le lt ne or xor copy dup exch false index not pop roll true";

export const OPCODE_BITS = 8;
/** A function runs for each of thousands of colours, and cannot be stopped midway. */
const MAX_INSTRUCTIONS = 2 ** 18;

export interface CalculatorProgram {
  /** Each is an opcode, and above that the index of a constant or the target of a jump, which is always forward. */
  readonly instructions: Int32Array;
  readonly constants: Float64Array;
}

function parseNumber(token: string): number {
  const radix = /^(\d\d?)#([\da-z]+)$/.exec(token);
  const value = radix ? Number.parseInt(radix[2], Number(radix[1])) : Number.parseFloat(token);
  if (Number.isNaN(value)) throw damaged(`A calculator function has the unknown operator "${token.slice(0, 40)}".`);
  return radix ? value | 0 : toReal(value);
}

function* tokenize(source: Uint8Array): Generator<string> {
  for (const [token] of bytesToLatin1(source).matchAll(/%[^\r\n]*|[{}]|[^\s\0{}%]+/g)) {
    if (token[0] !== "%") yield token.toLowerCase();
  }
}

/** Compiles the text of a type 4 function (ISO 32000-2, 7.10.5). Conditionals nest freely, as nothing recurses. */
export function compileCalculator(source: Uint8Array): CalculatorProgram {
  const names = OPERATOR_NAMES.split(" ");
  const instructions: number[] = [];
  const constants: number[] = [];
  // A block is known by the position of the jump that skips it.
  const openBlocks: number[] = [];
  let closedBlock: number | undefined;
  const tokens = tokenize(source);
  if (tokens.next().value !== "{") throw damaged("A calculator function does not start with a brace.");
  for (const token of tokens) {
    const isConditional = token === "if" || token === "ifelse";
    if (closedBlock !== undefined) {
      if (token === "{" && instructions[closedBlock] === Opcode.JumpUnless) {
        openBlocks.push(instructions.push(Opcode.Jump) - 1);
      } else if (!isConditional) throw damaged("A block in a calculator function lacks its `if` or `ifelse`.");
      instructions[closedBlock] |= instructions.length << OPCODE_BITS;
      closedBlock = undefined;
    } else if (token === "{") {
      openBlocks.push(instructions.push(Opcode.JumpUnless) - 1);
    } else if (token === "}") {
      closedBlock = openBlocks.pop();
      if (closedBlock === undefined) break;
    } else if (isConditional) {
      throw damaged("A conditional in a calculator function lacks its block.");
    } else {
      const opcode = token === "cvi" ? Opcode.Truncate : names.indexOf(token);
      instructions.push(opcode >= 0 ? opcode : Opcode.Push | ((constants.push(parseNumber(token)) - 1) << OPCODE_BITS));
    }
    if (instructions.length > MAX_INSTRUCTIONS) {
      throw new ASError("unsupported", `A calculator function has more than ${MAX_INSTRUCTIONS} operators.`);
    }
  }
  if (openBlocks.length > 0 || closedBlock !== undefined) throw damaged("A calculator function ends inside a block.");
  return { instructions: Int32Array.from(instructions), constants: Float64Array.from(constants) };
}
