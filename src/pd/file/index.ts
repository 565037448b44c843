export type { MediaDemand } from "../media/demands";
export type { MediaText } from "../media/entries";
export type { MediaCriteria, MediaEnvironment } from "../media/media-criteria";
export type { InstalledSoftware, MediaPlayers, MediaSoftware } from "../media/media-players";
export type { FloatingWindow, MediaSettings, MonitorType } from "../media/media-settings";
export type { MediaOffset } from "../media/media-time";
export { type MediaClipProperties, PDMediaClip } from "../media/pd-media-clip";
export {
  type MediaRenditionOptions,
  type MediaSelection,
  PDRendition,
  type RenditionOptions,
} from "../media/pd-rendition";
export { PDScreen, type RenditionAction, type ScreenOptions, type ScreenTrigger } from "../media/pd-screen";
export type { AttachOptions } from "./attach";
export { type CollectionField, type CollectionFieldType, PDCollectionSchema } from "./collection-schema";
export type { CollectionSortKey, CollectionValue } from "./collection-sort";
export type { CollectionColors, CollectionView } from "./collection-view";
export type { FilePathOptions } from "./file-path";
export { type AnnotationFile, PDAttachments } from "./pd-attachments";
export { PDCollection } from "./pd-collection";
export { type EmbedFileOptions, type FileRelationship, PDFileSpec, type RelatedFile } from "./pd-file-spec";
export { PDFolder } from "./pd-folder";
