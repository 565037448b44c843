import { cjkCMaps } from "../font/cmap/cjk-cmaps";
import type { CMapProvider } from "../font/cmap/cmap-provider";

export const defaultCMaps: CMapProvider | undefined = cjkCMaps;
