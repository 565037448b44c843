// Pages are drawn as pictures, each on a sheet of its own size, and the browser prints those.
import { byId, make } from "./dom";
import type { Pdf } from "./open-pdf";
import { Latest, showAlert, start } from "./tasks";

export class Printing {
  private readonly dialog = byId("print-dialog", HTMLDialogElement);
  private readonly from = byId("print-from", HTMLInputElement);
  private readonly to = byId("print-to", HTMLInputElement);
  private readonly progress = byId("print-progress", HTMLProgressElement);
  private readonly sheets = byId("print-sheets", HTMLElement);
  private readonly sizes = new CSSStyleSheet();
  private readonly preparing = new Latest();
  private pdf: Pdf | undefined;

  constructor() {
    document.adoptedStyleSheets = [this.sizes];
    this.from.addEventListener("input", () => {
      this.to.min = this.from.value;
    });
    this.dialog.addEventListener("close", () => this.preparing.restart());
    this.dialog.addEventListener("submit", (event) => {
      event.preventDefault();
      if (!this.pdf) return;
      start(this.print(this.pdf, this.preparing.restart()), (message) => {
        this.dialog.close();
        showAlert(`Nothing was printed. ${message}`);
      });
    });
    addEventListener("afterprint", () => this.discard());
  }

  open(pdf: Pdf): void {
    this.pdf = pdf;
    this.dialog.close();
    this.discard();
  }

  ask(): void {
    if (!this.pdf?.numPages) return;
    this.from.value = this.to.min = "1";
    this.to.value = this.to.max = this.from.max = String(this.pdf.numPages);
    this.progress.hidden = true;
    this.dialog.showModal();
  }

  private async print(pdf: Pdf, signal: AbortSignal): Promise<void> {
    const [first, end] = [this.from.valueAsNumber - 1, this.to.valueAsNumber];
    Object.assign(this.progress, { hidden: false, value: 0, max: end - first });
    const pages = [];
    for (let index = first; index < end; index++) {
      this.progress.value = pages.push(await pdf.background.call("printSheet", [index], signal));
    }

    this.discard();
    const rules = new Set<string>();
    const loads = pages.map(({ png, width, height }) => {
      const [across, down] = [width, height].map(Math.ceil);
      const name = `sheet-${across}-${down}`;
      rules.add(`@page ${name} { size: ${across}pt ${down}pt; margin: 0 }`);
      const image = make("img", { src: URL.createObjectURL(png), alt: "" });
      const sheet = make("div", {}, image);
      sheet.style.setProperty("page", name);
      Object.assign(image.style, { maxWidth: `${width}pt`, maxHeight: `${height}pt` });
      this.sheets.append(sheet);
      return new Promise((resolve) => Object.assign(image, { onload: resolve, onerror: resolve }));
    });
    this.sizes.replaceSync([...rules].join("\n"));
    await Promise.all(loads);
    if (signal.aborted) return this.discard();
    this.dialog.close();
    print();
  }

  private discard(): void {
    for (const image of this.sheets.querySelectorAll("img")) URL.revokeObjectURL(image.src);
    this.sheets.replaceChildren();
  }
}
