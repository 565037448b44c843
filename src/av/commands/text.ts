import { invalidArgument } from "../../as/errors";
import { extractText } from "../../text/extract-text";
import { WORD_ORDERS } from "../../text/page-text";
import type { PDWord } from "../../text/pd-word";
import { PDWordFinder } from "../../text/pd-word-finder";
import type { TextOptions } from "../../text/text-options";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import { toJsonText } from "../json-file";
import type { AVParams } from "../parameters";

/** Which text counts. A search has these too. */
export const TEXT_PARAMETERS = {
  pages: { type: "pages", description: "the pages to read, such as 1,3,5-8 (default: all)" },
  annotations: { type: "boolean", default: false, description: "include what annotations and form fields show" },
  visible: { type: "boolean", default: false, description: "leave out invisible text and layers that are off" },
  tags: { type: "boolean", default: true, description: "follow the structure tree and replacement text" },
} as const;

export function textOptionsOf({ annotations, visible, tags }: AVParams<typeof TEXT_PARAMETERS>): TextOptions {
  return { annotations, tags, invisibleText: !visible, layers: visible ? "visible" : "all" };
}

export function rounded(numbers: readonly number[]): number[] {
  return numbers.map((number) => Math.round(number * 100) / 100);
}

function describeWord({ text, bounds, quads, style, endsLine }: PDWord): object {
  return {
    text,
    bounds: bounds && rounded(bounds),
    quads: quads.map(rounded),
    font: style?.font.baseName,
    fontSize: style && rounded([style.fontSize])[0],
    color: style?.color,
    endsLine,
  };
}

export function textCommand(): AVCommandHandler {
  return defineCommand({
    name: "text",
    title: "Extract text",
    description: "extract the text, with a form feed after each page",
    parameters: {
      ...TEXT_PARAMETERS,
      layout: { type: "boolean", description: "keep the page's look, with spaces and blank lines" },
      order: { type: "string", choices: WORD_ORDERS, default: "reading", description: "the order of the words" },
      json: { type: "boolean", description: "give each word with its place and style, as JSON" },
    },
    check({ json, layout }, label): void {
      if (json && layout) throw invalidArgument(`${label("json")} cannot be used with ${label("layout")}.`);
    },
    *work(context): AVWork {
      const { doc, params, signal } = context;
      const { layout, order, json } = params;
      const options = { ...textOptionsOf(params), signal };
      const finder = new PDWordFinder(options);
      const indices = context.pageIndices(params.pages);
      const suffix = json ? ".json" : ".txt";
      const add = (text: string): void => context.output(suffix, text, { append: true });
      context.output(suffix, json ? "[" : "");
      for (const [done, index] of indices.entries()) {
        const page = doc.getPage(index);
        if (json) {
          const words = finder.pageWords(page, order).map(describeWord);
          const item = { page: index + 1, cropBox: rounded(page.cropBox), rotation: page.rotation, words };
          add(`${done > 0 ? "," : ""}\n${toJsonText(item)}`);
        } else add(`${extractText(page, { ...options, layout, order })}\f`);
        yield { done: done + 1, total: indices.length };
      }
      if (json) add(indices.length > 0 ? "\n]\n" : "]\n");
    },
  });
}
