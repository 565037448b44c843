import type { Operands } from "../../pd/content-stream/operands";
import type { Interpreter } from "../interpreter";

export type Action = (interpreter: Interpreter, operands: Operands) => void;

export interface Operator {
  /** How many numbers it takes. */
  readonly numbers: number;
  readonly run: Action;
}

export type OperatorList = readonly (readonly [name: string, numbers: number, run: Action])[];

/** For an operator that takes however many numbers there are. */
export const ALL_NUMBERS = -1;

export const ignore: Action = () => {};
