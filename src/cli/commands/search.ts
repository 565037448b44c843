import type { Command } from "commander";
import { ASError, invalidArgument, messageOf } from "../../as/errors";
import { withDefaults } from "../../av/check-params";
import { rounded, TEXT_PARAMETERS, textOptionsOf } from "../../av/commands/text";
import type { AVParams } from "../../av/parameters";
import type { PDDoc } from "../../pd/document/pd-doc";
import { type SearchHit, searchText } from "../../text/search-text";
import { pageIndices } from "../arguments";
import { fileCommand, type InputFlags, withDocument } from "../files";
import { addFlags, flagOf, flagValues } from "../handlers/flags";
import { printable, printJsonList, type Terminal } from "../terminal";

interface Flags extends InputFlags {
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
  const params = withDefaults(TEXT_PARAMETERS, flagValues(TEXT_PARAMETERS, flags), flagOf) as AVParams<
    typeof TEXT_PARAMETERS
  >;
  const options = { ...textOptionsOf(params), ignoreCase, ignoreAccents, wholeWords };
  return pageIndices(params.pages, doc.numPages).flatMap((index) =>
    Array.from(searchText(doc.getPage(index), query, options), (hit) => ({ ...hit, page: index + 1 })),
  );
}

export function addSearchCommand(program: Command, terminal: Terminal): void {
  addFlags(
    fileCommand(program, "search", "find text, also across the ends of lines; fails if there is no match"),
    TEXT_PARAMETERS,
  )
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
