// What a document has apart from its pages: files, scripts, labels and settings.

import { CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import { ensureArray } from "../cos-access";
import { ensureNameTree, nameTree, raiseVersion } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";
import { addRanges, labelRanges, plainRange, type Range, rangeFrom, replaceRanges } from "../page/page-labels";
import { freeName, haveSameContent } from "./names";
import type { Transfer } from "./transfer";

/** They describe a document as a whole, so only a target with no pages takes them. */
const SETTINGS = ["Lang", "ViewerPreferences", "PageMode", "PageLayout", "OutputIntents", "URI", "Extensions"];

export function copySettings(transfer: Transfer, isFirst: boolean): void {
  const { source, target } = transfer;
  if (isFirst && source.version > target.cos.version) target.cos.version = source.version;
  raiseVersion(target, source.version);
  for (const key of isFirst ? SETTINGS : [])
    if (!target.cos.root.has(key)) target.cos.root.set(key, transfer.copy(source.cos.root.slot(key)));
  // The ranges are those of the old pages.
  if (isFirst && !transfer.isWhole) target.cos.root.getDict("ViewerPreferences")?.delete("PrintPageRange");
}

/** Copies the entries of one of the catalog's name trees. One that the target has already, name and content, is left out. */
function copyNameTree(
  { source, target }: Transfer,
  key: string,
  copy: (value: CosObj, name: string, newName: string) => CosObj,
  rename = (name: string): string => name,
): void {
  for (const [name, value] of nameTree(source, key) ?? []) {
    const tree = ensureNameTree(target, key);
    const [, stem, extension] = /^(.*?)((?:\.\w{1,8})?)$/s.exec(rename(name.text)) as RegExpExecArray;
    const differs = (each: string): boolean =>
      !haveSameContent(tree.get(each)?.toDirect() ?? value.toDirect(), value.toDirect());
    const free = freeName(stem, differs, extension);
    if (!tree.get(free)) tree.set(free, copy(value, name.text, free));
  }
}

/** Scripts and media that the copied annotations may call on by name. */
export function copyScripts(transfer: Transfer): void {
  for (const key of ["JavaScript", "Renditions"]) copyNameTree(transfer, key, (value) => transfer.copy(value.toSlot()));
}

export function copyAttachments(transfer: Transfer, isFirst: boolean): void {
  const { source, target } = transfer;
  const associated = new Set<unknown>(source.cos.root.getArray("AF") ?? []);
  const bringsPortfolio = isFirst && !target.cos.root.has("Collection");
  // A key starts with its folder's number (ISO 32000-2, 12.3.5.2), which in another portfolio is another folder's.
  const withoutFolder = (name: string): string => name.replace(/^<\d+>/, "");
  copyNameTree(
    transfer,
    "EmbeddedFiles",
    (file, name, newName) => {
      const copy = transfer.copy(file.toSlot());
      if (!(copy instanceof CosDict)) return copy;
      // Viewers list files by these.
      for (const key of withoutFolder(name) === withoutFolder(newName) ? [] : ["F", "UF"])
        if (copy.has(key)) copy.set(key, withoutFolder(newName));
      if (associated.delete(file) && copy.isIndirect) ensureArray(target.cos.root, "AF").push(copy);
      return copy;
    },
    bringsPortfolio ? undefined : withoutFolder,
  );
  if (associated.size > 0) for (const { cos } of source.attachments) associated.delete(cos);
  for (const file of associated)
    if (file instanceof CosDict) ensureArray(target.cos.root, "AF").push(transfer.copy(file.toSlot()));
  if (bringsPortfolio) target.cos.root.set("Collection", transfer.copy(source.cos.root.slot("Collection")));
}

/**
 * Gives the new pages the labels that they had, and the pages after them theirs. Pages that had none are numbered by
 * their place. It is called before the pages are inserted, and the function that it returns after.
 */
export function planLabels(target: PDDoc, index: number, source: PDDoc, indices: readonly number[]): () => void {
  const from = labelRanges(source.cos);
  if (from.length === 0 && !target.cos.root.has("PageLabels")) return () => {};
  const added: Range[] = from.length === 0 ? [plainRange(index)] : [];
  for (const [offset, sourceIndex] of from.length > 0 ? indices.entries() : []) {
    const range = { ...rangeFrom(from, sourceIndex), index: index + offset };
    const last = added.at(-1);
    const continues =
      last?.style === range.style &&
      last.prefix === range.prefix &&
      last.start - last.index === range.start - range.index;
    if (!continues) added.push(range);
  }
  if (index === target.numPages && index > 0) return () => addRanges(target.cos, added);
  const old = labelRanges(target.cos);
  const count = indices.length;
  const rest =
    index === target.numPages
      ? []
      : [
          old.length > 0 ? rangeFrom(old, index) : plainRange(index, index + count + 1),
          ...old.filter((range) => range.index > index),
        ];
  const ranges = [
    ...old.filter((range) => range.index < index),
    ...added,
    ...rest.map((range) => ({ ...range, index: range.index + count })),
  ];
  return () => replaceRanges(target.cos, ranges);
}
