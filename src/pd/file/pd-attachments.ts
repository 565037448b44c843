import type { PDDoc } from "../document/pd-doc";

export class PDAttachments {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
