import { type Command, Option } from "commander";
import { ASError } from "../../as/errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { checkTags } from "../../pds/check/check-tags";
import { isNode, type TagContent, type TagNode } from "../../pds/export/tag-node";
import { PDSTreeRoot } from "../../pds/pds-tree-root";
import { fileCommand, type InputFlags, withDocument } from "../files";
import { printable, printJson, type Terminal } from "../terminal";

interface TagsFlags extends InputFlags {
  html?: boolean;
  markdown?: boolean;
  json?: boolean;
  check?: boolean;
}

const quoted = (text: string): string => printable(JSON.stringify(text));

function* treeLines(kid: TagNode | TagContent, indent: string): Generator<string> {
  if (!isNode(kid)) {
    const parts = [
      kid.object && `(${printable(kid.object)})`,
      kid.uri && quoted(kid.uri),
      kid.text.trim() && quoted(kid.text.trim()),
    ];
    if (parts.some(Boolean)) yield indent + parts.filter(Boolean).join(" ");
    return;
  }
  const role = kid.standardType === kid.type ? "" : ` (${printable(kid.standardType ?? "no role")})`;
  const details = (["id", "title", "language", "alt", "actualText"] as const).map((name) =>
    kid[name] ? ` ${name}=${quoted(kid[name])}` : "",
  );
  yield indent + printable(kid.type) + role + details.join("");
  for (const each of kid.kids) yield* treeLines(each, `${indent}  `);
}

/** Pages count from 1 here. */
function withPageNumbers(kid: TagNode | TagContent): object {
  if (isNode(kid)) return { ...kid, kids: kid.kids.map(withPageNumbers) };
  const { pageIndex, ...rest } = kid;
  return pageIndex === undefined ? rest : { ...rest, page: pageIndex + 1 };
}

function check(doc: PDDoc, asJson: boolean, terminal: Terminal): void {
  const problems = checkTags(doc).map(({ code, message, pageIndex, element }) => ({
    code,
    message,
    page: pageIndex === undefined ? undefined : pageIndex + 1,
    object: element?.cos.objectNumber,
  }));
  if (asJson) printJson(terminal, problems);
  else
    for (const { code, message, page } of problems)
      terminal.out(`${page ? `page ${page}: ` : ""}${code}: ${printable(message)}\n`);
  if (problems.length > 0)
    throw new ASError("damaged", `The tags have ${problems.length} problem${problems.length > 1 ? "s" : ""}.`);
  if (!asJson) terminal.out("No problem that a program can find. Only a person can tell whether the tags are right.\n");
}

function show(doc: PDDoc, flags: TagsFlags, terminal: Terminal): void {
  const root = PDSTreeRoot.of(doc);
  if (!root) throw new ASError("not-found", "The file has no tags. `cospdf text` reads its text without them.");
  if (flags.json) printJson(terminal, withPageNumbers(root.toJSON()));
  else if (flags.html || flags.markdown)
    terminal.out((flags.html ? root.toHTML() : root.toMarkdown()).replace(/[^\n]+/g, printable));
  else for (const kid of root.toJSON().kids) for (const line of treeLines(kid, "")) terminal.out(`${line}\n`);
}

export function addTagsCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "tags", "show, export or check a file's tags")
    .addOption(new Option("--html", "the content as HTML").conflicts(["markdown", "json", "check"]))
    .addOption(new Option("--markdown", "the content as Markdown").conflicts(["json", "check"]))
    .option("--json", "the tree, or the problems, as JSON")
    .option("--check", "list the faults that a program can find, and fail if there are any")
    .action((file: string, flags: TagsFlags) => {
      withDocument(file, flags, terminal, (doc) =>
        flags.check ? check(doc, flags.json ?? false, terminal) : show(doc, flags, terminal),
      );
    });
}
