import { boundedResult } from "../charstring-pen";

const TRANSIENT_ARRAY_SIZE = 32;
/** A constant in the range of `random`, so that a glyph always has the same outline. */
const RANDOM_VALUE = 0.5;

/** The second byte of the operators in Adobe Technical Note 5177, 4.4 to 4.6. */
const enum Operator {
  And = 3,
  Or = 4,
  Not = 5,
  Abs = 9,
  Add = 10,
  Sub = 11,
  Div = 12,
  Neg = 14,
  Eq = 15,
  Drop = 18,
  Put = 20,
  Get = 21,
  IfElse = 22,
  Random = 23,
  Mul = 24,
  Sqrt = 26,
  Dup = 27,
  Exch = 28,
  Index = 29,
  Roll = 30,
}

/** Runs an arithmetic, storage or conditional operator. Gives the new depth of the stack, or -1 if it cannot. */
export function calculate(operator: Operator, stack: number[], depth: number, transient: number[]): number {
  const top = stack[depth - 1];
  const second = stack[depth - 2];
  const replace = (operands: number, result: number): number => {
    if (depth < operands) return -1;
    stack[depth - operands] = boundedResult(result);
    return depth - operands + 1;
  };
  switch (operator) {
    case Operator.And:
      return replace(2, second && top ? 1 : 0);
    case Operator.Or:
      return replace(2, second || top ? 1 : 0);
    case Operator.Not:
      return replace(1, top ? 0 : 1);
    case Operator.Abs:
      return replace(1, Math.abs(top));
    case Operator.Add:
      return replace(2, second + top);
    case Operator.Sub:
      return replace(2, second - top);
    case Operator.Div:
      return replace(2, second / top);
    case Operator.Neg:
      return replace(1, -top);
    case Operator.Eq:
      return replace(2, second === top ? 1 : 0);
    case Operator.Drop:
      return depth - 1;
    case Operator.Put:
      if (depth < 2) return -1;
      if (top >= 0 && top < TRANSIENT_ARRAY_SIZE) transient[top | 0] = second;
      return depth - 2;
    case Operator.Get:
      return replace(1, transient[top | 0] ?? 0);
    case Operator.IfElse:
      return replace(4, stack[second <= top ? depth - 4 : depth - 3]);
    case Operator.Random:
      return replace(0, RANDOM_VALUE);
    case Operator.Mul:
      return replace(2, second * top);
    case Operator.Sqrt:
      return replace(1, Math.sqrt(top));
    case Operator.Dup:
      return depth < 1 ? -1 : replace(0, top);
    case Operator.Exch:
      return roll(stack, depth, 2, 1);
    case Operator.Index:
      return replace(1, stack[depth - 2 - Math.max(top | 0, 0)]);
    case Operator.Roll:
      return roll(stack, depth - 2, second | 0, top | 0);
    default:
      return -1;
  }
}

function roll(stack: number[], depth: number, count: number, shift: number): number {
  if (count < 0 || count > depth) return -1;
  const start = depth - count;
  const items = stack.slice(start, depth);
  for (let i = 0; i < count; i++) stack[start + ((((i + shift) % count) + count) % count)] = items[i];
  return depth;
}
