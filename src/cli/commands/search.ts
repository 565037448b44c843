import type { Command } from "commander";
import { ASError, invalidArgument, messageOf } from "../../as/errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { type SearchHit, searchText } from "../../text/search-text";
import { fileCommand, withDocument } from "../files";
import { printable, printJsonList, type Terminal } from "../terminal";
import { addTextFlags, rounded, selectedPages, type TextFlags, textOptionsOf } from "./text-flags";

interface Flags extends TextFlags {
  regex?: boolean;
  ignoreCase?: boolean;
  ignoreAccents?: boolean;
  wholeWords?: boolean;
  json?: boolean;
}

function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch (error) {
    throw invalidArgument(`${messageOf(error)}.`);
  }
}

function findAll(doc: PDDoc, query: string | RegExp, flags: Flags): (Omit<SearchHit, "page"> & { page: number })[] {
  const { ignoreCase, ignoreAccents, wholeWords } = flags;
  const options = { ...textOptionsOf(flags), ignoreCase, ignoreAccents, wholeWords };
  return Array.from(selectedPages(doc, flags), ([number, page]) =>
    Array.from(searchText(page, query, options), (hit) => ({ ...hit, page: number })),
  ).flat();
}

export function addSearchCommand(program: Command, terminal: Terminal): void {
  addTextFlags(fileCommand(program, "search", "find text, also across the ends of lines; fails if there is no match"))
    .argument("<query>", "the text to find")
    .option("-e, --regex", "take the query as a JavaScript regular expression")
    .option("-i, --ignore-case", "match capitals and small letters alike")
    .option("--ignore-accents", "match letters with and without accents alike")
    .option("-w, --whole-words", "match only whole words")
    .option("--json", "print each match with its quads")
    .action((file: string, query: string, flags: Flags) => {
      const pattern = flags.regex ? compile(query) : query;
      let count = 0;
      withDocument(file, flags, terminal, (doc) => {
        const hits = findAll(doc, pattern, flags);
        count = hits.length;
        if (flags.json)
          printJsonList(
            terminal,
            hits.map((hit) => ({ ...hit, quads: hit.quads.map(rounded), bounds: rounded(hit.bounds) })),
          );
        else
          for (const { page, before, text, after } of hits)
            terminal.out(`${page}: ${printable(`${before}[${text}]${after}`)}\n`);
      });
      if (count === 0) throw new ASError("cli:no-match", `${file}: Nothing matches.`);
    });
}
