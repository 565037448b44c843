import type { PDPage } from "../page/pd-page";

export class PDAnnots {
  /** @internal */
  constructor(readonly page: PDPage) {}
}
