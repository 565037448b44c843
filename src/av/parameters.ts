import type { Color } from "../as/color";

/** What a command gets for a parameter of each type. */
interface Values {
  boolean: boolean;
  integer: number;
  number: number;
  string: string;
  /** Given with or without its "#". */
  color: Color;
  /** Ranges such as "1,3,5-last", for `context.pageIndices`. */
  pages: string;
  /** Given as 256, "200x300" or `{ width, height }`. */
  size: { width: number; height: number };
  /** Four numbers. */
  box: [number, number, number, number];
  /** A path, for `context.readFile`. Its `choices` are words that stand for no file. */
  file: string;
  /** The name of a standard font, or the path of a font file, for `context.font`. */
  font: string;
  list: readonly string[];
  switches: Readonly<Record<string, boolean>>;
  texts: Readonly<Record<string, string>>;
}

export type AVParameterType = keyof Values;

export interface AVParameter {
  readonly type: AVParameterType;
  /** For a boolean, what true does, such as "draw annotations". */
  readonly description: string;
  readonly default?: unknown;
  readonly required?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** A bound that the number must exceed. */
  readonly above?: number;
  /** The values allowed for a string, a number or the items of a list. */
  readonly choices?: readonly (string | number)[];
  /** A string that is given at run time, and is never stored or shown. */
  readonly secret?: boolean;
}

export type AVParameters = Readonly<Record<string, AVParameter>>;

type ValueOf<Parameter extends AVParameter> = Parameter extends {
  type: "string" | "integer" | "number";
  choices: readonly (infer Choice)[];
}
  ? Choice
  : Values[Parameter["type"]];

/** The checked values of some parameters, with their defaults. */
export type AVParams<Parameters extends AVParameters> = {
  readonly [Name in keyof Parameters]:
    | ValueOf<Parameters[Name]>
    | (Parameters[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

/** @internal A font is a file if it has an extension or a folder. */
export function namesFile({ type, choices }: Pick<AVParameter, "type" | "choices">, value: unknown): value is string {
  if (typeof value !== "string") return false;
  return type === "font" ? /[./\\]/.test(value) : type === "file" && !choices?.includes(value);
}

/** @internal "userPassword" becomes "user-password". */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** @internal Where Node's hosts look for a secret: COSPDF_USER_PASSWORD for "userPassword". */
export function variableOf(secret: string): string {
  return `COSPDF_${kebabCase(secret).replaceAll("-", "_").toUpperCase()}`;
}

/** @internal */
export function secretsOf(parameters: AVParameters): string[] {
  return Object.keys(parameters).filter((name) => parameters[name].secret);
}
