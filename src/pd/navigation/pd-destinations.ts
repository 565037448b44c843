import type { PDDoc } from "../document/pd-doc";

export class PDDestinations {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
