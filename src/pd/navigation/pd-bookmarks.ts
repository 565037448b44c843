import type { PDDoc } from "../document/pd-doc";

export class PDBookmarks {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
