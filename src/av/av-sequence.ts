import { ASError, invalidArgument } from "../as/errors";
import type { SaveOptions } from "../cos/write/save-options";
import { AVCommand, checkInputs } from "./av-command";
import { AVCommandRegistry } from "./av-command-registry";
import { asKey, checkStoredValues, withDefaults, within } from "./check-params";
import { type AVHost, type AVInputs, type AVOutput, checkSuffix, fileContext, sequenceContext } from "./context";
import { type AVCommandHandler, resolveParams } from "./handler";
import { parseJsonFile } from "./json-file";
import { checkKeys, isRecord } from "./known-names";
import { secretsOf, variableOf } from "./parameters";
import { keepingObjectStreams, refuseEmptyWreck } from "./save-rules";

export interface AVSequenceStep {
  /** A handler's name. */
  readonly command: string;
  readonly params?: Readonly<Record<string, unknown>>;
  /** Goes into the name of each file that the command makes, such as "-small" for report-small.png. */
  readonly suffix?: string;
}

/** The content of a sequence file. */
export interface AVSequenceDefinition {
  readonly version: 1;
  readonly title?: string;
  readonly commands: readonly AVSequenceStep[];
}

interface Step {
  readonly handler: AVCommandHandler;
  /** Only those that were given, and no secret. */
  readonly params: Readonly<Record<string, unknown>>;
  readonly suffix: string | undefined;
}

const VERSION = 1;

function checkVersion(version: unknown): void {
  if (version === VERSION) return;
  if (typeof version !== "number" || !(version > VERSION))
    throw invalidArgument(`A sequence needs "version": ${VERSION}.`);
  throw new ASError("unsupported", `The sequence has version ${version}, and this cospdf reads ${VERSION}. Update it.`);
}

function placeOf(index: number, name: unknown): string {
  return `Command ${index + 1}${typeof name === "string" ? ` (${name})` : ""}`;
}

function stepOf(given: unknown, registry: AVCommandRegistry): Step {
  checkKeys(given, ["command", "params", "suffix"], "It");
  if (typeof given.command !== "string") throw invalidArgument('It needs "command", the name of a command.');
  const handler = registry.require(given.command);
  const params = checkStoredValues(handler.parameters, given.params ?? {});
  // With secrets, the parameters are complete only at run time.
  if (secretsOf(handler.parameters).length === 0) resolveParams(handler, params);
  else {
    const open = Object.entries(handler.parameters).filter(([, { secret }]) => !secret);
    withDefaults(Object.fromEntries(open), params, asKey);
  }
  return { handler, params, suffix: given.suffix === undefined ? undefined : checkSuffix(given.suffix) };
}

/** Passes outputs on, and sees that no two files get one name. */
function outputGate({ onOutput }: AVInputs): (output: AVOutput) => void {
  const taken = new Set<string>();
  return (output) => {
    if (!onOutput) throw invalidArgument("The sequence makes files. To receive them, give onOutput with the inputs.");
    const isNew = taken.size < taken.add(output.suffix.toLowerCase()).size;
    if (!isNew && !output.append)
      throw invalidArgument(`Two outputs end with ${output.suffix}. Give one of their commands a "suffix".`);
    onOutput({ ...output, append: !isNew });
  };
}

/** Commands that run one after another on each of many documents. It holds no secret, and no state of a run. */
export class AVSequence {
  readonly version = VERSION;
  readonly title: string | undefined;
  /** @internal */
  readonly steps: readonly Step[];

  constructor(definition: AVSequenceDefinition, registry = new AVCommandRegistry()) {
    const given: unknown = definition;
    // A newer version may have other keys, and should be refused for what it is.
    if (isRecord(given) && given.version !== undefined) checkVersion(given.version);
    checkKeys(given, ["version", "title", "commands"], "A sequence");
    const { version, title, commands } = given;
    checkVersion(version);
    if (title !== undefined && typeof title !== "string") throw invalidArgument('"title" must be a string.');
    if (!Array.isArray(commands) || commands.length === 0)
      throw invalidArgument('A sequence needs "commands", a list such as [{ "command": "thumbnail" }].');
    this.title = title;
    this.steps = Array.from(commands, (step, i) => within(placeOf(i, step?.command), () => stepOf(step, registry)));
  }

