import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { type Command, Option } from "commander";
import { ASError, invalidArgument } from "../../as/errors";
import type { ScriptedFillResult } from "../../js/fill-form";
import { withFile } from "../../node/file-errors";
import type { FieldFontOptions, FieldInput } from "../../pd/form/fields/pd-field-base";
import { type FillOptions, valuesInData } from "../../pd/form/filling";
import type { PDForm } from "../../pd/form/pd-form";
import { tendingScripts } from "../../pd/form/stale-scripts";
import {
  fileCommand,
  type InputFlags,
  type OutputFlags,
  rewriteCommand,
  saveDocument,
  withDocument,
  writeOutput,
} from "../files";
import {
  addScriptOptions,
  limitsOf,
  loadFonts,
  printLines,
  type ScriptFlags,
  timed,
  withHardLimit,
} from "../scripting";
import { asTable, printJson, type Terminal } from "../terminal";
import { describeField, rowOf } from "./form-listing";

interface EditFlags extends InputFlags, OutputFlags {
  font?: string[];
  incremental?: boolean;
}

interface FillFlags extends EditFlags, ScriptFlags {
  calculate?: boolean;
  data?: string;
  skipUnknown?: boolean;
  flatten?: boolean;
  removeXfa?: boolean;
}

interface ExportFlags extends InputFlags {
  output?: string;
  format?: (typeof FORMATS)[number];
}

type RunScripts = (values: Record<string, FieldInput>) => ScriptedFillResult;

const FORMATS = ["json", "xfdf", "fdf"] as const;

function readFileOrInput(path: string): Uint8Array {
  return withFile("read", path, () => readFileSync(path === "-" ? 0 : path));
}

/** An error about another file than the PDF names that file too. */
function about<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ASError) || error.code === "io") throw error;
    throw new ASError(error.code, `${path}: ${error.message}`, { cause: error });
  }
}

/** A name may hold "=" too, so the first that ends a field's name divides. A list box can be named many times. */
function parseAssignments(form: PDForm, assignments: readonly string[]): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const assignment of assignments) {
    const signs = Array.from(assignment.matchAll(/=/g), (match) => match.index);
    if (signs.length === 0)
      throw invalidArgument(`Expected NAME=VALUE, not "${assignment}". For a data file, use --data.`);
    const sign = signs.find((index) => form.getField(assignment.slice(0, index))) ?? signs[0];
    const name = assignment.slice(0, sign);
    const earlier = form.getField(name)?.type === "listBox" ? (values.get(name) ?? []) : [];
    values.set(name, [...earlier, assignment.slice(sign + 1)]);
  }
  return values;
}

function assigned(form: PDForm, assignments: readonly string[]): [string, FieldInput][] {
  return Array.from(parseAssignments(form, assignments), ([name, values]) => [
    name,
    values.length > 1 ? values : values[0],
  ]);
}

function unknownRule({ skipUnknown }: FillFlags): FillOptions["unknown"] {
  return skipUnknown ? "skip" : "error";
}

function fill(form: PDForm, assignments: readonly string[], flags: FillFlags, { font }: FieldFontOptions): void {
  const { data } = flags;
  const options = { font, unknown: unknownRule(flags) };
  if (data !== undefined) about(data, () => form.import(readFileOrInput(data), options));
  form.fill(Object.fromEntries(assigned(form, assignments)), options);
}

/** Fills as a user would. A value that a script refuses is an error, so that no half-filled form is written. */
function fillByScripts(
  form: PDForm,
  assignments: readonly string[],
  { data }: FillFlags,
  run: RunScripts,
  options: FieldFontOptions,
): void {
  const imported = data === undefined ? [] : about(data, () => valuesInData(form, readFileOrInput(data)));
  const values = new Map<string, FieldInput>();
  for (const { name, value, richValue } of imported) {
    const field = form.getField(name);
    if (field?.type === "text" && richValue) {
      tendingScripts(form.doc, () => field.setRichValue(richValue, options));
      values.delete(name);
    } else values.set(name, value ?? null);
  }
  const { rejected } = timed(() => run(Object.fromEntries([...values, ...assigned(form, assignments)])));
  const reasons = rejected.map(({ name, message }) => `"${name}": ${message}`);
  if (reasons.length > 0) throw new ASError("cli:rejected", `The form rejected values. ${reasons.join(" ")}`);
}

type Edit = (form: PDForm, options: FieldFontOptions) => void;

/** Asynchronous only if fonts have to be loaded. */
function editForm(file: string, flags: EditFlags, terminal: Terminal, edit: Edit): void | Promise<void> {
  if (!flags.font) return editAndSave(file, flags, terminal, edit, {});
  return loadFonts(flags.font).then((font) => editAndSave(file, flags, terminal, edit, { font }));
}

