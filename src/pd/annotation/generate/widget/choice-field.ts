import { clamp, type Rect } from "../../../../as/geometry";
import { Path } from "../../../../as/path";
import type { CosArray } from "../../../../cos/objects/containers";
import type { DeviceColor } from "../../../content-stream/content-builder";
import { insetRect } from "../geometry";
import type { Sketch } from "../sketch";
import { DEFAULT_SIZE } from "../text/default-appearance";
import { showLine } from "../text/show-text";
import { LEADING } from "../text/text-layout";
import { Typeface } from "../text/typeface";
import { type Field, textOf } from "./field";
import type { Frame } from "./frame";
import { drawFieldText, drawVariableText } from "./text-field";

const SELECTION_COLOR: DeviceColor = [0.6, 0.757, 0.855];

/** An element of /Opt: a text, or a pair of a value and its label (ISO 32000-2, table 234). */
function optionAt(options: CosArray, index: number): { value: string; label: string } {
  const pair = options.getArray(index);
  const value = textOf(pair ? pair.direct(0) : options.direct(index)) ?? "";
  return { value, label: (pair && textOf(pair.direct(1))) ?? value };
}

export function drawComboBox(sketch: Sketch, field: Field, frame: Frame): void {
  const [value] = field.values;
  const options = value === undefined ? undefined : field.holderOf("Opt")?.getArray("Opt");
  const chosen = options?.slots.findIndex((_, index) => optionAt(options, index).value === value) ?? -1;
  drawFieldText(sketch, field, frame, options && chosen >= 0 ? optionAt(options, chosen).label : value);
}

/** /I tells options with equal values apart, but /V decides where the two disagree. */
function selectionTest(field: Field, options: CosArray): (index: number) => boolean {
  const values = new Set(field.values);
  const indices = new Set(field.holderOf("I")?.getNumbers("I"));
  const hasValue = (index: number): boolean => {
    const { value, label } = optionAt(options, index);
    return values.has(value) || values.has(label);
  };
  const trustsIndices = values.size === 0 || (indices.size >= values.size && [...indices].every(hasValue));
  return trustsIndices ? (index): boolean => indices.has(index) : hasValue;
}

export function drawListBox(sketch: Sketch, field: Field, frame: Frame): void {
  const options = field.holderOf("Opt")?.getArray("Opt");
  if (!options?.length) return;
  const { font, size, color } = field.defaultAppearance;
  const style = { size: size || DEFAULT_SIZE, color, quadding: field.quadding };
  const typeface = new Typeface(sketch, font);
  const isSelected = selectionTest(field, options);
  const first = Math.floor(clamp(field.holderOf("TI")?.getNumber("TI") ?? 0, 0, options.length - 1));
  const [left, bottom, right, top] = frame.inside;
  const rowHeight = style.size * LEADING;
  drawVariableText(sketch, frame, () => {
    for (let index = first, rowTop = top; index < options.length && rowTop > bottom; index++, rowTop -= rowHeight) {
      const row: Rect = [left, rowTop - rowHeight, right, rowTop];
      if (isSelected(index)) sketch.paint(Path.fromRect(row), { fill: SELECTION_COLOR });
      showLine(sketch, typeface.line(optionAt(options, index).label), insetRect(row, frame.padding, 0), style);
    }
  });
}
