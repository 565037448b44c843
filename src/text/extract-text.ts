import { oneOf } from "../as/options";
import type { PDPage } from "../pd/page/pd-page";
import { inRows } from "./layout/boxes";
import { pageSegments, pageTask, pageWords, WORD_ORDERS, type WordOrder } from "./page-text";
import { layOutText } from "./plain-layout";
import { type TextOptions, textSettings } from "./text-options";

export interface ExtractTextOptions extends TextOptions {
  /** The default is "reading". */
  order?: WordOrder;
  /** Keeps the page's look, with spaces and blank lines, for a font of fixed width. */
  layout?: boolean;
}

/** The text of a page, with a line feed after each line. */
export function extractText(page: PDPage, options: ExtractTextOptions = {}): string {
  const settings = textSettings(options, ["order", "layout"]);
  const task = pageTask(page, settings, "extractText");
  const order = oneOf(options.order ?? "reading", WORD_ORDERS, "order");
  if (oneOf(options.layout ?? false, [true, false], "layout"))
    return layOutText(inRows(pageSegments(page, settings, task)));
  const parts: string[] = [];
  for (const { text, spaces, separator } of pageWords(page, settings, order, task)) {
    parts.push(text, settings.preserveSpaces && spaces ? spaces + separator.replace(" ", "") : separator);
  }
  return parts.join("");
}
