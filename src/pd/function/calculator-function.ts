import { damaged } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { type CalculatorProgram, compileCalculator, OPCODE_BITS, Opcode } from "./calculator-compiler";
import { CalculatorStack } from "./calculator-stack";
import { type PdfFunction, toIntervals } from "./pdf-function";

/** Type 4: a PostScript calculator (ISO 32000-2, 7.10.5). */
export class CalculatorFunction implements PdfFunction {
  readonly inputs: number;
  readonly outputs: number;
  private readonly range: Float64Array;
  private readonly program: CalculatorProgram;
  private readonly stack = new CalculatorStack();

  constructor(
    private readonly domain: Float64Array,
    range: readonly number[],
    source: Uint8Array,
  ) {
    this.inputs = domain.length / 2;
    this.outputs = range.length >> 1;
    if (this.outputs === 0) throw damaged("A calculator function has no /Range.");
    this.range = toIntervals(range, this.outputs);
    this.program = compileCalculator(source);
  }

  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    const { domain, range, stack } = this;
    stack.clear();
    for (let i = 0; i < this.inputs; i++) stack.push(clamp(input[i], domain[2 * i], domain[2 * i + 1]), 0);
    this.run();
    for (let i = this.outputs - 1; i >= 0; i--) output[i] = clamp(stack.pop(), range[2 * i], range[2 * i + 1]);
  }

  private run(): void {
    const { instructions, constants } = this.program;
    const { stack } = this;
    for (let position = 0; position < instructions.length; ) {
      const instruction = instructions[position++];
      const opcode: Opcode = instruction & ((1 << OPCODE_BITS) - 1);
      const operand = instruction >> OPCODE_BITS;
      if (opcode === Opcode.Push) stack.push(constants[operand], 0);
      else if (opcode <= Opcode.Truncate) stack.unary(opcode);
      else if (opcode <= Opcode.Sub) stack.binary(opcode);
      else if (opcode <= Opcode.Xor) stack.logical(opcode);
      else if (opcode <= Opcode.True) this.rearrange(opcode);
      else if (opcode === Opcode.Jump || stack.pop() === 0) position = operand;
    }
  }

  private rearrange(opcode: Opcode): void {
    const { stack } = this;
    // biome-ignore format: a table
    switch (opcode) {
      case Opcode.Copy: stack.copy(stack.pop() | 0); break;
      case Opcode.Dup: stack.index(0); break;
      case Opcode.Exch: stack.exchange(); break;
      case Opcode.False: stack.push(0, 1); break;
      case Opcode.Index: stack.index(stack.pop() | 0); break;
      case Opcode.Not: stack.not(); break;
      case Opcode.Pop: stack.pop(); break;
      case Opcode.True: stack.push(1, 1); break;
      default: {
        const by = stack.pop() | 0;
        stack.roll(stack.pop() | 0, by);
      }
    }
  }
}
