import type { StampName } from "../annot-properties";
import { PDMarkupAnnot } from "./markup";

/** A rubber stamp (ISO 32000-2, 12.5.6.12). An image or another program's artwork is kept until `icon` changes. */
export class PDStampAnnot extends PDMarkupAnnot<"Stamp"> {
  get icon(): StampName {
    return this.cos.getName("Name") ?? "Draft";
  }

  set icon(icon: StampName) {
    this.change({ icon });
  }

  /** Degrees counterclockwise, a multiple of 90. A new one has its page's, and so stands upright. */
  get rotation(): number {
    return this.cos.getNumber("Rotate") ?? 0;
  }

  set rotation(rotation: number) {
    this.change({ rotation });
  }
}
