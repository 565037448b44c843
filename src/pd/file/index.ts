export type { FilePathOptions } from "./file-path";
export { PDAttachments } from "./pd-attachments";
export { type EmbedOptions, type FileRelationship, PDFileSpec, type RelatedFile } from "./pd-file-spec";
