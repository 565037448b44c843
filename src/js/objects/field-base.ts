import { ASError, invalidArgument } from "../../as/errors";
import type { PDField } from "../../pd/form/fields/field-of";
import type { PDWidget } from "../../pd/form/pd-widget";
import type { FieldSelection } from "../doc/field-names";
import { ScriptObject } from "../engine/script-object";
import type { Session } from "../session";

/** @internal What a Field object stands for now. Reading takes the first of several, and setting changes all. */
export class FieldTarget {
  constructor(
    readonly session: Session,
    readonly name: string,
    private readonly find: () => FieldSelection | undefined,
  ) {}

  get selection(): FieldSelection {
    const selection = this.find();
    if (selection) return selection;
    throw new ASError("not-found", `The field "${this.name}" has been removed.`, { field: this.name });
  }

  get fields(): readonly PDField[] {
    return this.selection.fields;
  }

  get field(): PDField {
    return this.fields[0];
  }

  get widgets(): PDWidget[] {
    const { fields, widgetIndex } = this.selection;
    return widgetIndex === undefined ? fields.flatMap((field) => field.widgets) : [fields[0].widgets[widgetIndex]];
  }

  get widget(): PDWidget | undefined {
    const { fields, widgetIndex = 0 } = this.selection;
    return fields[0].widgets[widgetIndex];
  }

  /** The field, which must be of one of some types. */
  as<Type extends PDField["type"]>(member: string, ...types: Type[]): Extract<PDField, { type: Type }> {
    const { field } = this;
    if (types.includes(field.type as Type)) return field as Extract<PDField, { type: Type }>;
    throw invalidArgument(`The ${field.type} field "${this.name}" has no ${member}.`);
  }

  /** A property that only some types of field have. */
  property(key: string): unknown {
    return Reflect.get(this.field, key);
  }

  setProperty(key: string, value: unknown, member: string): void {
    const fields = this.fields.filter((field) => key in field);
    if (fields.length === 0) this.as(member);
    for (const field of fields) if (Reflect.get(field, key) !== value) Reflect.set(field, key, value);
  }
}

export abstract class FieldBase extends ScriptObject {
  /** @internal */
  protected readonly target: FieldTarget;

  /** @internal */
  constructor(session: Session, name: string, find: () => FieldSelection | undefined) {
    super();
    this.target = new FieldTarget(session, name, find);
  }
}
