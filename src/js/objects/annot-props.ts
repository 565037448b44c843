// Acrobat's properties of an annotation, in terms of PDAnnot's.
import { invalidArgument } from "../../as/errors";
import type { AnnotFlags, AnnotSubtype } from "../../pd/annotation/annot-properties";
import { WRITERS } from "../../pd/annotation/edit/writers";
import type { PDAnnot } from "../../pd/annotation/pd-annot";
import { rectOf } from "../doc/spaces";
import { keywordOf, listOf, lookUp, numbersOf } from "../parameters";
import { toNumber, toText } from "../util/arguments";
import { type Span, util } from "../util/util";
import { type ColorArray, colorArrayOf, componentsOf } from "./color";

type Points = readonly (readonly number[])[];

/** Coordinates are in default user space. A property that a type lacks is ignored. */
export interface AnnotProps {
  type?: string;
  page?: number;
  rect?: readonly number[];
  name?: string;
  author?: string;
  subject?: string;
  contents?: string;
  richContents?: readonly Span[];
  creationDate?: Date;
  modDate?: Date;
  intent?: string;
  strokeColor?: ColorArray;
  fillColor?: ColorArray;
  opacity?: number;
  width?: number;
  /** "S" for solid or "D" for dashed. */
  style?: string;
  dash?: readonly number[];
  /** "C" for clouds, or "". */
  borderEffectStyle?: string;
  borderEffectIntensity?: number;
  hidden?: boolean;
  print?: boolean;
  noView?: boolean;
  toggleNoView?: boolean;
  readOnly?: boolean;
  lock?: boolean;
  popupOpen?: boolean;
  popupRect?: readonly number[];
  /** The name of another annotation on the page. */
  inReplyTo?: string;
  /** "R" or "Group". */
  refType?: string;
  state?: string;
  point?: readonly number[];
  noteIcon?: string;
  attachIcon?: string;
  soundIcon?: string;
  /** The name of a stamp. */
  AP?: string;
  quads?: Points;
  points?: Points;
  vertices?: Points;
  gestures?: readonly Points[];
  arrowBegin?: string;
  arrowEnd?: string;
  leaderLength?: number;
  leaderExtend?: number;
  doCaption?: boolean;
  caretSymbol?: string;
  callout?: readonly number[];
  lineEnding?: string;
  /** 0 is left, 1 the centre and 2 right. */
  alignment?: number;
  textFont?: string;
  textSize?: number;
  rotate?: number;
  overlayText?: string;
  repeat?: boolean;
}

interface Rule {
  /** PDAnnot's property. */
  readonly key: string | ((subtype: AnnotSubtype) => string);
  readonly only?: readonly AnnotSubtype[];
  read(value: never): unknown;
  /** @param present PDAnnot's value, with the changes so far. */
  write(value: unknown, name: string, present: never): unknown;
}

const ALIGNMENTS = { 0: "left", 1: "center", 2: "right" };
const REPLY_TYPES = { R: "reply", Group: "group" };

function plain(key: Rule["key"], write: Rule["write"], ...only: AnnotSubtype[]): Rule {
  return { key, read: (value) => structuredClone(value), write, ...(only.length > 0 && { only }) };
}

/** One entry of a property that is an object. */
function part(key: string, name: string, write: Rule["write"], read = (value: unknown): unknown => value): Rule {
  return {
    key,
    read: (whole: Record<string, unknown>) => read(whole[name]),
    write: (value, property, present: object | undefined) => ({
      ...(present && Object.getPrototypeOf(present) === Object.prototype ? present : {}),
      [name]: write(value, property, undefined as never),
    }),
  };
}

function flag(name: keyof AnnotFlags): Rule {
  return part("flags", name, Boolean);
}

function colour(key: Rule["key"]): Rule {
  const write = (value: unknown): number[] | string =>
    componentsOf(value).length > 0 ? componentsOf(value) : "transparent";
  return { key, read: colorArrayOf, write };
}

function arrow(end: 0 | 1): Rule {
  return {
    key: "lineEndings",
    read: (endings: string[]) => endings[end],
    write: (value, _, present: string[] = ["None", "None"]) => present.with(end, toText(value)),
  };
}

function toDate(value: unknown, name: string): Date {
  const date = new Date(value instanceof Date || typeof value === "number" ? value : toText(value));
  if (Number.isNaN(date.getTime())) throw invalidArgument(`${name} must be a valid date.`);
  return date;
}

function toPoints(value: unknown, name: string): number[][] {
  return listOf(value, name).map((point) => numbersOf(point, `Each of ${name}`, 2));
}

function inGroups(size: number): (value: unknown, name: string) => number[][] {
  return (value, name) => {
    const numbers = numbersOf(listOf(value, name).flat(), name);
    return Array.from({ length: Math.ceil(numbers.length / size) }, (_, index) =>
      numbers.slice(index * size, (index + 1) * size),
    );
  };
}

