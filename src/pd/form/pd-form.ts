import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf, requireList, requireText } from "../../as/options";
import { EXPORTED_CHARACTER_BYTES } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { dictsIn } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { addField, type FieldOptions } from "./add-field";
import type { ExportedField, ImportedField } from "./data/datum";
import { writeFdf } from "./data/fdf";
import { writeJson } from "./data/json";
import { writeXfdf } from "./data/xfdf";
import { dropXFA, editForm } from "./edit-form";
import { fieldOf, type PDField } from "./fields/field-of";
import {
  type FieldFontOptions,
  type FieldValue,
  fallbackOf,
  type Look,
  type Plan,
  runPlans,
} from "./fields/pd-field-base";
import {
  FieldFinder,
  type FillOptions,
  type FillResult,
  type FillValues,
  valuesInData,
  valuesInObject,
} from "./filling";
import { type NameNode, nestByName } from "./name-tree";
import { unknownField } from "./near-names";
import { flattenFields, removeFields } from "./remove-fields";
import { noticingScripts } from "./stale-scripts";
import { ensureForm, makeNodeIndirect } from "./tree/edit-tree";
import type { FieldEntry } from "./tree/field-entry";
import { FieldTree } from "./tree/field-tree";

/** A name in the field tree: a field, or a group of fields. */
export interface FieldNode {
  readonly name: string;
  readonly partialName: string;
  /** Undefined for a group. */
  readonly field: PDField | undefined;
  readonly children: readonly FieldNode[];
}

export interface FieldSelectionOptions extends FieldFontOptions {
  /** The names of fields or of groups. The default is the whole form. */
  fields?: readonly string[] | undefined;
}

function selectionLook(options: FieldSelectionOptions, method: string): Look {
  // An empty array would pass for no options, and so for the whole form.
  if (Array.isArray(options)) throw invalidArgument(`${method} takes the names as { fields: [...] }.`);
  checkOptionNames(options, ["fields", "font"], method);
  return { fallback: fallbackOf({ font: options.font }) };
}

function fillLook(options: FillOptions, method: string): Look {
  checkOptionNames(options, ["font", "unknown"], method);
  return { fallback: fallbackOf({ font: options.font }) };
}

function toFieldNode({ name, partialName, item, kids }: NameNode<PDField>): FieldNode {
  return { name, partialName, field: item, children: kids.map(toFieldNode) };
}

function holdsValue({ type }: FieldEntry): boolean {
  return type !== "button" && type !== "signature";
}

/** A document's interactive form (ISO 32000-2, 12.7). */
export class PDForm {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  /** Undefined while the document has no form. */
  get cos(): CosDict | undefined {
    return this.doc.cos.root.getDict("AcroForm");
  }

  /** The terminal fields, in the order of the field tree. Those that only a page lists come last. */
  get fields(): PDField[] {
    return Array.from(FieldTree.of(this.doc, true).entries, (entry) => fieldOf(this.doc, entry));
  }

  /** The fields, nested by the parts of their names. */
  get tree(): FieldNode[] {
    return nestByName(this.fields.filter((field) => field.name !== "")).map(toFieldNode);
  }

  /** The value of each field that can be filled, by its name. It is a frozen copy, with no prototype: to set values, use `fill`. */
  get values(): Readonly<Record<string, FieldValue>> {
    const values: Record<string, FieldValue> = Object.create(null);
    const counted = this.textCounter();
    for (const field of this.fillable) values[field.name] = Object.freeze(counted(field.value));
    return Object.freeze(values);
  }

  /** The fields that scripts calculate, in the order in which a viewer runs those (/CO). */
  get calculationOrder(): PDField[] {
    const tree = FieldTree.of(this.doc);
    const entries = new Set(dictsIn(this.cos?.getArray("CO")).flatMap((dict) => tree.entryOf(dict) ?? []));
    return Array.from(entries, (entry) => fieldOf(this.doc, entry));
  }

