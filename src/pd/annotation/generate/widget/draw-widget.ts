import type { Sketch } from "../sketch";
import { drawMark, drawPushButton, isRoundButton } from "./buttons";
import { drawComboBox, drawListBox } from "./choice-field";
import { Field, type WidgetDrawing } from "./field";
import { drawFrame } from "./frame";
import { drawTextField } from "./text-field";

/** ISO 32000-2, 12.5.6.19. */
export function drawWidget(sketch: Sketch, drawing?: WidgetDrawing): void {
  const field = new Field(sketch, drawing);
  const box = sketch.turn(field.characteristics?.getNumber("R") ?? 0);
  const frame = drawFrame(sketch, field, box, isRoundButton(field));
  if (field.type === "text") drawTextField(sketch, field, frame);
  else if (field.type === "comboBox") drawComboBox(sketch, field, frame);
  else if (field.type === "listBox") drawListBox(sketch, field, frame);
  else if (field.type === "button") drawPushButton(sketch, field, frame);
  else if (field.type === "checkBox" || field.type === "radioGroup") drawMark(sketch, field, frame);
}
