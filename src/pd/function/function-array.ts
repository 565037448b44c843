import type { PdfFunction } from "./pdf-function";

/** Functions of the same inputs, each of which gives one output. */
export class FunctionArray implements PdfFunction {
  readonly inputs: number;
  readonly outputs: number;
  private readonly argument: Float64Array;
  private readonly result: Float64Array;

  constructor(private readonly members: readonly PdfFunction[]) {
    this.inputs = Math.max(...members.map((member) => member.inputs));
    this.outputs = members.length;
    this.argument = new Float64Array(this.inputs);
    this.result = new Float64Array(Math.max(...members.map((member) => member.outputs)));
  }

  evaluate(input: ArrayLike<number>, output: Float64Array): void {
    const { members, argument, result } = this;
    for (let i = 0; i < argument.length; i++) argument[i] = input[i];
    for (let i = 0; i < members.length; i++) {
      members[i].evaluate(argument, result);
      output[i] = result[0];
    }
  }
}
