import type { PageShape } from "../protocol";
import { byId, clamp, onClick } from "./dom";

const STEPS = [0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 8, 16];
const CSS_PIXELS_TO_A_POINT = 96 / 72;

type Setting = "page" | "width" | number;

const percent = (factor: number): string => `${Math.round(factor * 100)}%`;

/** The zoom controls. */
export class Zoom {
  private readonly select = byId("zoom", HTMLSelectElement);
  private readonly custom = new Option();
  private setting: Setting = "page";
  private factor = 1;

  constructor(private readonly onChange: () => void) {
    this.custom.hidden = true;
    this.select.append(...STEPS.map((step) => new Option(percent(step), String(step))), this.custom);
    this.select.addEventListener("change", () => {
      const { value } = this.select;
      this.set(value === "page" || value === "width" ? value : Number(value));
    });
    onClick("zoom-in", () => this.step(1));
    onClick("zoom-out", () => this.step(-1));
  }

  /** CSS pixels to a point, for a page in a view of some size. */
  scaleFor({ width, height }: PageShape, viewWidth: number, viewHeight: number): number {
    const fitted = Math.min(viewWidth / width, this.setting === "page" ? viewHeight / height : Infinity);
    this.factor = typeof this.setting === "number" ? this.setting : fitted / CSS_PIXELS_TO_A_POINT;
    return this.factor * CSS_PIXELS_TO_A_POINT;
  }

  step(direction: 1 | -1): void {
    const { factor } = this;
    const next = direction > 0 ? STEPS.find((s) => s > factor * 1.02) : STEPS.findLast((s) => s < factor / 1.02);
    if (next) this.set(next);
  }

  multiply(by: number): void {
    this.set(clamp(this.factor * by, Math.min(this.factor, STEPS[0]), Math.max(this.factor, ...STEPS)));
  }

  toggleFit(): void {
    this.set(this.setting === "page" ? "width" : "page");
  }

  private set(setting: Setting): void {
    this.setting = setting;
    if (typeof setting === "number" && !STEPS.includes(setting)) {
      Object.assign(this.custom, { value: String(setting), text: percent(setting) });
    }
    this.select.value = String(setting);
    this.onChange();
  }
}
