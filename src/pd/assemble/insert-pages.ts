import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn } from "../../as/options";
import type { Task, TaskOptions } from "../../as/task";
import { box, type CosDict } from "../../cos/objects/containers";
import { LISTED_ANNOT_BYTES } from "../annotation/annot-list";
import { ResourceUse } from "../content-stream/used-resources";
import { dictsIn } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { listedGroups } from "../layer/oc-properties";
import { closeAdditions } from "../page/add-content";
import type { PDPage } from "../page/pd-page";
import { copyAttachments, copyScripts, copySettings, planLabels } from "./copy-catalog";
import { FieldCopier } from "./copy-fields";
import { copyBookmarks, copyThreads, pageLedTo, planDestinations } from "./copy-navigation";
import { StructureCopier } from "./copy-structure";
import { Transfer } from "./transfer";

export interface InsertPagesOptions extends TaskOptions {
  /** Indices in the source, in the order wanted. A page may come more than once. The default is all. */
  pages?: readonly number[];
  /** False leaves the pages' bookmarks behind. A string puts them under a new bookmark with that title. */
  bookmarks?: boolean | string;
  /** Whether the source's attached files come too. By default they do if all its pages do. */
  attachments?: boolean;
}

/** What the page tree, the threads and the structure tree set, and what is set from inherited values. */
const PAGE_LINKS = [
  "Type",
  "Parent",
  "B",
  "StructParents",
  "DPart",
  "Annots",
  "Resources",
  "MediaBox",
  "CropBox",
  "Rotate",
];

/** @internal */
export function checkedIndices(pages: readonly number[], count: number): readonly number[] {
  if (!Array.isArray(pages)) throw invalidArgument("pages is a list of indices, such as [0, 2].");
  for (const index of pages) {
    if (!Number.isInteger(index)) integerIn(index, 0, count - 1, "A page's index");
    if (index < 0 || index >= count)
      throw new ASError("not-found", `There is no page at index ${index}: the document has ${count}, counted from 0.`);
  }
  return pages;
}

/** All but the links to pages that stay behind. */
function annotationsToCopy(transfer: Transfer, page: CosDict): CosDict[] {
  return [...new Set(dictsIn(page.getArray("Annots")))].filter((annot) => {
    const destination =
      !transfer.isWhole && annot.getName("Subtype") === "Link" ? pageLedTo(transfer.source, annot) : undefined;
    return !destination || transfer.keepsPage(destination);
  });
}

function copyPage(transfer: Transfer, page: PDPage, annots: readonly CosDict[]): CosDict {
  const { importer } = transfer;
  if (transfer.isWithinDocument) closeAdditions(page.cos);
  const copy = transfer.fill(page.cos, PAGE_LINKS);
  const resources = importer.pruner?.ofPage(page.cos, page.resources) ?? page.resources;
  const { mediaBox, cropBox } = page;
  copy.setName("Type", "Page");
  copy.set("MediaBox", mediaBox);
  if (cropBox.some((side, i) => side !== mediaBox[i])) copy.set("CropBox", cropBox);
  if (page.rotation !== 0) copy.set("Rotate", page.rotation);
  copy.set("Resources", resources ? box(importer.copy(resources.toSlot())) : {});
  if (annots.length > 0)
    copy.set(
      "Annots",
      annots.map((annot) => transfer.reserve(annot)),
    );
  return copy;
}

