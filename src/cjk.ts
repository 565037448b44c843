export { cjkCMaps } from "./font/cmap/cjk-cmaps";