  set calculationOrder(fields: readonly (PDField | string)[]) {
    const dicts = new Set(requireList(fields, "calculationOrder").map((field) => this.own(field).cos));
    if (dicts.size === 0 && !this.cos?.has("CO")) return;
    editForm(this.doc, (tree) => {
      for (const dict of dicts) makeNodeIndirect(tree, dict);
      ensureForm(this.doc).set("CO", dicts.size > 0 ? [...dicts] : null);
    });
  }

  /** Whether the form also has an XFA version, which is kept as it is. */
  get hasXFA(): boolean {
    return this.cos?.has("XFA") ?? false;
  }

  /** Makes all viewers show the pages and the fields. A form that is only XFA is lost. */
  removeXFA(): void {
    dropXFA(this.doc);
  }

  /** @param name The full name. */
  getField(name: string): PDField | undefined {
    const entry = FieldTree.of(this.doc).named(requireText(name, "A field's name"));
    return entry && fieldOf(this.doc, entry);
  }

  /** The field with a name, or the fields in the group with that name. With no name, all `fields`. */
  getFields(name?: string): PDField[] {
    if (name === undefined) return this.fields;
    const prefix = `${requireText(name, "A field's name")}.`;
    const entries = [...FieldTree.of(this.doc, true).entries].filter((entry) => `${entry.name}.`.startsWith(prefix));
    return entries.map((entry) => fieldOf(this.doc, entry));
  }

  addField<Options extends FieldOptions>(options: Options): Extract<PDField, { type: Options["type"] }>;
  addField(options: FieldOptions): PDField {
    return addField(this.doc, options);
  }

  /**
   * Sets values and stores their appearances. If one is refused, none is set. It runs no scripts: a total or a format
   * that is left stale gives a `script-not-run` warning. `fillForm` from "cospdf/js" runs them.
   */
  fill(values: FillValues, options: FillOptions = {}): FillResult {
    const look = fillLook(options, "fill");
    return this.setValues(valuesInObject(this, values, "fill"), new FieldFinder(this, options.unknown), look);
  }

  /** Gives fields their default values. Like `fill`, it runs no scripts. */
  reset(options: FieldSelectionOptions = {}): void {
    const look = selectionLook(options, "reset");
    const plans: [PDField, Plan][] = [];
    for (const entry of this.select(options.fields)) {
      const field = fieldOf(this.doc, entry);
      const plan = field.planReset(look);
      if (plan) plans.push([field, plan]);
    }
    this.run(plans);
  }

  /** Draws fields into their pages, and removes them. */
  flatten(options: FieldSelectionOptions = {}): void {
    const { fallback } = selectionLook(options, "flatten");
    const isWhole = options.fields === undefined;
    const entries = this.select(options.fields);
    if (isWhole && entries.length === 0 && this.hasXFA) throw this.onlyXFA("flattened");
    if (isWhole || entries.length > 0) flattenFields(this.doc, entries, fallback, isWhole);
  }

  /** Removes fields and their widgets. @param names Of fields or groups. */
  remove(names: readonly string[]): void {
    const entries = this.select(requireList(names, "names"));
    if (entries.length > 0) removeFields(this.doc, entries);
  }

  /** The values, but for those of fields that are marked `noExport`. */
  export(format: "fdf"): Uint8Array<ArrayBuffer>;
  export(format: "xfdf" | "json"): string;
  export(format: "fdf" | "xfdf" | "json"): Uint8Array<ArrayBuffer> | string;
  export(format: "fdf" | "xfdf" | "json"): Uint8Array<ArrayBuffer> | string {
    oneOf(format, ["fdf", "xfdf", "json"], "format");
    const counted = this.textCounter();
    const fields = this.fillable
      .filter((field) => !field.noExport)
      .map((field): ExportedField => {
        const richValue = field.type === "text" && field.richText ? field.richValue : undefined;
        return {
          name: counted(field.name),
          value: counted(field.value),
          isState: field.entry.isToggle,
          richValue: counted(richValue),
        };
      });
    if (format === "fdf") return writeFdf(fields);
    return format === "json" ? writeJson(fields) : writeXfdf(fields, this.doc.cos.store.task());
  }

