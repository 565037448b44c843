// Scripts that need no engine: calls of the AF functions with literal arguments, and the arithmetic that Acrobat
// writes for "simplified field notation". Whatever is accepted means here what it means in JavaScript.
import { ASError } from "../../as/errors";
import { AF_FUNCTION_NAMES, type AFFunctionName, createAFFunctions } from "./af-functions";
import type { AFHost } from "./af-host";
import { fieldReader } from "./field-reader";
import { makeNumber } from "./numbers";
import { type Token, tokenize } from "./script-tokens";

type Literal = string | number | boolean | null | readonly Literal[];
type Operator = "+" | "-" | "*" | "/";
/** In postfix order, so that a long sum needs no recursion. */
type Step = number | Operator | { readonly field: string };

export type StandardCall =
  | { readonly name: AFFunctionName; readonly args: readonly Literal[] }
  | { readonly name: "event.value"; readonly steps: readonly Step[] };

const MAX_SOURCE_LENGTH = 2 ** 20;
const MAX_DEPTH = 100;
/** Real scripts have one or two. With no engine there is no time limit, so the work is bounded here. */
const MAX_STATEMENTS = 32;
const KEYWORDS = [true, false, null];

/** Each method gives undefined or false for what is not standard. */
class ScriptParser {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  script(): StandardCall[] | undefined {
    const calls: StandardCall[] = [];
    while (this.position < this.tokens.length) {
      if (this.take(";")) continue;
      const call = this.statement();
      const endsLine = this.tokens.at(this.position)?.startsLine ?? true;
      if (!call || calls.length === MAX_STATEMENTS || !(endsLine || this.take(";"))) return undefined;
      calls.push(call);
    }
    return calls;
  }

  /** Takes all the words, or none. */
  private take(...words: string[]): boolean {
    const matches = words.every((word, offset) => {
      const token = this.tokens.at(this.position + offset);
      return token?.kind === "word" && token.text === word;
    });
    if (matches) this.position += words.length;
    return matches;
  }

  private takeKind(kind: Token["kind"]): string | undefined {
    return this.tokens.at(this.position)?.kind === kind ? this.tokens[this.position++].text : undefined;
  }

  private statement(): StandardCall | undefined {
    if (this.take("event", ".", "value", "=")) {
      const steps: Step[] = [];
      return this.sum(steps, 0) ? { name: "event.value", steps } : undefined;
    }
    const word = this.takeKind("word");
    const name = AF_FUNCTION_NAMES.find((known) => known === word);
    const args = name && this.take("(") && this.list(")", 0);
    return name && args ? { name, args } : undefined;
  }

  private list(close: string, depth: number): Literal[] | undefined {
    if (depth > MAX_DEPTH) return undefined;
    const items: Literal[] = [];
    while (!this.take(close)) {
      const item = this.literal(depth);
      if (item === undefined) return undefined;
      items.push(item);
      if (!this.take(",")) return this.take(close) ? items : undefined;
    }
    return items;
  }

  private literal(depth: number): Literal | undefined {
    const string = this.takeKind("string");
    if (string !== undefined) return string;
    if (this.take("[")) return this.list("]", depth + 1);
    if (this.take("new", "Array", "(") || this.take("Array", "(")) {
      const items = this.list(")", depth + 1);
      // A lone number is a length.
      return items?.length === 1 && typeof items[0] === "number" ? undefined : items;
    }
    const keyword = KEYWORDS.find((value) => this.take(String(value)));
    if (keyword !== undefined) return keyword;
    const sign = ["-", "+"].find((word) => this.take(word)) ?? "";
    const digits = this.takeKind("number");
    return digits === undefined ? undefined : Number(sign + digits);
  }

  private chain(operators: readonly Operator[], steps: Step[], operand: () => boolean): boolean {
    if (!operand()) return false;
    for (;;) {
      const operator = operators.find((word) => this.take(word));
      if (!operator) return true;
      if (!operand()) return false;
      steps.push(operator);
    }
  }

  private sum(steps: Step[], depth: number): boolean {
    return this.chain(["+", "-"], steps, () => this.chain(["*", "/"], steps, () => this.factor(steps, depth)));
  }

  private factor(steps: Step[], depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    if (this.take("(")) return this.sum(steps, depth + 1) && this.take(")");
    const sign = ["-", "+"].find((word) => this.take(word));
    if (sign) {
      if (!this.factor(steps, depth + 1)) return false;
      steps.push(sign === "-" ? -1 : 1, "*");
      return true;
    }
    const digits = this.takeKind("number");
    const step = digits === undefined ? this.field() : Number(digits);
    if (step !== undefined) steps.push(step);
    return step !== undefined;
  }

  private field(): Step | undefined {
    if (!this.take("AFMakeNumber", "(")) return undefined;
    this.take("this", ".");
    const field = this.take("getField", "(") ? this.takeKind("string") : undefined;
    return field !== undefined && this.take(")", ".", "value", ")") ? { field } : undefined;
  }
}

/** Undefined if the script needs an engine. A script of comments alone gives no calls. */
export function parseStandardScript(source: string): StandardCall[] | undefined {
  // Some producers end a script as C ends a string.
  const tokens = source.length > MAX_SOURCE_LENGTH ? undefined : tokenize(source.replace(/\0$/, ""));
  return tokens && new ScriptParser(tokens).script();
}

function fieldNumber(name: string, values: readonly unknown[]): number | null {
  if (values.length === 0)
    throw new ASError("not-found", `The calculation uses a field "${name}" that the form lacks.`);
  return values.length === 1 ? makeNumber(values[0]) : null;
}

function evaluate(steps: readonly Step[], host: AFHost): number | "" {
  const valuesOf = fieldReader(host);
  const stack: (number | null)[] = [];
  for (const step of steps) {
    if (typeof step !== "string") {
      stack.push(typeof step === "number" ? step : fieldNumber(step.field, valuesOf(step.field)));
      continue;
    }
    const right = stack.pop() ?? 0;
    const left = stack.pop() ?? 0;
    stack.push(step === "+" ? left + right : step === "-" ? left - right : step === "*" ? left * right : left / right);
  }
  return stack[0] ?? "";
}

/** Throws an ASError where Acrobat's script would throw: for a field that is missing, or an unknown format. */
export function runStandardScript(calls: readonly StandardCall[], host: AFHost): void {
  const functions = createAFFunctions(host);
  for (const call of calls) {
    if (call.name === "event.value") host.event.value = evaluate(call.steps, host);
    // No function has more parameters, and spreading a long list would overflow the stack.
    else functions[call.name](...call.args.slice(0, 6));
  }
}
