export { PDBookmarks } from "./pd-bookmarks";
export { PDDestinations } from "./pd-destinations";
export { PDScripts } from "./pd-scripts";
export { PDViewerPreferences } from "./pd-viewer-preferences";