  /**
   * Fills the form from FDF, XFDF or JSON, as `fill` does, but skips unknown names by default. It runs no scripts: a total
   * or a format that is left stale gives a `script-not-run` warning. `fillForm` from "cospdf/js" runs them.
   */
  import(data: Uint8Array | ArrayBuffer | string, options: FillOptions = {}): FillResult {
    const look = fillLook(options, "import");
    const { unknown = "skip" } = options;
    return this.setValues(valuesInData(this, data), new FieldFinder(this, unknown), look);
  }

  /** @internal The error for a name that no field has. */
  notFound(name: string): ASError {
    const names = [...FieldTree.of(this.doc).entries].map((entry) => entry.name).filter((each) => each !== "");
    return names.length === 0 && this.hasXFA ? this.onlyXFA("filled", name) : unknownField(name, names);
  }

  private setValues(values: readonly ImportedField[], finder: FieldFinder, look: Look): FillResult {
    const plans = new Map<string, [PDField, Plan]>();
    for (const { name, value, richValue } of values) {
      const field = finder.find(name);
      if (field?.type === "text" && richValue) {
        plans.set(name, [field, field.planRichValue(richValue, look, typeof value === "string" ? value : undefined)]);
      } else if (field) plans.set(name, [field, field.planValue(value ?? null, look)]);
    }
    const unknown = finder.report();
    this.run([...plans.values()]);
    return { filled: [...plans.keys()], unknown };
  }

  private run(plans: readonly (readonly [PDField, Plan])[]): void {
    const fields = plans.map(([field]) => field);
    const byEntry = plans.map(([field, plan]) => [field.entry, plan] as const);
    noticingScripts(this.doc, fields, () => runPlans(this.doc, byEntry));
  }

  /** Gives back what it is given, until that comes to too much text. */
  private textCounter(): <T extends FieldValue | undefined>(value: T) => T {
    const tally = this.doc.cos.store.task().tally("The memory for a form's values");
    return (value): typeof value => {
      for (const text of [value].flat()) tally(EXPORTED_CHARACTER_BYTES * String(text).length);
      return value;
    };
  }

  private onlyXFA(done: string, field?: string): ASError {
    return new ASError(
      "unsupported",
      `The form exists only as XFA, which cannot be ${done} here. It needs an XFA viewer.`,
      { field },
    );
  }

  private get fillable(): PDField[] {
    const tree = FieldTree.of(this.doc, true);
    const entries = [...tree.entries].filter((entry) => holdsValue(entry) && tree.named(entry.name) === entry);
    return entries.map((entry) => fieldOf(this.doc, entry));
  }

  private own(given: PDField | string): PDField {
    const field = typeof given === "string" ? this.getField(given) : given;
    if (typeof given === "string" && !field) throw this.notFound(given);
    if (field?.doc === this.doc && field.entry) return field;
    throw invalidArgument("Expected a field of this document, or the name of one.");
  }

  private select(names: readonly string[] | undefined): FieldEntry[] {
    const entries = [...FieldTree.of(this.doc).entries];
    if (names === undefined) return entries;
    const wanted = new Set(requireList(names, "fields").map((name) => requireText(name, "A field's name")));
    const unmet = new Set(wanted);
    const selected = entries.filter(({ name }) => {
      let isWanted = false;
      for (let end = name.length; end > 0; end = name.lastIndexOf(".", end - 1)) {
        isWanted ||= wanted.has(name.slice(0, end));
        unmet.delete(name.slice(0, end));
      }
      return isWanted;
    });
    const [missing] = unmet;
    if (missing !== undefined) throw this.notFound(missing);
    return selected;
  }
}
