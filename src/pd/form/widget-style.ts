// What a caller can set on a widget (ISO 32000-2, tables 191, 192 and 250).
import type { ColorInput } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { type Rect, rectFromCorners } from "../../as/geometry";
import { keywordFor } from "../../as/keywords";
import { checkOptionNames, oneOf, requireText } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { borderOf } from "../annotation/generate/style";
import { ABBREVIATIONS, type DefaultAppearance } from "../annotation/generate/text/default-appearance";
import { ContentBuilder } from "../content-stream/content-builder";
import type { PDDoc } from "../document/pd-doc";
import type { PDImage } from "../image/pd-image";
import type { Rotation } from "../page/pd-page";
import { PDEFont } from "../typesetting/pde-font";
import { type FontInput, resolveFont } from "../typesetting/resolve-font";
import { real, reals } from "../values/checks";
import { colorComponents } from "../values/colors";
import { ownStream } from "../values/ownership";
import { attributesOf, memoryOf } from "./appearances";
import type { FieldType } from "./tree/field-type";

/** How a button's icon is scaled and placed. */
export interface IconFit {
  scale?: "always" | "ifTooBig" | "ifTooSmall" | "never";
  proportional?: boolean;
  /** The share of the spare room that is left of the icon, and the share below it, each from 0 to 1. */
  position?: readonly [x: number, y: number];
}

export interface WidgetStyle {
  /** In the page's user space. */
  rect?: Rect;
  /** Of the contents, counterclockwise. */
  rotation?: Rotation;
  backgroundColor?: ColorInput;
  borderColor?: ColorInput;
  borderWidth?: number;
  borderStyle?: "solid" | "dashed" | "beveled" | "inset" | "underline";
  /** A font from `embedFont` sets the text that this library draws. Viewers edit in the font that the field had. */
  font?: FontInput;
  /** 0 makes the text fit. */
  fontSize?: number;
  textColor?: ColorInput;
  visibility?: "visible" | "hidden" | "noPrint" | "noView";
  /** What a viewer shows while the widget is pressed. */
  highlightMode?: "none" | "invert" | "outline" | "push";
  /** Of a check box or a radio button. */
  mark?: "check" | "circle" | "cross" | "diamond" | "square" | "star";
  /** Of a button, like the three below. */
  caption?: string;
  /** An image, a form XObject, or null for none. */
  icon?: PDImage | CosStream | null;
  iconFit?: IconFit;
  /** Where the caption lies, as seen from the icon. */
  layout?: "captionOnly" | "iconOnly" | "below" | "above" | "right" | "left" | "overlaid";
}

/** @internal */
export type Style = Required<WidgetStyle>;
type Writers = { readonly [Key in keyof Style]: (value: Style[Key], doc: PDDoc) => (widget: CosDict) => void };

/** @internal */
export const BORDER_STYLES = { solid: "S", dashed: "D", beveled: "B", inset: "I", underline: "U" } as const;
/** @internal */
export const HIGHLIGHTS = { none: "N", invert: "I", outline: "O", push: "P" } as const;
/** @internal Codes in ZapfDingbats. */
export const MARKS = { check: "4", circle: "l", cross: "8", diamond: "u", square: "n", star: "H" } as const;
/** @internal */
export const LAYOUTS = { captionOnly: 0, iconOnly: 1, below: 2, above: 3, right: 4, left: 5, overlaid: 6 } as const;
/** @internal */
export const ICON_SCALES = { always: "A", ifTooBig: "B", ifTooSmall: "S", never: "N" } as const;
/** @internal The bits Hidden, Print and NoView of /F (table 167). */
export const VISIBILITIES = { visible: 4, hidden: 2, noPrint: 0, noView: 36 } as const;

const VISIBILITY_BITS = 38;
const BUTTON_KEYS = ["caption", "icon", "iconFit", "layout"];

function codeOf<Name extends string, Code>(table: Readonly<Record<Name, Code>>, value: Name, name: string): Code {
  return table[oneOf(value, Object.keys(table), name)];
}

/** Edits a copy, since widgets can share these dictionaries. */
function inDict(key: "MK" | "BS", entries: CosEntries): (widget: CosDict) => void {
  return (widget) => {
    const { width, style } = borderOf(widget);
    const dict = widget.getDict(key)?.clone() ?? new CosDict(key === "BS" ? { W: width, S: new CosName(style) } : {});
    for (const [name, value] of Object.entries(entries)) dict.set(name, value);
    widget.set(key, dict);
  };
}