function rules(): Record<Exclude<keyof AnnotProps, "type" | "page" | "inReplyTo">, Rule> {
  return {
    rect: plain("rect", rectOf),
    name: plain("name", toText),
    author: plain("author", toText),
    subject: plain("subject", toText),
    contents: plain("contents", toText),
    richContents: {
      key: "richContents",
      read: (xml) => util.xmlToSpans(xml),
      write: (spans) => util.spansToXML(spans as Span[]),
    },
    creationDate: plain("created", toDate),
    modDate: plain("modified", toDate),
    intent: plain("intent", toText),
    strokeColor: colour((subtype) => (subtype === "FreeText" ? "borderColor" : "color")),
    fillColor: colour((subtype) => (subtype === "FreeText" ? "color" : "fillColor")),
    opacity: plain("opacity", toNumber),
    width: part("border", "width", toNumber),
    style: part(
      "border",
      "style",
      (value, name) => lookUp({ S: "solid", D: "dashed" }, value, name),
      (style) => (style === "dashed" ? "D" : "S"),
    ),
    dash: part("border", "dash", (value, name) => numbersOf(value, name)),
    borderEffectIntensity: plain("cloudiness", toNumber),
    borderEffectStyle: {
      key: "cloudiness",
      read: (intensity: number) => (intensity > 0 ? "C" : ""),
      write: (value, _, present: number | undefined) => (value === "C" ? present || 1 : 0),
    },
    hidden: flag("hidden"),
    print: flag("print"),
    noView: flag("noView"),
    toggleNoView: flag("toggleNoView"),
    readOnly: flag("readOnly"),
    lock: flag("locked"),
    popupOpen: part("popup", "isOpen", Boolean),
    popupRect: part("popup", "rect", rectOf),
    refType: {
      key: "replyType",
      read: (type) => keywordOf(REPLY_TYPES, type),
      write: (value, name) => lookUp(REPLY_TYPES, value, name),
    },
    state: plain("state", toText),
    point: plain("point", (value, name) => numbersOf(value, name, 2)),
    noteIcon: plain("icon", toText, "Text"),
    attachIcon: plain("icon", toText, "FileAttachment"),
    soundIcon: plain("icon", toText, "Sound"),
    AP: plain("icon", toText, "Stamp"),
    quads: plain("quads", inGroups(8)),
    points: plain("points", toPoints),
    vertices: plain("vertices", toPoints),
    gestures: plain("strokes", (value, name) => listOf(value, name).map((stroke) => toPoints(stroke, name))),
    arrowBegin: arrow(0),
    arrowEnd: arrow(1),
    leaderLength: plain("leaderLength", toNumber),
    leaderExtend: plain("leaderExtension", toNumber),
    doCaption: plain("hasCaption", Boolean),
    caretSymbol: plain("symbol", (value) => (toText(value).startsWith("P") ? "P" : "None")),
    callout: { key: "callout", read: (points: number[][]) => points.flat(), write: inGroups(2) },
    lineEnding: plain("lineEnding", toText),
    alignment: {
      key: "alignment",
      read: (name) => Number(keywordOf(ALIGNMENTS, name)),
      write: (value, name) => lookUp(ALIGNMENTS, value, name),
    },
    textFont: plain("font", toText, "FreeText"),
    textSize: plain("fontSize", toNumber),
    rotate: plain("rotation", toNumber),
    overlayText: plain("overlayText", toText),
    repeat: plain("repeat", Boolean),
  };
}

const RULES: Readonly<Record<string, Rule>> = /* @__PURE__ */ rules();

/** @internal */
export function propertyNames(): string[] {
  return ["type", "page", "inReplyTo", ...Object.keys(RULES)];
}

function keyFor(name: string, subtype: AnnotSubtype): string | undefined {
  const rule = Object.hasOwn(RULES, name) ? RULES[name] : undefined;
  const key = typeof rule?.key === "function" ? rule.key(subtype) : rule?.key;
  return key && (rule?.only?.includes(subtype) ?? true) && Object.hasOwn(WRITERS[subtype], key) ? key : undefined;
}

/** @internal */
export function readProperty(annot: PDAnnot, name: string): unknown {
  if (name === "type") return annot.subtype;
  if (name === "page") return annot.page.index;
  if (name === "inReplyTo") return Reflect.get(annot, name)?.name ?? "";
  const key = keyFor(name, annot.subtype);
  if (!key) return undefined;
  const value = Reflect.get(annot, key);
  if (key === "quads" && value.length === 0) return undefined;
  if (value !== undefined) return RULES[name].read(value as never);
  if (name.endsWith("Color")) return ["T"];
  return ["name", "author", "subject", "contents"].includes(name) ? "" : name === "popupOpen" ? false : undefined;
}

/** @internal The changes that PDAnnot takes. @param annot Undefined for one that is yet to be made. */
export function changesFor(
  props: Readonly<Record<string, unknown>>,
  subtype: AnnotSubtype,
  annot?: PDAnnot,
): Record<string, unknown> {
  const changes: Record<string, unknown> = {};
  for (const [name, rule] of Object.entries(RULES)) {
    const key = keyFor(name, subtype);
    const value = props[name];
    if (!key || value === undefined || value === null) continue;
    const present = changes[key] ?? (annot && Reflect.get(annot, key));
    // An annotation with no pop-up reads as one whose pop-up is closed.
    if (name !== "popupOpen" || value || present) changes[key] = rule.write(value, name, present as never);
  }
  // These say where the annotation is, and its rectangle follows from them.
  if (["point", "quads", "points", "vertices", "strokes"].some((key) => key in changes)) delete changes.rect;
  return changes;
}
