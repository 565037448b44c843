// Media dictionaries hold many small optional values. Each is described once, for reading, checking and writing.

import { invalidArgument } from "../../as/errors";
import {
  checkOptionNames,
  integerIn,
  numberIn,
  oneOf,
  requireBoolean,
  requireList,
  requireText,
} from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { type CosEntries, type CosValue, isEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { ensureDict } from "../cos-access";

export interface Entry<Value> {
  readonly key: string;
  /** Undefined for what is absent or not valid. */
  read(dict: CosDict): Value | undefined;
  /** Checks a caller's value, and changes nothing. */
  write(value: Value, name: string): CosValue;
}

export type Entries<Values> = { readonly [Name in keyof Values]-?: Entry<Exclude<Values[Name], undefined>> };

export function readEntries<Values>(entries: Entries<Values>, dict: CosDict | undefined): Partial<Values> {
  const pairs = Object.entries<Entry<unknown>>(entries).map(([name, entry]) => [name, dict && entry.read(dict)]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/** A value given as undefined gives a key with no value. Names that `entries` lacks are passed over. */
export function writeEntries<Values>(entries: Entries<Values>, values: Partial<Values>): CosEntries {
  const pairs = Object.entries<Entry<unknown>>(entries)
    .filter(([name]) => name in values)
    .map(([name, entry]) => {
      const value = values[name as keyof Values];
      return [entry.key, value === undefined ? undefined : entry.write(value, name)];
    });
  return Object.fromEntries(pairs);
}

/** A dictionary of entries, as one value. */
export function group<Values extends object>(
  key: string,
  type: string,
  entries: Entries<Values>,
  required: readonly (keyof Values & string)[] = [],
): Entry<Values> {
  return {
    key,
    read: (parent): Values | undefined => {
      const dict = parent.getDict(key);
      const values = dict && readEntries(entries, dict);
      return required.every((name) => values?.[name] !== undefined) ? (values as Values) : undefined;
    },
    write: (values, name): CosValue => {
      checkOptionNames(values, Object.keys(entries), name);
      const missing = required.find((each) => values[each] === undefined);
      if (missing) throw invalidArgument(`${name} needs a ${missing}.`);
      return { Type: new CosName(type), ...writeEntries(entries, values) };
    },
  };
}

export function flag(key: string): Entry<boolean> {
  return { key, read: (dict): boolean | undefined => dict.getBoolean(key), write: requireBoolean };
}

export function text(key: string): Entry<string> {
  return { key, read: (dict): string | undefined => dict.getText(key), write: requireText };
}

function requireAscii(value: string, name: string): string {
  if (/^[ -~]+$/.test(requireText(value, name))) return value;
  throw invalidArgument(`${name} must be printable ASCII, and not empty.`);
}

export function ascii(key: string): Entry<string> {
  return { ...text(key), write: requireAscii };
}

export function fraction(key: string): Entry<number> {
  return { ...whole(key, 0, 1), write: (value, name): number => numberIn(value, 0, 1, name) };
}

export function whole(key: string, least = 0, most = 2 ** 31 - 1): Entry<number> {
  return {
    key,
    read: (dict): number | undefined => {
      const value = dict.getNumber(key);
      return value !== undefined && value >= least && value <= most ? value : undefined;
    },
    write: (value, name): number => integerIn(value, least, most, name),
  };
}

/** One of a list, stored as its index. */
export function choice<Name extends string>(key: string, names: readonly Name[]): Entry<Name> {
  return {
    key,
    read: (dict): Name | undefined => names[dict.getNumber(key) ?? -1],
    write: (value, name): number => names.indexOf(oneOf(value, names, name)),
  };
}

export function size(key: string): Entry<readonly [width: number, height: number]> {
  return {
    key,
    read: (dict): [number, number] | undefined => {
      const numbers = dict.getNumbers(key);
      return numbers?.length === 2 ? [numbers[0], numbers[1]] : undefined;
    },
    write: (value, name): CosValue => {
      if (requireList(value, name).length !== 2) throw invalidArgument(`${name} must be [width, height].`);
      return Array.from(value, (each) => integerIn(each, 0, 2 ** 31 - 1, `Each part of ${name}`));
    },
  };
}

export function textList(key: string): Entry<readonly string[]> {
  return {
    key,
    read: (dict): string[] | undefined => {
      const list = dict.getArray(key);
      return list && [...list].flatMap((item) => (item.type === "string" ? [item.text] : []));
    },
    write: (value, name): CosValue => requireList(value, name).map((each) => requireAscii(each, name)),
  };
}

/** One text, or texts by language tag with "" for the default (ISO 32000-2, 14.9.2.4). */
export type MediaText = string | Readonly<Record<string, string>>;

export function multilingual(key: string): Entry<MediaText> {
  return {
    key,
    read: (dict): MediaText | undefined => {
      const list = dict.getArray(key);
      const texts = new Map<string, string>();
      for (let i = 0; list && i < list.length; i += 2) {
        const [language, value] = [list.getText(i), list.getText(i + 1)];
        if (language !== undefined && value !== undefined && !texts.has(language)) texts.set(language, value);
      }
      if (texts.size === 0) return undefined;
      return texts.size === 1 && texts.has("") ? texts.get("") : Object.fromEntries(texts);
    },
    write: (value, name): CosValue => {
      if (!isEntries(value)) return ["", requireText(value, name)];
      return Object.entries(value).flatMap(([language, each]) => [language, requireText(each, name)]);
    },
  };
}

/** Sets and removes keys in the dictionary at a path, which is made only if there is something to put in it. */
export function mergeInto(root: CosDict, path: readonly string[], entries: CosEntries): void {
  const isEmpty = Object.values(entries).every((value) => value === undefined);
  let dict: CosDict | undefined = root;
  for (const key of path) {
    // Renditions can share an indirect dictionary, and a change to one must not reach the others.
    if (dict?.getDict(key)?.isIndirect) dict.set(key, dict.getDict(key)?.clone());
    dict = dict && (isEmpty ? dict.getDict(key) : ensureDict(dict, key));
  }
  for (const [key, value] of Object.entries(entries)) dict?.set(key, value);
}
