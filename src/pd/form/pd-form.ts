import type { PDDoc } from "../document/pd-doc";

export class PDForm {
  /** @internal */
  constructor(readonly doc: PDDoc) {}
}
