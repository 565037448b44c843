// What the text and search commands share.
import type { Command } from "commander";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { PDPage } from "../../pd/page/pd-page";
import type { TextOptions } from "../../text/text-options";
import { pageIndices } from "../arguments";
import type { InputFlags } from "../files";

export interface TextFlags extends InputFlags {
  pages?: string;
  annotations?: boolean;
  visible?: boolean;
  tags: boolean;
}

export function addTextFlags(command: Command): Command {
  return command
    .option("--pages <ranges>", "the pages to read, such as 1,3,5-8 (default: all)")
    .option("--annotations", "include what annotations and form fields show")
    .option("--visible", "leave out invisible text and layers that are off")
    .option("--no-tags", "ignore the structure tree and replacement text");
}

export function textOptionsOf({ annotations = false, visible, tags }: TextFlags): TextOptions {
  return { annotations, tags, invisibleText: !visible, layers: visible ? "visible" : "all" };
}

/** Each page with its number, read when its turn comes. */
export function* selectedPages(doc: PDDoc, { pages }: TextFlags): Generator<[number: number, page: PDPage]> {
  const { numPages } = doc;
  for (const index of pages === undefined ? new Array(numPages).keys() : pageIndices(pages, numPages))
    yield [index + 1, doc.getPage(index)];
}

export function rounded(numbers: readonly number[]): number[] {
  return numbers.map((number) => Math.round(number * 100) / 100);
}
