import type { WidgetOptions } from "../../pd/form/add-widget";
import type { PDCheckBox, PDRadioGroup } from "../../pd/form/fields/pd-toggle-field";
import type { PDWidget } from "../../pd/form/pd-widget";
import { tendingScripts } from "../../pd/form/stale-scripts";
import { colorArrayOf, paintOf } from "./color";

function optionsOf(widget: PDWidget): Omit<WidgetOptions, "page"> {
  const { rect, rotation, borderWidth, borderStyle, fontSize, textColor, visibility, highlightMode, mark, action } =
    widget;
  const [backgroundColor, borderColor] = [widget.backgroundColor, widget.borderColor].map((each) =>
    paintOf(colorArrayOf(each)),
  );
  return {
    rect,
    rotation,
    backgroundColor,
    borderColor,
    borderWidth,
    borderStyle,
    fontSize,
    textColor,
    visibility,
    highlightMode,
    mark,
    action,
  };
}

/** @internal A widget's export value is fixed when it is made, so each gives way to a new one that looks the same. */
export function setExportValues(field: PDCheckBox | PDRadioGroup, values: readonly string[]): void {
  const wanted = field.widgets.map((widget, index) => values[index] ?? widget.exportValue ?? "Yes");
  if (field.widgets.every((widget, index) => widget.exportValue === wanted[index])) return;
  field.doc.cos.store.transaction(() => {
    const inUnison = field.type === "radioGroup" && field.radiosInUnison;
    const old = field.widgets.map((widget) => ({
      options: { ...optionsOf(widget), page: widget.page ?? 0 },
      triggers: [...widget.triggers],
      isOn: widget.isOn,
      isDefault: widget.exportValue === field.defaultValue,
    }));
    // Old and new buttons may share values for a moment.
    if (field.type === "radioGroup") field.radiosInUnison = true;
    for (const [index, { options, triggers }] of old.entries()) {
      const widget = field.addWidget({ ...options, exportValue: wanted[index] });
      for (const [trigger, action] of triggers) widget.triggers.set(trigger, action);
    }
    for (const widget of field.widgets.slice(0, old.length)) widget.remove();
    if (field.type === "radioGroup") field.radiosInUnison = inUnison;
    tendingScripts(field.doc, () => field.setValue(wanted[old.findIndex(({ isOn }) => isOn)] ?? null));
    field.defaultValue = wanted[old.findIndex(({ isDefault }) => isDefault)] ?? null;
  });
}
