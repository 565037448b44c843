import { oneOf, requireBoolean } from "../../../as/options";
import { checkShown, hasAppearance, memoryOf, obstacleTo, type Shown } from "../appearances";
import { textsOf } from "../tree/field-text";
import { FieldFlag } from "../tree/field-type";
import { type FieldInput, type Look, PDFieldBase, type Plan } from "./pd-field-base";

const ALIGNMENTS = ["left", "center", "right"] as const;

/** What the fields that show their value as text share (ISO 32000-2, 12.7.4.3). */
export abstract class PDVariableTextField extends PDFieldBase {
  get alignment(): "left" | "center" | "right" {
    const holder = this.entry.holderOf("Q") ?? this.doc.cos.root.getDict("AcroForm");
    return ALIGNMENTS[holder?.getNumber("Q") ?? 0] ?? "left";
  }

  set alignment(value: "left" | "center" | "right") {
    this.setEntry("Q", ALIGNMENTS.indexOf(oneOf(value, ALIGNMENTS, "alignment")), true);
  }

  get doNotSpellCheck(): boolean {
    return this.hasFlag(FieldFlag.DoNotSpellCheck);
  }

  set doNotSpellCheck(value: boolean) {
    this.setFlag(FieldFlag.DoNotSpellCheck, requireBoolean(value, "doNotSpellCheck"));
  }

  /** @internal Of fields with one name, the first that has a value counts. */
  protected textsAt(key: "V" | "DV"): string[] {
    const task = this.doc.cos.store.task();
    for (const holder of this.entry.holdersOf(key)) {
      const texts = textsOf(holder.direct(key), task);
      if (texts.some((text) => text !== "")) return texts;
    }
    return [];
  }

  /** @internal */
  protected textFrom(value: FieldInput): string {
    if (typeof value === "string") return value;
    if (value === null || Number.isFinite(value)) return String(value ?? "");
    throw this.refuse(value, "a string or a number");
  }

  /**
   * @internal Checks that a value can be drawn.
   * @param isSame Whether the field has the value already. It then keeps an appearance that it lacks the font to redraw.
   */
  protected planText(shown: Shown, look: Look, isSame: boolean, write: () => void): Plan {
    const { doc, entry } = this;
    const { display } = look;
    const drawable = [...entry.widgets].filter((widget) => {
      const obstacle = obstacleTo(() =>
        checkShown(doc, entry, widget, display === undefined ? shown : { texts: [display] }, look),
      );
      const canStay = isSame && display === undefined && !look.fallback && hasAppearance(entry, widget);
      if (obstacle && !canStay) throw obstacle;
      return !obstacle;
    });
    return (): void => {
      write();
      for (const widget of entry.widgets) memoryOf(widget).display = undefined;
      this.draw(look, drawable);
    };
  }
}
