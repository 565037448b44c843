import { clamp, type Rect } from "../../../../as/geometry";
import { Path } from "../../../../as/path";
import type { CosArray, CosDict } from "../../../../cos/objects/containers";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { textOf } from "../../../form/tree/field-text";
import { insetRect, turnedFrame } from "../geometry";
import type { Sketch } from "../sketch";
import { borderOf } from "../style";
import { DEFAULT_SIZE } from "../text/default-appearance";
import { showLine } from "../text/show-text";
import { LEADING } from "../text/text-layout";
import type { Field } from "./field";
import type { Frame } from "./frame";
import { drawFieldText, drawVariableText } from "./text-field";

const SELECTION_COLOR: DeviceColor = [0.6, 0.757, 0.855];

/** An element of /Opt: a text, or a pair of a value and its label (ISO 32000-2, table 234). */
export function optionAt(options: CosArray, index: number): { value: string; label: string } {
  const pair = options.getArray(index);
  const value = textOf(pair ? pair.direct(0) : options.direct(index)) ?? "";
  return { value, label: (pair && textOf(pair.direct(1))) ?? value };
}

export function drawComboBox(sketch: Sketch, field: Field, frame: Frame): void {
  const [value] = field.values;
  const options = value === undefined ? undefined : field.holderOf("Opt")?.getArray("Opt");
  const [chosen] = options ? selectionOf(field, options) : [];
  const label = options && chosen !== undefined ? optionAt(options, chosen).label : value;
  drawFieldText(sketch, field, frame, field.drawing.display ?? label);
}

/** /I tells options with equal values apart, but /V decides where the two disagree. Some writers put a label in /V. */
export function selectedIndices(
  options: CosArray,
  values: readonly string[],
  stored: readonly number[] = [],
): number[] {
  const wanted = new Set(values);
  const indices = [...new Set(stored)].filter((index) => options.slot(index) !== undefined).sort((a, b) => a - b);
  if (wanted.size === 0) return indices;
  const storedValues = new Set(indices.map((index) => optionAt(options, index).value));
  if (storedValues.size === wanted.size && values.every((value) => storedValues.has(value))) return indices;
  const found: number[] = [];
  for (const key of ["value", "label"] as const) {
    for (let index = 0; index < options.length && wanted.size > 0; index++) {
      if (wanted.delete(optionAt(options, index)[key])) found.push(index);
    }
  }
  return [...new Set(found)].sort((a, b) => a - b);
}

function selectionOf(field: Field, options: CosArray): number[] {
  return selectedIndices(options, field.values, field.holderOf("I")?.getNumbers("I"));
}

/** How many whole rows a list box shows, at the least. */
export function rowsIn(widget: CosDict, field: Field): number {
  const { box } = turnedFrame(widget.getRect("Rect") ?? [0, 0, 0, 0], field.characteristics?.getNumber("R") ?? 0);
  const { width, style } = borderOf(widget);
  const room = box[3] - (style === "B" || style === "I" ? 4 : 2) * width;
  return Math.max(1, Math.floor(room / ((field.defaultAppearance.size || DEFAULT_SIZE) * LEADING)));
}

export function drawListBox(sketch: Sketch, field: Field, frame: Frame): void {
  const options = field.holderOf("Opt")?.getArray("Opt");
  if (!options?.length) return;
  const { font, size, color } = field.defaultAppearance;
  const style = { size: size || DEFAULT_SIZE, color, quadding: field.quadding };
  const typeface = field.typeface(font);
  const selected = new Set(selectionOf(field, options));
  const first = Math.floor(clamp(field.holderOf("TI")?.getNumber("TI") ?? 0, 0, options.length - 1));
  const [left, bottom, right, top] = frame.inside;
  const rowHeight = style.size * LEADING;
  drawVariableText(sketch, frame.inside, () => {
    for (let index = first, rowTop = top; index < options.length && rowTop > bottom; index++, rowTop -= rowHeight) {
      const row: Rect = [left, rowTop - rowHeight, right, rowTop];
      if (selected.has(index)) sketch.paint(Path.fromRect(row), { fill: SELECTION_COLOR });
      showLine(sketch, typeface.line(optionAt(options, index).label), insetRect(row, frame.padding, 0), style);
    }
  });
}
