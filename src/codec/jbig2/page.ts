import { invertBytes } from "../../as/bytes";
import { type BitImage, Operator } from "./bit-image";
import type { Budget } from "./budget";
import { UNKNOWN } from "./segments";

/** The page that regions are drawn on (T.88, 8.2). */
export class Page {
  height = 0;
  /** May have more rows than the page, while the page still grows. */
  private image: BitImage;
  private readonly grows: boolean;
  private isUntouched = true;

  constructor(
    readonly width: number,
    height: number,
    private readonly isBlack: boolean,
    private readonly budget: Budget,
  ) {
    this.grows = height === UNKNOWN;
    if (!this.grows) this.height = height;
    this.image = budget.createImage(width, this.height);
    if (isBlack) this.image.fillBlack();
  }

  /** Makes a page of unknown height at least this tall. */
  extendTo(height: number): void {
    if (!this.grows || height <= this.height) return;
    const old = this.image;
    if (height > old.height) {
      const mostRows = Math.floor(this.budget.task.limits.maxPixels / Math.max(this.width, 1));
      this.image = this.budget.createImage(this.width, Math.max(height, Math.min(2 * old.height, mostRows)));
      this.image.data.set(old.data);
      if (this.isBlack) this.image.fillBlack(old.height);
    }
    this.height = height;
  }

  crop(x: number, y: number, width: number, height: number): BitImage {
    return this.budget.crop(this.image, x, y, width, height);
  }

  /** May take the region for its own. */
  draw(region: BitImage, x: number, y: number, operator: Operator): void {
    const { image } = this;
    const coversPage = x === 0 && y === 0 && region.width === image.width && region.height === image.height;
    const isCopy = operator === Operator.Replace || (operator === Operator.Or && this.isUntouched && !this.isBlack);
    this.isUntouched = false;
    if (coversPage && isCopy) this.image = region;
    else this.budget.spend(image.draw(region, x, y, operator));
  }

  /** The rows with 0 for black. The page is of no use afterwards. */
  takeInverted(): Uint8Array {
    return invertBytes(this.image.data.subarray(0, this.height * this.image.stride));
  }
}