/** Copies pages that all differ, with what belongs to them, and puts each before the index that goes with it. */
function copyRound(
  target: PDDoc,
  source: PDDoc,
  pages: readonly PDPage[],
  places: readonly number[],
  isWhole: boolean,
  options: InsertPagesOptions,
  task: Task,
): void {
  const { editCount } = target.cos.store;
  const isFirst = target.numPages === 0;
  const transfer = new Transfer(
    target,
    source,
    pages.map(({ cos }) => cos),
    isWhole,
  );
  if (!isWhole && !transfer.isWithinDocument) transfer.importer.pruner = new ResourceUse(task);
  for (const page of transfer.pages) transfer.reserve(page);
  const tally = task.tally("The memory for the pages' lists of annotations");
  for (const page of transfer.pages) tally(LISTED_ANNOT_BYTES * (page.getArray("Annots")?.length ?? 0));
  const annots = transfer.pages.map((page) => annotationsToCopy(transfer, page));
  const allAnnots = new Set(annots.flat());
  for (const annot of allAnnots) transfer.reserve(annot);
  const fields = new FieldCopier(
    transfer,
    [...allAnnots].filter((annot) => annot.getName("Subtype") === "Widget"),
    editCount,
  );
  const structure = new StructureCopier(transfer);
  const copyDestinations = planDestinations(transfer);

  // Reading the pages is what can fail, and it comes before the first change that the target shows.
  const copies = pages.map((page, i) => {
    task.checkpoint();
    return copyPage(transfer, page, annots[i]);
  });
  for (const annot of allAnnots) {
    task.checkpoint();
    if (!fields.has(annot)) transfer.fill(annot, ["StructParent"]);
  }
  fields.copy();
  for (const [i, copy] of copies.entries())
    for (const annot of annots[i]) if (annot.has("P")) transfer.reserve(annot).set("P", copy);
  for (let start = 0, end = 1; start < copies.length; start = end++) {
    while (places[end] === places[end - 1] + 1) end++;
    target.tree.insert(places[start], copies.slice(start, end));
  }
  const nextPage = places[places.length - 1] + 1;
  copySettings(transfer, isFirst);
  structure.copy(nextPage);
  copyThreads(transfer);
  copyDestinations();
  const { bookmarks = !transfer.isWithinDocument, attachments = isWhole } = options;
  if (bookmarks !== false) copyBookmarks(transfer, nextPage, bookmarks === true ? undefined : bookmarks);
  if (!transfer.isWithinDocument && (isWhole || !fields.isEmpty)) copyScripts(transfer);
  if (attachments && !transfer.isWithinDocument) copyAttachments(transfer, isFirst);
  if (isWhole) for (const layer of listedGroups(source.cos)) transfer.importer.copy(layer.toSlot());
  transfer.importer.finish();
  fields.finish();
}

/** @internal */
export function insertPages(target: PDDoc, index: number, source: PDDoc, options: InsertPagesOptions): PDPage[] {
  checkOptionNames(options, ["pages", "bookmarks", "attachments", "timeoutMs", "signal"], "page insertion");
  const task = source.cos.store.task(options);
  if (!["undefined", "boolean", "string"].includes(typeof options.bookmarks))
    throw invalidArgument("bookmarks must be true, false or a title.");
  integerIn(index, 0, target.numPages, "The index of the new pages");
  const pages =
    options.pages === undefined
      ? source.pages
      : checkedIndices(options.pages, source.numPages).map((each) => source.getPage(each));
  if (pages.length === 0) return [];
  const writeLabels = planLabels(target, index, source, options.pages ?? [...pages.keys()]);
  // A page that comes again is copied in a later round, since it needs annotations and tags of its own.
  const rounds: number[][] = [];
  const counts = new Map<CosDict, number>();
  for (const [position, { cos }] of pages.entries()) {
    const round = counts.get(cos) ?? 0;
    counts.set(cos, round + 1);
    rounds[round] ??= [];
    rounds[round].push(position);
  }
  const isWhole = source.cos !== target.cos && (options.pages === undefined || counts.size === source.numPages);
  const done: number[] = [];
  for (const [round, positions] of rounds.entries()) {
    let passed = 0;
    const places = positions.map((position, i) => {
      if (done.length > 0 && position > done[done.length - 1]) passed = done.length;
      while (done[passed] < position) passed++;
      return index + passed + i;
    });
    const roundPages = positions.map((position) => pages[position]);
    copyRound(
      target,
      source,
      roundPages,
      places,
      isWhole && round === 0,
      round === 0 ? options : { bookmarks: false, attachments: false },
      // Once pages are in, stopping would leave the work half done.
      round === 0 ? task : source.cos.store.task(),
    );
    const isInOrder = done.length === 0 || positions[0] > done[done.length - 1];
    for (const position of positions) done.push(position);
    if (!isInOrder) done.sort((a, b) => a - b);
  }
  writeLabels();
  return pages.map((_, position) => target.getPage(index + position));
}
