import type { Command } from "commander";
import { damaged } from "../../as/errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { renderPage } from "../../render/render-page";
import { describeWarning, fileCommand, type InputFlags, withDocument } from "../files";
import { printJson, type Terminal } from "../terminal";

/** Large enough that every glyph and image is read, and small enough to be quick. */
const CHECK_SIZE = 64;

/** Reads every object, decodes every stream and draws every page, so that each fault leaves its warning. */
function exercise(doc: PDDoc): void {
  const task = doc.cos.store.task();
  for (const object of doc.cos.objects()) {
    if (object.type === "stream") task.about(object.objectNumber).attempt("bad-stream", () => object.decode(task));
  }
  for (const page of doc.pages) renderPage(page, { width: CHECK_SIZE, height: CHECK_SIZE });
}

export function addCheckCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "check", "read the whole file and list its faults; fails if there are any")
    .option("--json", "print JSON")
    .action((file: string, flags: InputFlags & { json?: boolean }) => {
      withDocument(file, { ...flags, quiet: true }, terminal, (doc) => {
        exercise(doc);
        // A font that is not embedded is no fault of the file.
        const faults = doc.warnings.filter(({ code }) => code !== "missing-glyph");
        if (flags.json) printJson(terminal, { ok: faults.length === 0, pages: doc.numPages, warnings: faults });
        else if (!flags.quiet)
          terminal.out(
            faults.map((fault) => `${fault.code}: ${describeWarning(fault)}\n`).join("") || "No faults found.\n",
          );
        if (faults.length > 0) throw damaged(`${faults.length} fault${faults.length === 1 ? "" : "s"} found.`);
      });
    });
}