function editAndSave(file: string, flags: EditFlags, terminal: Terminal, edit: Edit, options: FieldFontOptions): void {
  withDocument(file, flags, terminal, (doc) => {
    try {
      edit(doc.form, options);
    } catch (error) {
      if (!(error instanceof ASError) || error.code !== "missing-glyph") throw error;
      // The library's remedies are for code.
      const problem = error.message.replace(/ (?:Use|Give) a font .*$/s, "");
      throw new ASError(error.code, `${problem} Give a font that has it with --font FILE.`, { cause: error });
    }
    saveDocument(doc, file, flags, { incremental: flags.incremental ?? false });
  });
}

function fillFile(file: string, flags: FillFlags, terminal: Terminal, setValues: Edit): void | Promise<void> {
  return editForm(file, flags, terminal, (form, options) => {
    if ((flags.removeXfa || flags.flatten) && form.fields.length > 0) form.removeXFA();
    setValues(form, options);
    if (flags.flatten) form.flatten(options);
  });
}

async function calculateFile(
  file: string,
  assignments: readonly string[],
  flags: FillFlags,
  terminal: Terminal,
): Promise<void> {
  const { fillForm, loadScriptEngine } = await import("../../js/index");
  const engine = flags.scripts ? await loadScriptEngine() : undefined;
  const print = flags.quiet ? (): void => {} : printLines((text) => terminal.error(text));
  // A rejection's message is in the error.
  const alerts = new Set<string>();
  const handlers = {
    console: { println: print },
    app: { alert: ({ cMsg }: { cMsg: string }): unknown => alerts.add(cMsg) },
  };
  await fillFile(file, flags, terminal, (form, options) => {
    const run: RunScripts = (values) =>
      fillForm(form.doc, values, { ...limitsOf(flags), ...handlers, ...options, engine, unknown: unknownRule(flags) });
    fillByScripts(form, assignments, flags, run, options);
  });
  for (const alert of alerts) print(`alert: ${alert}`);
}

function editCommand(parent: Command, name: string, description: string): Command {
  const collect = (path: string, paths: string[] = []): string[] => [...paths, path];
  return rewriteCommand(parent, name, description)
    .option("--font <file>", "a TrueType or OpenType font for text that a field's font lacks; can be repeated", collect)
    .option("--incremental", "append the changes, which keeps the signed revisions of a file");
}

function exportData(file: string, flags: ExportFlags, terminal: Terminal): void {
  const { output } = flags;
  const format = flags.format ?? FORMATS.find((each) => `.${each}` === extname(output ?? "").toLowerCase()) ?? "json";
  withDocument(file, flags, terminal, (doc) => {
    const data = doc.form.export(format);
    if (output === undefined) terminal.out(data);
    else writeOutput(file, output, typeof data === "string" ? new TextEncoder().encode(data) : data);
  });
}

export function addFormCommand(program: Command, terminal: Terminal): void {
  const command = program.command("form").description("list, fill, flatten or export a form's fields");
  fileCommand(command, "list", "list the fields and their values")
    .option("--json", "print the list as JSON")
    .action((file: string, flags: InputFlags & { json?: boolean }) => {
      withDocument(file, flags, terminal, ({ form }) => {
        const { fields } = form;
        if (flags.json) printJson(terminal, fields.map(describeField));
        else terminal.out(asTable([["Name", "Type", "Page", "Value", "Choices"], ...fields.map(rowOf)]));
        if (form.hasXFA && !flags.quiet)
          terminal.error("cospdf: warning: The form has an XFA version, which is not listed.\n");
      });
    });
  addScriptOptions(editCommand(command, "fill", "set the values of fields"))
    .option("--calculate", "check, calculate and format values with the form's standard scripts")
    .argument("[values...]", "each as NAME=VALUE")
    .option("--data <file>", "a JSON, XFDF or FDF file of values, or - for the standard input")
    .option("--skip-unknown", "go on where a name is not a field")
    .option("--flatten", "flatten the form afterwards")
    .option("--remove-xfa", "remove the XFA version of the form, so that all viewers show the values")
    .action((file: string, assignments: string[], flags: FillFlags) => {
      const calculate = (): Promise<void> => calculateFile(file, assignments, flags, terminal);
      if (flags.scripts) return withHardLimit(file, flags, terminal, calculate);
      if (flags.calculate) return calculate();
      if (assignments.length === 0 && flags.data === undefined)
        throw invalidArgument("Give values as NAME=VALUE, or a file of them with --data.");
      return fillFile(file, flags, terminal, (form, options) => fill(form, assignments, flags, options));
    });
  editCommand(command, "flatten", "draw fields into their pages, and remove them")
    .argument("[names...]", "fields or groups of fields (default: all)")
    .action((file: string, names: string[], flags: EditFlags) => {
      return editForm(file, flags, terminal, (form, options) =>
        form.flatten({ ...options, fields: names.length > 0 ? names : undefined }),
      );
    });
  fileCommand(command, "export", "print or write the values")
    .addOption(
      new Option("--format <format>", "the default follows the output's extension, or is json").choices(FORMATS),
    )
    .option("-o, --output <file>", "the file to write")
    .action((file: string, flags: ExportFlags) => exportData(file, flags, terminal));
}
