// The end of each command's help.
import type { Command } from "commander";

/** What follows `cospdf COMMAND`. */
export const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  thumbnail: [
    "report.pdf",
    "report.pdf --size 400 --frame 1 -o cover.jpg",
    "archive -o thumbs --contact-sheet thumbs/index.html",
  ],
  render: ["report.pdf --page 2 --dpi 300 -o page.png", "report.pdf --all-pages --width 1200 -o page.jpg"],
  text: ["report.pdf --pages 1-3 --layout", "archive -o texts"],
  search: ["report.pdf 'net income' --ignore-case", "report.pdf --regex '[0-9]{4}-[0-9]{2}' --json"],
  fonts: ["report.pdf --json"],
  images: ["report.pdf", "report.pdf --pages 2-last -o pictures"],
  tags: ["report.pdf --markdown", "report.pdf --check"],
  merge: ["cover.pdf report.pdf --bookmarks -o all.pdf"],
  split: ["report.pdf --every 10 -o parts", "report.pdf --parts 1-3 4-last"],
  pages: ["report.pdf --select 3,1-2 -o new.pdf", "report.pdf --delete last --in-place"],
  stamp: [
    "report.pdf --text DRAFT --rotation 45 --opacity 0.3 -o draft.pdf",
    "report.pdf --text '{page} / {pages}' --position bottom -o numbered.pdf",
    "letters --pdf letterhead.pdf --under -o stamped",
  ],
  rotate: ["scan.pdf --degrees 180 --pages 2,4 -o upright.pdf"],
  flatten: ["reviewed.pdf -o final.pdf", "forms --no-annotations -o flat"],
  "set-info": ["report.pdf --title 'Annual report' --custom Department=Sales --in-place"],
  "form list": ["form.pdf --json"],
  "form fill": ["form.pdf name=Ada agree=true -o filled.pdf", "form.pdf --data values.json --flatten -o final.pdf"],
  "form flatten": ["filled.pdf -o flat.pdf"],
  "form export": ["filled.pdf -o values.xfdf"],
  run: ["script.js form.pdf -o out.pdf"],
  "attachments list": ["invoice.pdf"],
  "attachments add": ["report.pdf data.csv notes.txt -o out.pdf"],
  "attachments extract": ["invoice.pdf -o files", "invoice.pdf factur-x.xml -o -"],
  info: ["report.pdf", "- --json < report.pdf"],
  show: ["report.pdf /Root/Pages/Kids/0", "report.pdf 12 --stream"],
  check: ["report.pdf"],
  optimize: ["report.pdf --linearize -o small.pdf", "- -o - < report.pdf > small.pdf"],
  encrypt: ["report.pdf -o locked.pdf", "report.pdf --owner-password secret --deny copy,print -o locked.pdf"],
  decrypt: ["locked.pdf -o open.pdf"],
  batch: [
    "publish.json archive -o out --report out/report.jsonl",
    "count.json a.pdf b.pdf --module my-commands.mjs -o out",
  ],
};

const OVERVIEW = `
Examples:
  cospdf thumbnail report.pdf
  cospdf thumbnail archive -o thumbs
  cospdf merge --help

A file named - is the standard input or output. Pages are chosen like 1,3,5-8,10-last.
A password comes from --password, from COSPDF_PASSWORD, or from a prompt.

Exit status:
  0    done
  1    a file could not be read, processed or written; a check failed; nothing matched
  2    the command line, or a config or sequence file, is wrong
  130  interrupted`;

function examplesOf(command: Command, path: string): string[] {
  const own = (EXAMPLES[path] ?? []).map((rest) => `  cospdf ${path} ${rest}`);
  const lines = [...own, ...command.commands.flatMap((child) => examplesOf(child, `${path} ${child.name()}`))];
  if (lines.length > 0) command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
  return lines;
}

export function addExamples(program: Command): void {
  program.addHelpText("after", OVERVIEW);
  for (const command of program.commands) examplesOf(command, command.name());
}
