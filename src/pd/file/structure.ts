// Edits to the catalog and to containers that attachments, portfolios and media share.
import { type Color, parseColor } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { CosNameTree } from "../../cos/tree/cos-name-tree";
import type { PDDoc } from "../document/pd-doc";

/** One of the trees in the catalog's /Names (ISO 32000-2, 7.7.4). */
export function nameTree(doc: PDDoc, key: string): CosNameTree | undefined {
  const root = doc.cos.root.getDict("Names")?.getDict(key);
  return root && new CosNameTree(root);
}

export function ensureNameTree(doc: PDDoc, key: string): CosNameTree {
  const names = ensureDict(doc.cos.root, "Names");
  if (!names.getDict(key)) names.set(key, doc.cos.add({ Names: [] }));
  return new CosNameTree(ensureDict(names, key));
}

export function dropEmptyNameTree(doc: PDDoc, key: string): void {
  const names = doc.cos.root.getDict("Names");
  const root = names?.getDict(key);
  if (root?.getArray("Names")?.length || root?.getArray("Kids")?.length) return;
  if (names?.delete(key) && names.keys().length === 0) doc.cos.root.delete("Names");
}

export function ensureDict(parent: CosDict, key: string): CosDict {
  const dict = parent.getDict(key) ?? new CosDict();
  if (dict !== parent.getDict(key)) parent.set(key, dict);
  return dict;
}

/** Lets a dictionary be named from a second place. It stays the same object, so that views of it stay true. */
export function makeIndirect(doc: PDDoc, dict: CosDict): CosDict {
  const { owner } = dict;
  if (dict.isIndirect) return dict;
  if (owner instanceof CosArray) {
    const index = owner.indexOf(dict);
    owner.set(index, null);
    owner.set(index, doc.cos.add(dict));
  } else if (owner instanceof CosDict) {
    const key = owner.keys().find((each) => owner.slot(each) === dict) ?? "";
    owner.delete(key);
    owner.set(key, doc.cos.add(dict));
  } else doc.cos.add(dict);
  return dict;
}

/** In the catalog, since an incremental save cannot change the header. */
export function raiseVersion(doc: PDDoc, version: string): void {
  if (doc.version < version) doc.cos.root.setName("Version", version);
}

/** Before PDF 2.0, folders, colours, splits and navigators belong to Adobe's extension level 3. */
export function declarePortfolioExtension(doc: PDDoc): void {
  raiseVersion(doc, "1.7");
  const known = doc.cos.getExtensionLevel();
  if (doc.version >= "2.0" || (known && known.baseVersion >= "1.7" && known.level >= 3)) return;
  doc.cos.setExtensionLevel({ baseVersion: "1.7", level: 3 });
}

/** Portfolios and media know only DeviceRGB. */
export function toRgb(color: Color | readonly number[], name: string): number[] {
  if (typeof color === "string") {
    const [red, green, blue, alpha] = parseColor(color, name);
    if (alpha < 255) throw invalidArgument(`${name} must be opaque.`);
    return [red / 255, green / 255, blue / 255];
  }
  const isFraction = (value: number): boolean => typeof value === "number" && value >= 0 && value <= 1;
  if (!Array.isArray(color) || ![1, 3, 4].includes(color.length) || !color.every(isFraction)) {
    throw invalidArgument(`${name} must be a colour such as "#336699", or 1, 3 or 4 numbers from 0 to 1.`);
  }
  if (color.length === 4) return color.slice(0, 3).map((ink) => 1 - Math.min(1, ink + color[3]));
  return color.length === 1 ? [color[0], color[0], color[0]] : [...color];
}

export function readRgb(dict: CosDict | undefined, key: string): number[] | undefined {
  const numbers = dict?.getNumbers(key);
  return numbers?.length === 3 ? numbers.map((value) => Math.min(1, Math.max(0, value))) : undefined;
}
