export type { BatchOptions, BatchResult, SequenceSource } from "./batch/batch-types";
export { findBatchInputs } from "./batch/input-tree";
export { runBatch } from "./batch/run-batch";
export { fileSource, openFile } from "./open-file";
export { saveFile } from "./save-file";
export { type SystemFontOptions, systemFonts } from "./system-fonts";