  /** Reads a sequence file: JSON, in UTF-8 or UTF-16. */
  static parse(source: string | Uint8Array | ArrayBuffer, registry?: AVCommandRegistry): AVSequence {
    return new AVSequence(parseJsonFile(source) as AVSequenceDefinition, registry);
  }

  /** The names of the secret parameters, whose values go into `secrets` at run time. */
  get secretNames(): string[] {
    return [...new Set(this.steps.flatMap(({ handler }) => secretsOf(handler.parameters)))];
  }

  toJSON(): AVSequenceDefinition {
    const commands = this.steps.map(({ handler, params, suffix }) => ({
      command: handler.name,
      ...(Object.keys(params).length > 0 && { params: { ...params } }),
      ...(suffix !== undefined && { suffix }),
    }));
    return { version: VERSION, ...(this.title !== undefined && { title: this.title }), commands };
  }

  /** `preflight`, then `runFile` for each, then `postflight`. The first error ends it, and is thrown. */
  run(files: Iterable<AVInputs>, host: AVHost = {}): void {
    if (!(Symbol.iterator in Object(files))) throw invalidArgument("run takes a list of inputs. For one, use runFile.");
    this.preflight(host);
    try {
      for (const inputs of files) this.runFile({ ...host, ...inputs });
    } finally {
      this.postflight(host);
    }
  }

  /** Checks the parameters with their secrets, and calls each command's `preflightSequence`. */
  preflight(host: AVHost = {}): void {
    for (const [index, { handler }] of this.steps.entries()) {
      const context = sequenceContext(this.paramsOf(index, host), host);
      within(placeOf(index, handler.name), () => handler.preflightSequence?.(context));
    }
  }

  postflight(host: AVHost = {}): void {
    for (const [index, { handler }] of this.steps.entries())
      handler.postflightSequence?.(sequenceContext(this.paramsOf(index, host), host));
  }

  /** Runs the commands and their file hooks on one document. If one asks for it, that is then the output ".pdf". */
  runFile(inputs: AVInputs): void {
    const { doc, signal } = checkInputs(inputs);
    const deliver = outputGate(inputs);
    let saveOptions: SaveOptions | undefined;
    const onSave = (options: SaveOptions): void => {
      saveOptions = { ...saveOptions, ...options };
    };
    const runs = this.steps.map(({ handler, suffix = "" }, index) => {
      const params = this.paramsOf(index, inputs);
      const onOutput = (output: AVOutput): void => deliver({ ...output, suffix: suffix + output.suffix });
      const own = { ...inputs, onOutput };
      return { handler, command: new AVCommand(handler, params, own), context: fileContext(params, own, onSave) };
    });
    for (const { handler, context } of runs) handler.preflightFile?.(context);
    let pdfSuffix = "";
    for (const [index, { command }] of runs.entries()) {
      if (command.run() !== "done") throw new ASError("aborted", "The call was aborted.", { cause: signal?.reason });
      if (!command.saveOptions) continue;
      onSave(command.saveOptions);
      pdfSuffix += this.steps[index].suffix ?? "";
    }
    for (const { handler, context } of runs) handler.postflightFile?.(context);
    if (!saveOptions) return;
    refuseEmptyWreck(doc);
    let append = false;
    const write = (chunk: Uint8Array): void => {
      deliver({ suffix: `${pdfSuffix}.pdf`, bytes: chunk.slice(), append });
      append = true;
    };
    doc.saveTo({ write }, keepingObjectStreams(doc, { signal, ...(saveOptions as SaveOptions) }));
  }

  private paramsOf(index: number, { secrets = {} }: AVHost): Readonly<Record<string, unknown>> {
    const { handler, params } = this.steps[index];
    checkKeys(secrets, this.secretNames, "secrets", "secret");
    const own = secretsOf(handler.parameters);
    const given = { ...params, ...Object.fromEntries(own.map((name) => [name, secrets[name]])) };
    const label = (name: string): string =>
      own.includes(name) ? `the secret ${name} (${variableOf(name)})` : asKey(name);
    return within(placeOf(index, handler.name), () => resolveParams(handler, given, label));
  }
}
