// ISO 32000-2, 14.7.6.4.

import { invalidArgument } from "../as/errors";
import { checkOptionNames } from "../as/options";
import { standaloneTask } from "../as/task";
import { escapeXml } from "../codec/xml/edit-xml";
import type { CosDict } from "../cos/objects/containers";
import type { CosObj } from "../cos/objects/cos-object";
import { dictOf } from "../cos/objects/cos-stream";
import { dictsIn } from "../pd/cos-access";
import { walkStructure } from "../pd/structure/walk";
import { attributesAt, classesOf, effectiveAttributes, type PDSAttrObj } from "./attributes";

/** Data that an application has put on an element, such as a part's number in a drawing. */
export interface UserProperty {
  readonly name: string;
  /** Undefined for a value of another type, which `cos` has at /V. */
  readonly value: string | number | boolean | undefined;
  /** How the value is to be shown, such as "$1.50". */
  readonly formatted: string | undefined;
  readonly hidden: boolean;
  readonly cos: CosDict;
}

const LABELS = {
  root: "UserProperties",
  element: "Element",
  property: "Property",
  class: "Class",
  classes: "Classes",
  name: "name",
  type: "type",
};

export interface UserPropertiesXMLOptions {
  /** Includes the hidden ones. */
  hidden?: boolean;
  /** False lists each class's properties once, at the end, and not in each element. */
  flattenClasses?: boolean;
  /** Other names for the XML's elements and attributes. */
  labels?: Partial<Record<"root" | "element" | "property" | "class" | "classes" | "name" | "type", string>>;
}

/** @internal */
export function plainValue(value: CosObj): string | number | boolean | undefined {
  return value.type === "string"
    ? value.text
    : value.type === "name" || value.type === "number" || value.type === "boolean"
      ? value.value
      : undefined;
}

/** @internal */
export function propertiesIn(attributes: readonly PDSAttrObj[]): UserProperty[] {
  return attributes
    .filter(({ owner }) => owner === "UserProperties")
    .flatMap(({ cos }) => dictsIn(dictOf(cos)?.direct("P")))
    .map((cos) => ({
      name: cos.getText("N") ?? "",
      value: plainValue(cos.get("V")),
      formatted: cos.getText("F"),
      hidden: cos.getBoolean("H") ?? false,
      cos,
    }));
}

/** @internal The elements that have user properties, nested as they are in the tree. */
export function userPropertiesXml(root: CosDict | undefined, top: CosDict, options: UserPropertiesXMLOptions): string {
  checkOptionNames(options, ["hidden", "flattenClasses", "labels"], "user properties");
  checkOptionNames(options.labels ?? {}, Object.keys(LABELS), "label");
  const label = { ...LABELS, ...options.labels };
  const wrong = Object.values(label).findIndex((name) => !/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(String(name)));
  if (wrong >= 0 || label.name === label.type)
    throw invalidArgument("Each label must be an XML name, and `name` and `type` must differ.");
  const flattens = options.flattenClasses !== false;
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>', `<${label.root}>`];
  const open: number[] = [];
  const tally = (top.enclosingRef?.store.task() ?? standaloneTask()).tally("The XML of user properties");
  const add = (line: string): void => {
    const indented = "  ".repeat(Math.min(open.length + 1, 32)) + line;
    tally(2 * indented.length);
    lines.push(indented);
  };
  const named = (name: string): string => `${label.name}="${escapeXml(name)}"`;
  const addProperties = (attributes: readonly PDSAttrObj[]): void => {
    for (const { name, value, formatted, hidden } of propertiesIn(attributes)) {
      if (options.hidden || !hidden)
        add(`<${label.property} ${named(name)}>${escapeXml(formatted ?? String(value ?? ""))}</${label.property}>`);
    }
  };
  const closeTo = (depth: number, tag = label.element): void => {
    while ((open.at(-1) ?? -Infinity) >= depth && open.pop() !== undefined) add(`</${tag}>`);
  };
  const classes = new Set<string>();
  const inClass = (name: string): PDSAttrObj[] => attributesAt(root?.getDict("ClassMap"), name);
  for (const { kid, depth } of [{ kid: { kind: "element", dict: top } as const, depth: -1 }, ...walkStructure(top)]) {
    if (kid.kind !== "element") continue;
    const { dict } = kid;
    const attributes = effectiveAttributes(root, dict);
    closeTo(depth);
    if (propertiesIn(attributes).length === 0) continue;
    add(
      `<${label.element} ${label.type}="${escapeXml(dict.getName("S") ?? "")}"${dict.getText("T") ? ` ${named(dict.getText("T") ?? "")}` : ""}>`,
    );
    open.push(depth);
    for (const { name } of flattens
      ? []
      : classesOf(dict).filter((each) => propertiesIn(inClass(each.name)).length > 0)) {
      classes.add(name);
      add(`<${label.class} ${named(name)}/>`);
    }
    addProperties(flattens ? attributes : attributesAt(dict, "A"));
  }
  closeTo(-1);
  if (classes.size > 0) {
    add(`<${label.classes}>`);
    open.push(0);
    for (const name of classes) {
      add(`<${label.class} ${named(name)}>`);
      open.push(1);
      addProperties(inClass(name));
      closeTo(1, label.class);
    }
    closeTo(0, label.classes);
  }
  return `${lines.join("\n")}\n</${label.root}>\n`;
}
