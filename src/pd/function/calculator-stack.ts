import { clamp } from "../../as/geometry";
import { settle } from "../../as/math";
import { Opcode } from "./calculator-compiler";
import { toReal } from "./pdf-function";

/** The standard asks for 100. */
const CAPACITY = 256;
/** Zeros below the stack, which an operator finds in place of the operands that it lacks. */
const BOTTOM = 2;
const DEGREE = 0.017453292519943295;

/**
 * The operand stack of a type 4 function, with its operators (ISO 32000-2, annex B).
 *
 * What PostScript calls an error gives a nearby value, as in viewers: so a real is truncated where an integer is
 * due. That leaves no operator that tells 2 from 2.0, and only booleans need a mark.
 */
export class CalculatorStack {
  private readonly values = new Float64Array(CAPACITY);
  private readonly isBoolean = new Uint8Array(CAPACITY);
  private size = BOTTOM;

  clear(): void {
    this.size = BOTTOM;
  }

  push(value: number, isBoolean: number): void {
    if (this.size === CAPACITY) return;
    this.values[this.size] = value;
    this.isBoolean[this.size++] = isBoolean;
  }

  pop(): number {
    return this.size > BOTTOM ? this.values[--this.size] : 0;
  }

  unary(opcode: Opcode): void {
    const x = this.pop();
    let result = x;
    // biome-ignore format: a table
    switch (opcode) {
      case Opcode.Abs: result = Math.abs(x); break;
      case Opcode.Ceiling: result = Math.ceil(x); break;
      case Opcode.Cos: result = settle(Math.cos((x % 360) * DEGREE)); break;
      case Opcode.Floor: result = Math.floor(x); break;
      case Opcode.Ln: result = settle(Math.log(x)); break;
      case Opcode.Log: result = settle(Math.log10(x)); break;
      case Opcode.Neg: result = 0 - x; break;
      case Opcode.Round: result = Math.round(x); break;
      case Opcode.Sin: result = settle(Math.sin((x % 360) * DEGREE)); break;
      case Opcode.Sqrt: result = Math.sqrt(x); break;
      case Opcode.Truncate: result = Math.trunc(x); break;
    }
    this.push(toReal(result), 0);
  }

  binary(opcode: Opcode): void {
    const y = this.pop();
    const x = this.pop();
    let result = 0;
    // biome-ignore format: a table
    switch (opcode) {
      case Opcode.Add: result = x + y; break;
      case Opcode.Sub: result = x - y; break;
      case Opcode.Mul: result = x * y; break;
      case Opcode.Div: result = x / y; break;
      case Opcode.Atan: result = (settle(Math.atan2(x, y) / DEGREE) + 360) % 360; break;
      case Opcode.Bitshift: result = Math.abs(y) >= 32 ? 0 : y >= 0 ? x << y : (x >>> -y) | 0; break;
      case Opcode.Exp: result = settle(x ** y); break;
      case Opcode.Idiv: result = Math.trunc(Math.trunc(x) / Math.trunc(y)); break;
      case Opcode.Mod: result = Math.trunc(x) % Math.trunc(y); break;
    }
    this.push(toReal(result), 0);
  }

  logical(opcode: Opcode): void {
    const yIsBoolean = this.isBoolean[this.size - 1];
    const xIsBoolean = this.isBoolean[this.size - 2];
    const y = this.pop();
    const x = this.pop();
    // biome-ignore format: a table
    switch (opcode) {
      case Opcode.And: this.push(x & y, xIsBoolean & yIsBoolean); break;
      case Opcode.Or: this.push(x | y, xIsBoolean & yIsBoolean); break;
      case Opcode.Xor: this.push(x ^ y, xIsBoolean & yIsBoolean); break;
      case Opcode.Eq: this.push(x === y && xIsBoolean === yIsBoolean ? 1 : 0, 1); break;
      case Opcode.Ne: this.push(x === y && xIsBoolean === yIsBoolean ? 0 : 1, 1); break;
      case Opcode.Ge: this.push(x >= y ? 1 : 0, 1); break;
      case Opcode.Gt: this.push(x > y ? 1 : 0, 1); break;
      case Opcode.Le: this.push(x <= y ? 1 : 0, 1); break;
      case Opcode.Lt: this.push(x < y ? 1 : 0, 1); break;
    }
  }

  not(): void {
    const isBoolean = this.isBoolean[this.size - 1];
    this.push(this.pop() ^ (isBoolean ? 1 : -1), isBoolean);
  }

  /** Pushes the item that lies `depth` below the top. */
  index(depth: number): void {
    const from = clamp(this.size - 1 - depth, 0, this.size - 1) | 0;
    this.push(this.values[from], this.isBoolean[from]);
  }

  copy(count: number): void {
    if (count <= this.size - BOTTOM) for (let i = 0; i < count; i++) this.index(count - 1);
  }

  exchange(): void {
    if (this.size >= BOTTOM + 2) this.reverse(this.size - 2, this.size);
  }

  roll(count: number, by: number): void {
    const end = this.size;
    const start = end - count;
    if (count <= 0 || start < BOTTOM) return;
    const split = start + (((by % count) + count) % count);
    this.reverse(start, end);
    this.reverse(start, split);
    this.reverse(split, end);
  }

  private reverse(start: number, end: number): void {
    const { values, isBoolean } = this;
    for (let low = start, high = end - 1; low < high; low++, high--) {
      const value = values[low];
      const mark = isBoolean[low];
      values[low] = values[high];
      isBoolean[low] = isBoolean[high];
      values[high] = value;
      isBoolean[high] = mark;
    }
  }
}
