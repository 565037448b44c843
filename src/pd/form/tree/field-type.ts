// What kind of field a dictionary is. Drawing a widget and editing a form both ask.

export type FieldType = "text" | "checkBox" | "radioGroup" | "comboBox" | "listBox" | "button" | "signature";

/** The bits of /Ff (ISO 32000-2, tables 227, 229, 231 and 233). */
export const enum FieldFlag {
  ReadOnly = 1 << 0,
  Required = 1 << 1,
  NoExport = 1 << 2,
  Multiline = 1 << 12,
  Password = 1 << 13,
  NoToggleToOff = 1 << 14,
  Radio = 1 << 15,
  PushButton = 1 << 16,
  Combo = 1 << 17,
  Edit = 1 << 18,
  Sort = 1 << 19,
  FileSelect = 1 << 20,
  MultiSelect = 1 << 21,
  DoNotSpellCheck = 1 << 22,
  DoNotScroll = 1 << 23,
  Comb = 1 << 24,
  /** In a text field. The same bit of a radio group is `RadiosInUnison`. */
  RichText = 1 << 25,
  RadiosInUnison = RichText,
  CommitOnSelChange = 1 << 26,
}

/** Far deeper than real forms. It ends cycles, and keeps the work for each field bounded. */
export const MAX_FIELD_DEPTH = 64;

/** From /FT and /Ff (12.7.5). */
export function fieldTypeFor(type: string | undefined, flags: number): FieldType | undefined {
  if (type === "Tx") return "text";
  if (type === "Sig") return "signature";
  if (type === "Ch") return flags & FieldFlag.Combo ? "comboBox" : "listBox";
  if (type !== "Btn") return undefined;
  return flags & FieldFlag.PushButton ? "button" : flags & FieldFlag.Radio ? "radioGroup" : "checkBox";
}
