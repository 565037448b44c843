import type { CosDict } from "../../cos/objects/containers";
import type { PDPage } from "../page/pd-page";

export class PDAnnot {
  /** @internal */
  constructor(
    readonly page: PDPage,
    readonly cos: CosDict,
  ) {}

  get subtype(): string | undefined {
    return this.cos.getName("Subtype");
  }
}
