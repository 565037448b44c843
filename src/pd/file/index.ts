export type { AttachOptions } from "./attach";
export { type CollectionField, type CollectionFieldType, PDCollectionSchema } from "./collection-schema";
export type { CollectionSortKey, CollectionValue } from "./collection-sort";
export type { CollectionColors, CollectionView } from "./collection-view";
export type { FilePathOptions } from "./file-path";
export { type AnnotationFile, PDAttachments } from "./pd-attachments";
export { PDCollection } from "./pd-collection";
export { type EmbedOptions, type FileRelationship, PDFileSpec, type RelatedFile } from "./pd-file-spec";
export { PDFolder } from "./pd-folder";
