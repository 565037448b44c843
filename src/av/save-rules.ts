// What holds for every save that a command asks for.
import type { SaveOptions } from "../cos/write/save-options";
import type { PDDoc } from "../pd/document/pd-doc";

/** A damaged file with no page left is not worth writing, and getPage says what is wrong with it. */
export function refuseEmptyWreck(doc: PDDoc): void {
  if (doc.numPages === 0 && doc.cos.isRepaired) doc.getPage(0);
}

/** A file that has object streams keeps them, and so about its size. */
export function keepingObjectStreams(doc: PDDoc, options: SaveOptions): SaveOptions {
  return doc.cos.compression === "full" && !options.incremental ? { objectStreams: true, ...options } : options;
}
