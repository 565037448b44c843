import { keepingObjectStreams } from "../../av/save-rules";
import { pdfTarget, saveDocument } from "../files";
import type { Destination } from "./handler-command";

/** For a command that changes the document, or how it is saved. */
export const PDF_DESTINATION: Destination = {
  outputHelp: "the file to write, or - for the standard output",
  hasInPlace: true,
  prepare: (input, settings): undefined => void pdfTarget(input, settings),
  deliver({ input, settings, doc, run }): void {
    const { saveOptions = {} } = run();
    saveDocument(doc, input, settings, keepingObjectStreams(doc, saveOptions));
  },
};
