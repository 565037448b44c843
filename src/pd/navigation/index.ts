export type { ActionData, ActionType, EmbeddedTarget, SubmitFlags, TransitionStyle } from "./action-types";
export { type ActionInput, type ActionOptions, PDAction } from "./pd-action";
export { type BookmarkOptions, PDBookmark, PDBookmarks } from "./pd-bookmarks";
export { type DestinationFit, PDDestination } from "./pd-destination";
export { PDDestinations } from "./pd-destinations";
export { PDScripts } from "./pd-scripts";
export { type AnnotTrigger, type DocTrigger, type FieldTrigger, type PageTrigger, PDTriggers } from "./pd-triggers";
export { type PageLayout, type PageMode, PDViewerPreferences } from "./pd-viewer-preferences";
export type { DestinationInput, DestinationView, RemoteDestinationInput } from "./write-destination";
