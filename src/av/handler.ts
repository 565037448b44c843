import { invalidArgument } from "../as/errors";
import { asKey, checkValue, checkValues, type Label, withDefaults, within } from "./check-params";
import type { AVContext, AVSequenceContext } from "./context";
import { checkKeys, isRecord } from "./known-names";
import type { AVParameters, AVParams } from "./parameters";

export interface AVProgress {
  readonly done: number;
  readonly total: number;
}

/** A command's work. Each `yield` ends a step, and may tell how far it has come. */
export type AVWork = Generator<AVProgress | undefined, void, undefined>;

/** A kind of command. All its functions are synchronous. */
export interface AVCommandHandler<Params = Readonly<Record<string, unknown>>> {
  /** What sequences call it. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly parameters: AVParameters;
  /** Whether `context.scripting` is wanted, so that a batch loads it. */
  readonly usesScripts?: boolean;
  /** Throws if parameters do not go together. `label` gives a parameter's name as the user wrote it. */
  check?(params: Params, label: (name: string) => string): void;
  /** Before the first file. An error stops the sequence. */
  preflightSequence?(context: AVSequenceContext<Params>): void;
  /** When a file is open, before any command works on it. */
  preflightFile?(context: AVContext<Params>): void;
  work(context: AVContext<Params>): AVWork;
  /** When all commands have worked on a file, before it is saved. */
  postflightFile?(context: AVContext<Params>): void;
  /** After the last file. */
  postflightSequence?(context: AVSequenceContext<Params>): void;
}

const FUNCTIONS = ["check", "preflightSequence", "preflightFile", "work", "postflightFile", "postflightSequence"];
const TYPES = "boolean integer number string color pages size box file font list switches texts";

function checkParameter(name: string, parameter: AVParameters[string]): void {
  const keys = ["type", "description", "default", "required", "min", "max", "above", "choices", "secret"];
  checkKeys(parameter as unknown, keys, "It");
  if (!/^[a-z][a-zA-Z\d]*$/.test(name) || name in Object.prototype)
    throw invalidArgument('A parameter needs a name such as "frameColor".');
  checkValue({ type: "string", description: "", choices: TYPES.split(" ") }, parameter.type, '"type"');
  if (typeof parameter.description !== "string") throw invalidArgument("It needs a description.");
  if (parameter.choices !== undefined && !Array.isArray(parameter.choices))
    throw invalidArgument('"choices" must be a list.');
  if (parameter.secret && (parameter.type !== "string" || parameter.default !== undefined))
    throw invalidArgument("A secret is a string with no default.");
  if (parameter.default !== undefined) checkValue(parameter, parameter.default, '"default"');
}

/** @internal */
export function checkHandler(handler: AVCommandHandler): void {
  if (!isRecord(handler) || typeof handler.name !== "string" || !/^[a-zA-Z][\w.:-]*$/.test(handler.name))
    throw invalidArgument('A command handler is an object with a name, such as "countWords" or "acme:archive".');
  within(`The command ${handler.name}`, () => {
    checkKeys(handler, ["name", "title", "description", "parameters", "usesScripts", ...FUNCTIONS], "It");
    if (typeof handler.title !== "string" || typeof handler.description !== "string" || !isRecord(handler.parameters))
      throw invalidArgument("It needs a title, a description and parameters.");
    for (const name of FUNCTIONS) {
      const kind = Object.prototype.toString.call(handler[name]);
      if (name === "work" && kind !== "[object GeneratorFunction]")
        throw invalidArgument("work must be a synchronous generator: *work(context) { ... }.");
      if (name !== "work" && handler[name] !== undefined && kind !== "[object Function]")
        throw invalidArgument(`${name} must be a synchronous function.`);
    }
    for (const [name, parameter] of Object.entries(handler.parameters))
      within(`Parameter ${name}`, () => checkParameter(name, parameter));
  });
}

/** Checks a handler, and gives its functions the types of its parameters. */
export function defineCommand<const Parameters extends AVParameters>(
  handler: AVCommandHandler<AVParams<Parameters>> & { readonly parameters: Parameters },
): AVCommandHandler {
  checkHandler(handler);
  return handler;
}

/** @internal */
export function resolveParams(
  handler: AVCommandHandler,
  given: unknown,
  label: Label = asKey,
): Readonly<Record<string, unknown>> {
  const params = withDefaults(handler.parameters, checkValues(handler.parameters, given, label), label);
  handler.check?.(params, label);
  return params;
}
