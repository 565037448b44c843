import { aboutField } from "../../../as/errors";
import { integerIn, requireBoolean } from "../../../as/options";
import { CosName } from "../../../cos/objects/scalars";
import { OFF, selectedToggle, stateIn, type Toggle, toggleFor, togglesOf } from "../toggles";
import { FieldFlag } from "../tree/field-type";
import { type FieldInput, listOf, PDFieldBase, type Plan } from "./pd-field-base";

/** How data files and command lines say on and off. */
const ON_WORDS = /^(?:true|yes|on|1)$/i;
const OFF_WORDS = /^(?:false|no|off|0|)$/i;

/** What check boxes and radio groups share (ISO 32000-2, 12.7.5.2.3). */
export abstract class PDToggleField extends PDFieldBase {
  /** The export value of the widget that is on, or null if none is. Setting it runs no scripts: see `setValue`. */
  get value(): string | null {
    const { entry } = this;
    if (entry.widgets.size === 0) return stateIn(entry.holderOf("V"), "V") ?? null;
    return selectedToggle(entry, togglesOf(entry))?.exportValue ?? null;
  }

  set value(value: string | number | boolean | null) {
    this.setValue(value);
  }

  /** What `reset` sets. */
  get defaultValue(): string | null {
    return this.defaultToggle?.exportValue ?? null;
  }

  set defaultValue(value: string | number | boolean | null) {
    this.setEntry("DV", new CosName(this.toggleFrom(value)?.state ?? OFF));
  }

  /** The values that it can have, each once. */
  get exportValues(): string[] {
    return [...new Set(togglesOf(this.entry).map((toggle) => toggle.exportValue))];
  }

  /** @internal */
  override planValue(value: FieldInput): Plan {
    return this.planToggle(this.toggleFrom(value));
  }

  /** @internal */
  override planReset(): Plan {
    return this.planToggle(this.defaultToggle);
  }

  /** @internal Widgets keep the appearances that they have for their states. */
  protected planToggle(chosen: Toggle | undefined): Plan {
    const { entry } = this;
    const toggles = togglesOf(entry);
    const isExclusive = this.type === "radioGroup" && !this.hasFlag(FieldFlag.RadiosInUnison) && entry.dicts.size === 1;
    return (): void => {
      entry.set("V", new CosName(chosen?.state ?? OFF));
      const undrawn = toggles.filter(({ widget, state }) => !widget.getDict("AP")?.getDict("N")?.getStream(state));
      // Drawing records a widget's state, which may be known from /AS alone.
      for (const { widget, state } of undrawn) widget.setName("AS", state);
      this.draw(
        {},
        undrawn.map((toggle) => toggle.widget),
      );
      for (const { widget, state } of toggles) {
        const isOn = isExclusive ? widget === chosen?.widget : state === chosen?.state;
        widget.setName("AS", isOn ? state : OFF);
      }
    };
  }

  private get defaultToggle(): Toggle | undefined {
    const { entry } = this;
    return toggleFor(togglesOf(entry), stateIn(entry.holderOf("DV"), "DV"));
  }

  private toggleFrom(value: FieldInput): Toggle | undefined {
    if (value === null || value === false) return undefined;
    const toggles = togglesOf(this.entry);
    const isPlain = this.type === "checkBox" && new Set(toggles.map((toggle) => toggle.exportValue)).size === 1;
    if (value === true && (isPlain || (this.type === "checkBox" && toggles.length > 0))) return toggles[0];
    if (typeof value === "string" || typeof value === "number") {
      const given = String(value);
      const named = toggles.filter(({ exportValue }) => exportValue === given);
      const found = named.find(({ widget }) => stateIn(widget, "AS")) ?? named[0] ?? toggleFor(toggles, given);
      if (found || given === OFF || given === "" || (isPlain && OFF_WORDS.test(given))) return found;
      if (isPlain && ON_WORDS.test(given)) return toggles[0];
    }
    throw this.refuse(value, `${this.type === "checkBox" ? "true, false" : "null"} or ${listOf(this.exportValues)}`);
  }
}

/** A box to tick. One with several export values works like a radio group that can be turned off. */
export class PDCheckBox extends PDToggleField {
  readonly type = "checkBox";

  /** Setting it turns the first widget on. */
  get checked(): boolean {
    return this.value !== null;
  }

  set checked(checked: boolean) {
    this.setValue(aboutField(this.name, () => requireBoolean(checked, "checked")) && (this.value ?? true));
  }
}

/** Buttons of which one can be on (12.7.5.2.4). */
export class PDRadioGroup extends PDToggleField {
  readonly type = "radioGroup";

  /** The place in `widgets` of the button that is on, or -1. It tells buttons with one export value apart. */
  get selectedIndex(): number {
    const toggles = togglesOf(this.entry);
    const selected = selectedToggle(this.entry, toggles);
    return selected ? toggles.indexOf(selected) : -1;
  }

  set selectedIndex(index: number) {
    const toggles = togglesOf(this.entry);
    aboutField(this.name, () => integerIn(index, -1, toggles.length - 1, "selectedIndex"));
    this.runValue(this.planToggle(toggles[index]));
  }

  /** Whether a click on the button that is on leaves it on. */
  get noToggleToOff(): boolean {
    return this.hasFlag(FieldFlag.NoToggleToOff);
  }

  set noToggleToOff(value: boolean) {
    this.setFlag(FieldFlag.NoToggleToOff, requireBoolean(value, "noToggleToOff"));
  }

  /** Whether buttons with the same state go on and off together. */
  get radiosInUnison(): boolean {
    return this.hasFlag(FieldFlag.RadiosInUnison);
  }

  set radiosInUnison(value: boolean) {
    this.setFlag(FieldFlag.RadiosInUnison, requireBoolean(value, "radiosInUnison"));
  }
}
