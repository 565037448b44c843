// The states of check boxes and radio buttons (ISO 32000-2, 12.7.5.2.3 and 12.7.5.2.4).
import type { CosArray, CosDict } from "../../cos/objects/containers";
import { resolveSlot } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import type { FieldEntry } from "./tree/field-entry";
import { textOf } from "./tree/field-text";

export const OFF = "Off";

export interface Toggle {
  readonly widget: CosDict;
  /** The name of the appearance that shows it on. */
  readonly state: string;
  /** From /Opt, or else the state as text. */
  readonly exportValue: string;
}

/** Some writers store a string where a name belongs. */
export function stateIn(dict: CosDict | undefined, key: string): string | undefined {
  const state = dict?.getName(key) ?? dict?.getText(key);
  return state === OFF || state === "" ? undefined : state;
}

function declaredState(widget: CosDict): string | undefined {
  const states = ["N", "D"].flatMap((key) => widget.getDict("AP")?.getDict(key)?.keys() ?? []);
  const shown = stateIn(widget, "AS");
  const onStates = states.filter((state) => state !== OFF && state !== "");
  return onStates.find((state) => state === shown) ?? onStates[0] ?? shown;
}

export function togglesOf(entry: FieldEntry): Toggle[] {
  const positions = new Map<CosArray, Map<unknown, number>>();
  const positionOf = (widget: CosDict): number => {
    const kids = entry.dicts.has(widget)
      ? undefined
      : (entry.listers.get(widget) ?? widget.getDict("Parent"))?.getArray("Kids");
    if (!kids) return 0;
    if (!positions.has(kids)) positions.set(kids, new Map(kids.slots.map((slot, index) => [resolveSlot(slot), index])));
    return positions.get(kids)?.get(widget) ?? -1;
  };
  return [...entry.widgets].map((widget, index) => {
    const isAlone = entry.type === "checkBox" || entry.widgets.size === 1;
    const state =
      declaredState(widget) ?? (isAlone ? (stateIn(entry.holderOf("V", widget), "V") ?? "Yes") : String(index));
    const option = entry.holderOf("Opt", widget)?.getArray("Opt")?.direct(positionOf(widget)) ?? null;
    return { widget, state, exportValue: textOf(option) || new CosName(state).text };
  });
}

/** The toggle that a value of the file stands for. Among several, the one that is shown on. */
export function toggleFor(toggles: readonly Toggle[], stored: string | undefined): Toggle | undefined {
  const byState = toggles.filter(({ state }) => state === stored);
  const matches = byState.length > 0 ? byState : toggles.filter(({ exportValue }) => exportValue === stored);
  return matches.find(({ widget }) => stateIn(widget, "AS")) ?? matches[0];
}

/** By /V, or else by /AS. */
export function selectedToggle(entry: FieldEntry, toggles: readonly Toggle[]): Toggle | undefined {
  const [stored] = entry.holdersOf("V").flatMap((holder) => stateIn(holder, "V") ?? []);
  return toggleFor(toggles, stored) ?? toggles.find(({ widget, state }) => stateIn(widget, "AS") === state);
}
