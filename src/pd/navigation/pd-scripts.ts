import type { PDDoc } from "../document/pd-doc";

export class PDScripts {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
