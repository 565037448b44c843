import { ASError, invalidArgument } from "../../as/errors";
import { oneOf, requireList, requireText } from "../../as/options";
import { EXPORTED_CHARACTER_BYTES } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import { isEntries } from "../../cos/objects/cos-object";
import { dictsIn } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { addField, type FieldOptions } from "./add-field";
import type { ExportedField } from "./data/datum";
import { writeFdf } from "./data/fdf";
import { writeJson } from "./data/json";
import { readData } from "./data/read-data";
import { writeXfdf } from "./data/xfdf";
import { editForm } from "./edit-form";
import { fieldOf, type PDField } from "./fields/field-of";
import {
  type FieldInput,
  type FieldValue,
  type FillOptions,
  fallbackOf,
  type Plan,
  runPlans,
} from "./fields/pd-field-base";
import { type NameNode, nestByName } from "./name-tree";
import { unknownField } from "./near-names";
import { flattenFields, removeFields } from "./remove-fields";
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

/** The names that an import met. */
export interface ImportResult {
  readonly filled: string[];
  /** Those that no field has. Each also gives a warning. */
  readonly unknown: string[];
}

function toFieldNode({ name, partialName, item, kids }: NameNode<PDField>): FieldNode {
  return { name, partialName, field: item, children: kids.map(toFieldNode) };
}

function holdsValue({ type }: FieldEntry | PDField): boolean {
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

  /** The value of each field that can be filled, by its name. The record has no prototype, so any name is safe. */
  get values(): Record<string, FieldValue> {
    const values: Record<string, FieldValue> = Object.create(null);
    const counted = this.textCounter();
    for (const field of this.fillable) values[field.name] = counted(field.value);
    return values;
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
    if (this.cos?.delete("XFA")) this.doc.cos.root.delete("NeedsRendering");
  }

  /** @param name The full name. */
  getField(name: string): PDField | undefined {
    const entry = FieldTree.of(this.doc).named(requireText(name, "A field's name"));
    return entry && fieldOf(this.doc, entry);
  }

  /** The field with a name, or the fields in the group with that name. */
  getFields(name: string): PDField[] {
    const prefix = `${requireText(name, "A field's name")}.`;
    const entries = [...FieldTree.of(this.doc, true).entries].filter((entry) => `${entry.name}.`.startsWith(prefix));
    return entries.map((entry) => fieldOf(this.doc, entry));
  }

  addField<Options extends FieldOptions>(options: Options): Extract<PDField, { type: Options["type"] }>;
  addField(options: FieldOptions): PDField {
    return addField(this.doc, options);
  }

  /** Sets values and stores their appearances. If one is refused, none is set. An undefined value is skipped. */
  fill(values: Readonly<Record<string, FieldInput | undefined>>, options: FillOptions = {}): void {
    if (!isEntries(values)) throw invalidArgument("fill takes an object of names and values.");
    const look = { fallback: fallbackOf(options) };
    const plans: [FieldEntry, Plan][] = [];
    for (const [name, value] of Object.entries<FieldInput | undefined>(values)) {
      const field = this.own(name);
      if (value !== undefined) plans.push([field.entry, field.planValue(value, look)]);
    }
    runPlans(this.doc, plans);
  }

  /** Gives fields their default values. @param names Of fields or groups. The default is all. */
  reset(names?: readonly string[], options: FillOptions = {}): void {
    const look = { fallback: fallbackOf(options) };
    const plans: [FieldEntry, Plan][] = [];
    for (const entry of this.select(names)) {
      const plan = fieldOf(this.doc, entry).planReset(look);
      if (plan) plans.push([entry, plan]);
    }
    runPlans(this.doc, plans);
  }

  /** Draws fields into their pages, and removes them. @param names Of fields or groups. The default is the whole form. */
  flatten(names?: readonly string[], options: FillOptions = {}): void {
    const fallback = fallbackOf(options);
    const entries = this.select(names);
    if (!names && entries.length === 0 && this.hasXFA) throw this.onlyXFA("flattened");
    if (!names || entries.length > 0) flattenFields(this.doc, entries, fallback, !names);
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

  /** Fills the form from FDF, XFDF or JSON. If one value is refused, none is set. */
  import(data: Uint8Array | ArrayBuffer | string, options: FillOptions = {}): ImportResult {
    const look = { fallback: fallbackOf(options) };
    const task = this.doc.cos.store.task();
    const plans = new Map<string, [FieldEntry, Plan]>();
    const unknown = new Set<string>();
    for (const { name, value, richValue } of readData(data, task)) {
      const field = this.getField(name);
      if (!field) unknown.add(name);
      // Other programs export buttons and signatures too, with nothing in them.
      else if (!holdsValue(field) && (!value || value === "Off")) continue;
      else if (field.type === "text" && richValue) {
        plans.set(name, [
          field.entry,
          field.planRichValue(richValue, look, typeof value === "string" ? value : undefined),
        ]);
      } else plans.set(name, [field.entry, field.planValue(value ?? null, look)]);
    }
    for (const name of unknown) task.warn("unknown-field", `The data has a value for "${name}", which is not a field.`);
    runPlans(this.doc, [...plans.values()]);
    return { filled: [...plans.keys()], unknown: [...unknown] };
  }

  /** @internal The error for a name that no field has. */
  notFound(name: string): ASError {
    const names = [...FieldTree.of(this.doc).entries].map((entry) => entry.name).filter((each) => each !== "");
    return names.length === 0 && this.hasXFA ? this.onlyXFA("filled") : unknownField(name, names);
  }

  /** Gives back what it is given, until that comes to too much text. */
  private textCounter(): <T extends FieldValue | undefined>(value: T) => T {
    const tally = this.doc.cos.store.task().tally("The memory for a form's values");
    return (value): typeof value => {
      for (const text of [value].flat()) tally(EXPORTED_CHARACTER_BYTES * String(text).length);
      return value;
    };
  }

  private onlyXFA(done: string): ASError {
    return new ASError(
      "unsupported",
      `The form exists only as XFA, which cannot be ${done} here. It needs an XFA viewer.`,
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
    const wanted = new Set(requireList(names, "names").map((name) => requireText(name, "A field's name")));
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