function inDefaultAppearance(doc: PDDoc, changes: Partial<DefaultAppearance>): (widget: CosDict) => void {
  return (widget) => {
    const { fontName, size, color } = { ...attributesOf(doc, widget).defaultAppearance, ...changes };
    const { out } = new ContentBuilder().add("Tf", fontName, size).fillColor(color);
    widget.set(
      "DA",
      out
        .toBytes()
        .map((byte) => (byte === 10 ? 32 : byte))
        .subarray(0, -1),
    );
  };
}

const WRITERS: Writers = {
  rect: (value) => {
    const [x0, y0, x1, y1] = reals(value, 4, "rect");
    return (widget) => widget.set("Rect", rectFromCorners(x0, y0, x1, y1));
  },
  rotation: (value) => inDict("MK", { R: oneOf(value, [0, 90, 180, 270], "rotation") }),
  backgroundColor: (value) => inDict("MK", { BG: colorComponents(value, "backgroundColor") }),
  borderColor: (value) => inDict("MK", { BC: colorComponents(value, "borderColor") }),
  borderWidth: (value) => inDict("BS", { W: real(value, "borderWidth", 0) }),
  borderStyle: (value) => inDict("BS", { S: new CosName(codeOf(BORDER_STYLES, value, "borderStyle")) }),
  font: (value, doc) => {
    resolveFont(value);
    const fontName = keywordFor(ABBREVIATIONS, value);
    return (widget) => {
      memoryOf(widget).font = value instanceof PDEFont ? value : undefined;
      if (fontName) inDefaultAppearance(doc, { fontName })(widget);
    };
  },
  fontSize: (value, doc) => inDefaultAppearance(doc, { size: real(value, "fontSize", 0) }),
  textColor: (value, doc) => {
    const color = colorComponents(value, "textColor");
    if (color.length === 0) throw invalidArgument("textColor cannot be transparent.");
    return inDefaultAppearance(doc, { color });
  },
  visibility: (value) => {
    const bits = codeOf(VISIBILITIES, value, "visibility");
    return (widget) => widget.set("F", ((widget.getNumber("F") ?? 0) & ~VISIBILITY_BITS) | bits);
  },
  highlightMode: (value) => {
    const code = codeOf(HIGHLIGHTS, value, "highlightMode");
    return (widget) => widget.setName("H", code);
  },
  mark: (value) => inDict("MK", { CA: codeOf(MARKS, value, "mark") }),
  caption: (value) => inDict("MK", { CA: requireText(value, "caption") }),
  icon: (value, doc) => {
    const icon = value === null ? null : ownStream(doc, value instanceof CosStream ? value : value?.cos, "icon");
    if (icon) oneOf(icon.dict.getName("Subtype"), ["Image", "Form"], "An icon's /Subtype");
    return (widget) => {
      const characteristics = widget.getDict("MK");
      const shown =
        characteristics?.getNumber("TP") || (characteristics?.getText("CA") ? LAYOUTS.below : LAYOUTS.iconOnly);
      inDict("MK", { I: icon, TP: icon ? shown : null })(widget);
    };
  },
  iconFit: (value) => {
    checkOptionNames(value, ["scale", "proportional", "position"], "iconFit");
    const { scale = "always", proportional = true, position = [0.5, 0.5] } = value;
    const IF = {
      SW: new CosName(codeOf(ICON_SCALES, scale, "scale")),
      S: new CosName(oneOf(proportional, [true, false], "proportional") ? "P" : "A"),
      A: reals(position, 2, "position").map((share) => real(share, "Each part of position", 0, 1)),
    };
    return inDict("MK", { IF });
  },
  layout: (value) => inDict("MK", { TP: codeOf(LAYOUTS, value, "layout") }),
};

/** @internal In the order in which they are applied. */
export function styleKeysOf(type: FieldType): (keyof Style)[] {
  return (Object.keys(WRITERS) as (keyof Style)[]).filter((key) => {
    if (key === "mark") return type === "checkBox" || type === "radioGroup";
    return type === "button" || !BUTTON_KEYS.includes(key);
  });
}

/** @internal Checks a style, and gives what applies it. */
export function planStyle(doc: PDDoc, type: FieldType, style: WidgetStyle): (widget: CosDict) => void {
  const keys = styleKeysOf(type);
  checkOptionNames(style, keys, `${type} widget`);
  const plan = <Key extends keyof Style>(key: Key): ((widget: CosDict) => void) =>
    WRITERS[key](style[key] as Style[Key], doc);
  const steps = keys.filter((key) => style[key] !== undefined).map(plan);
  return (widget) => {
    for (const step of steps) step(widget);
  };
}
