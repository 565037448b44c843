import { invalidArgument } from "../../as/errors";
import type { JSOptions } from "../../js/options";
import { within } from "../check-params";
import type { AVSequenceContext } from "../context";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import { decodeTextFile } from "../json-file";

type Context = AVSequenceContext<{ script: string | undefined; source: string | undefined }>;

function sourceOf({ params: { script, source = "" }, readFile }: Context): string {
  if (script === undefined) return source;
  const bytes = readFile(script);
  return within(script, () => decodeTextFile(bytes));
}

function scriptingOf({ scripting }: Context): NonNullable<Context["scripting"]> {
  if (scripting) return scripting;
  throw invalidArgument('To run a script, give scripting: { engine, runScript } from "cospdf/js" with the inputs.');
}

export function runScriptCommand(): AVCommandHandler {
  return defineCommand({
    name: "runScript",
    title: "Run a script",
    description: "run Acrobat JavaScript in a sandbox; what it prints becomes a .log file",
    usesScripts: true,
    parameters: {
      script: { type: "file", description: "a file with the script" },
      source: { type: "string", description: "the script itself" },
      documentScripts: { type: "boolean", default: false, description: "run the document's own scripts too" },
      font: { type: "font", description: "a font for text that a field's own font lacks" },
      timeoutMs: { type: "integer", min: 1, description: "for the script (default: 10000)" },
      save: { type: "boolean", default: true, description: "save the document afterwards" },
    },
    check({ script, source }, label): void {
      if ((script === undefined) === (source === undefined))
        throw invalidArgument(`Give either ${label("script")} or ${label("source")}.`);
    },
    preflightSequence(context): void {
      scriptingOf(context);
      sourceOf(context);
    },
    *work(context): AVWork {
      const { doc, params, signal, name } = context;
      const { engine, runScript } = scriptingOf(context);
      const { documentScripts, timeoutMs } = params;
      let append = false;
      const println = (text: string): void => {
        context.output(".log", `${text}\n`, { append });
        append = true;
      };
      const options: JSOptions = { signal, documentScripts, timeoutMs, path: name, font: context.font(params.font) };
      runScript(doc, sourceOf(context), { ...options, engine, console: { println } });
      if (params.save) context.save();
      yield;
    },
  });
}
