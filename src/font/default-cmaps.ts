import type { CMapProvider } from "./cmap/cmap-provider";

/** Outside Node, where size counts, callers who need the CJK CMaps pass them in. */
export const defaultCMaps: CMapProvider | undefined = undefined;
