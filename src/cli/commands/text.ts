import { type Command, Option } from "commander";
import type { PDDoc } from "../../pd/document/pd-doc";
import { extractText } from "../../text/extract-text";
import { WORD_ORDERS, type WordOrder } from "../../text/page-text";
import type { PDWord } from "../../text/pd-word";
import { PDWordFinder } from "../../text/pd-word-finder";
import type { TextOptions } from "../../text/text-options";
import { fileCommand, withDocument } from "../files";
import { printJsonList, type Terminal } from "../terminal";
import { addTextFlags, rounded, selectedPages, type TextFlags, textOptionsOf } from "./text-flags";

interface Flags extends TextFlags {
  layout?: boolean;
  json?: boolean;
  order: WordOrder;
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

function* pagesWithWords(doc: PDDoc, flags: Flags, options: TextOptions): Generator<object> {
  const finder = new PDWordFinder(options);
  for (const [number, page] of selectedPages(doc, flags)) {
    const words = finder.pageWords(page, flags.order).map(describeWord);
    yield { page: number, cropBox: rounded(page.cropBox), rotation: page.rotation, words };
  }
}

export function addTextCommand(program: Command, terminal: Terminal): void {
  addTextFlags(fileCommand(program, "text", "print the text, with a form feed after each page"))
    .option("--layout", "keep the page's look, with spaces and blank lines")
    .addOption(new Option("--order <order>", "the order of the words").choices(WORD_ORDERS).default("reading"))
    .addOption(new Option("--json", "print each word with its place and style").conflicts("layout"))
    .action((file: string, flags: Flags) => {
      withDocument(file, flags, terminal, (doc) => {
        const options = textOptionsOf(flags);
        if (flags.json) printJsonList(terminal, pagesWithWords(doc, flags, options));
        else {
          const { layout, order } = flags;
          for (const [, page] of selectedPages(doc, flags))
            terminal.out(`${extractText(page, { ...options, layout, order })}\f`);
        }
      });
    });
}
