import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf, requireList } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import { draftWidget, placeWidget, type WidgetOptions, widgetKeysOf } from "./add-widget";
import { checkShown, redraw, shownIn } from "./appearances";
import { editLook } from "./edit-form";
import { fieldOf, type PDField } from "./fields/field-of";
import type { ChoiceOption } from "./fields/pd-choice-field";
import type { FieldInput } from "./fields/pd-field-base";
import { checkNewName, copyOf, ensureForm, placeField } from "./tree/edit-tree";
import { FieldEntry } from "./tree/field-entry";
import { FieldTree } from "./tree/field-tree";
import { FieldFlag, type FieldType } from "./tree/field-type";

export interface CommonFieldOptions {
  /** Full stops in it make groups. */
  name: string;
  tooltip?: string;
  mappingName?: string;
  readOnly?: boolean;
  required?: boolean;
  noExport?: boolean;
}

export interface FieldValueOptions {
  value?: FieldInput;
  defaultValue?: FieldInput;
}

interface VariableTextOptions extends FieldValueOptions, WidgetOptions {
  alignment?: "left" | "center" | "right";
  doNotSpellCheck?: boolean;
}

export interface TextFieldOptions extends VariableTextOptions {
  type: "text";
  maxLength?: number;
  multiline?: boolean;
  password?: boolean;
  comb?: boolean;
  richText?: boolean;
  richValue?: string;
  fileSelect?: boolean;
  doNotScroll?: boolean;
}

export interface ChoiceFieldOptions extends VariableTextOptions {
  options?: readonly (string | ChoiceOption)[];
  sort?: boolean;
  commitOnChange?: boolean;
}

/** The widget options beside `buttons` hold for each button that does not give its own. */
export interface RadioGroupOptions extends FieldValueOptions, Partial<WidgetOptions> {
  type: "radioGroup";
  buttons: readonly (Partial<WidgetOptions> & Pick<Required<WidgetOptions>, "rect" | "exportValue">)[];
  noToggleToOff?: boolean;
  radiosInUnison?: boolean;
}

/** A new field: its properties, and those of its widget. */
export type FieldOptions = CommonFieldOptions &
  (
    | TextFieldOptions
    | RadioGroupOptions
    | (FieldValueOptions & WidgetOptions & { type: "checkBox"; checked?: boolean })
    | (ChoiceFieldOptions & { type: "comboBox"; editable?: boolean })
    | (ChoiceFieldOptions & { type: "listBox"; multiSelect?: boolean })
    | (WidgetOptions & { type: "button" })
    | (WidgetOptions & { type: "signature" })
  );

interface Kind {
  readonly FT: string;
  readonly Ff: number;
  /** The properties that are set before the widgets exist, and those that are set after. */
  readonly settings: readonly string[];
  readonly values: readonly string[];
}

const COMMON = ["tooltip", "mappingName", "readOnly", "required", "noExport"];
const VALUES = ["defaultValue", "value"];
const TEXT = ["alignment", "doNotSpellCheck"];
const CHOICE = [...TEXT, "sort", "commitOnChange"];
const KINDS: Readonly<Record<FieldType, Kind>> = {
  text: {
    FT: "Tx",
    Ff: 0,
    settings: [...TEXT, "maxLength", "multiline", "password", "comb", "richText", "fileSelect", "doNotScroll"],
    values: [...VALUES, "richValue"],
  },
  checkBox: { FT: "Btn", Ff: 0, settings: [], values: [...VALUES, "checked"] },
  radioGroup: {
    FT: "Btn",
    Ff: FieldFlag.Radio | FieldFlag.NoToggleToOff,
    settings: ["noToggleToOff", "radiosInUnison"],
    values: VALUES,
  },
  comboBox: { FT: "Ch", Ff: FieldFlag.Combo, settings: [...CHOICE, "editable"], values: ["options", ...VALUES] },
  listBox: { FT: "Ch", Ff: 0, settings: [...CHOICE, "multiSelect"], values: ["options", ...VALUES] },
  button: { FT: "Btn", Ff: FieldFlag.PushButton, settings: [], values: [] },
  signature: { FT: "Sig", Ff: 0, settings: [], values: [] },
};

/** The entries that are given, in the order of `keys`. */
function pick(options: object, keys: readonly string[]): object {
  return Object.fromEntries(
    keys.map((key) => [key, Reflect.get(options, key)]).filter(([, value]) => value !== undefined),
  );
}

function widgetOptionsOf(entry: FieldEntry, options: FieldOptions): WidgetOptions[] {
  const shared = pick(options, widgetKeysOf(entry));
  const own = options.type === "radioGroup" ? requireList(options.buttons, "buttons", 1) : [{}];
  return own.map((each) => ({ ...shared, ...each }) as WidgetOptions);
}

/** The field is put together outside the document, so that a refusal changes nothing. */
export function addField(doc: PDDoc, options: FieldOptions): PDField {
  const type = oneOf(options?.type, Object.keys(KINDS), "A field's type");
  const { FT, Ff, settings, values } = KINDS[type];
  const { listers } = FieldTree.of(doc);
  const entry = new FieldEntry(options.name, type, listers);
  const keys = ["type", "name", ...(type === "radioGroup" ? ["buttons"] : []), ...values, ...settings, ...COMMON];
  checkOptionNames(options, [...keys, ...widgetKeysOf(entry)], `${type} field`);
  checkNewName(FieldTree.of(doc), options.name);
  const dict = new CosDict({ FT: new CosName(FT), Ff, DA: entry.isToggle ? "/ZaDb 0 Tf 0 g" : "/Helv 12 Tf 0 g" });
  if (FT === "Tx" || FT === "Ch") dict.set("Q", 0);
  entry.isDraft = true;
  entry.dicts.add(dict);
  const field = fieldOf(doc, entry);
  Object.assign(field, pick(options, [...COMMON, ...settings]));
  if (field.type === "text" && field.comb && !field.maxLength)
    throw invalidArgument("A comb needs maxLength, the number of its cells.");
  const drafts = widgetOptionsOf(entry, options).map((each) => {
    const draft = draftWidget(doc, entry, each);
    listers.set(draft.widget, dict);
    entry.widgets.add(draft.widget);
    return draft;
  });
  dict.set("DA", copyOf(drafts[0].widget, "DA"));
  if (entry.isToggle) dict.setName("V", "Off");
  Object.assign(field, pick(options, values));
  if (type === "button") checkShown(doc, entry, drafts[0].widget, shownIn(doc, entry, drafts[0].widget));
  editLook(doc, (tree) => {
    doc.cos.add(dict);
    entry.widgets.clear();
    placeField(tree, entry);
    for (const draft of drafts) placeWidget(tree, entry, draft);
    // Viewers show their signature panel only if this bit is set (ISO 32000-2, table 225).
    if (type === "signature") ensureForm(doc).set("SigFlags", (ensureForm(doc).getNumber("SigFlags") ?? 0) | 1);
    entry.isDraft = false;
    redraw(doc, entry, entry.widgets);
  });
  return field;
}
