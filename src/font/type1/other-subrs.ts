import { boundedResult, type CharstringPen } from "../charstring-pen";

/** What hint replacement gives in place of the number of a subroutine, as hints are not needed. */
export const NO_SUBROUTINE = -1;

/** A reference point and the points of two curves, as x and y. */
const FLEX_STEPS = 14;
const BUILD_CHAR_ARRAY_SIZE = 256;
/** How many values each blending procedure gives. */
const BLEND_COUNTS = [1, 2, 3, 4, 6];

const enum Procedure {
  EndFlex = 0,
  StartFlex = 1,
  AddFlexPoint = 2,
  ReplaceHints = 3,
  FirstBlend = 14,
  LastBlend = 18,
  StoreWeights = 19,
  Add = 20,
  Sub = 21,
  Mul = 22,
  Div = 23,
  Put = 24,
  Get = 25,
  IfElse = 27,
}

/** The standard PostScript procedures that one glyph calls (Adobe Type 1 Font Format, chapter 8; Technical Note 5015). */
export class OtherSubrs {
  /** The moves since a flex began. */
  flexSteps: number[] | undefined = undefined;
  /** What `pop` will give, last first. */
  private results: number[] = [];
  private readonly buildCharArray: number[] = [];

  constructor(private readonly weights: readonly number[]) {}

  pop(): number | undefined {
    return this.results.pop();
  }

  /** False if the call is malformed. An unknown procedure gives back its arguments. */
  call(procedure: Procedure, args: number[], pen: CharstringPen | undefined): boolean {
    const results = this.evaluate(procedure, args, pen);
    this.results = (results ?? args).reverse();
    return results !== undefined;
  }

  private evaluate(procedure: Procedure, args: number[], pen: CharstringPen | undefined): number[] | undefined {
    if (procedure >= Procedure.FirstBlend && procedure <= Procedure.LastBlend) {
      return this.blend(args, BLEND_COUNTS[procedure - Procedure.FirstBlend]);
    }
    switch (procedure) {
      case Procedure.StartFlex:
        this.flexSteps = [];
        return args;
      case Procedure.AddFlexPoint:
        return args;
      case Procedure.EndFlex:
        return this.endFlex(pen) ? args.slice(-2) : undefined;
      case Procedure.ReplaceHints:
        return [NO_SUBROUTINE];
      case Procedure.StoreWeights:
        for (const [i, weight] of this.weights.entries()) this.store(args[0] + i, weight);
        return [];
      case Procedure.Add:
        return [boundedResult(args[0] + args[1])];
      case Procedure.Sub:
        return [boundedResult(args[0] - args[1])];
      case Procedure.Mul:
        return [boundedResult(args[0] * args[1])];
      case Procedure.Div:
        return [boundedResult(args[0] / args[1])];
      case Procedure.Put:
        this.store(args[1], args[0]);
        return [];
      case Procedure.Get:
        return [this.buildCharArray[args[0] | 0] ?? 0];
      case Procedure.IfElse:
        return [boundedResult(args[2] <= args[3] ? args[0] : args[1])];
      default:
        return args;
    }
  }

  private store(index: number, value: number): void {
    if (index >= 0 && index < BUILD_CHAR_ARRAY_SIZE) this.buildCharArray[index | 0] = value;
  }

  private endFlex(pen: CharstringPen | undefined): boolean {
    const steps = this.flexSteps ?? [];
    this.flexSteps = undefined;
    if (steps.length !== FLEX_STEPS) {
      for (let i = 0; i < steps.length; i += 2) pen?.line(steps[i], steps[i + 1]);
      return false;
    }
    pen?.curve(steps[0] + steps[2], steps[1] + steps[3], steps[4], steps[5], steps[6], steps[7]);
    pen?.curve(steps[8], steps[9], steps[10], steps[11], steps[12], steps[13]);
    return true;
  }

  /** The arguments are the first master's values, then for each value how the other masters differ. */
  private blend(args: readonly number[], count: number): number[] | undefined {
    const { weights } = this;
    if (args.length !== count * weights.length) return undefined;
    let next = count;
    return args.slice(0, count).map((first) => {
      let value = first;
      for (let master = 1; master < weights.length; master++) value += args[next++] * weights[master];
      return boundedResult(value);
    });
  }
}
