import type { PDDoc } from "../document/pd-doc";

export class PDViewerPreferences {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
