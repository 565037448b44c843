import { byId, make, paint } from "./dom";
import type { Pdf } from "./open-pdf";
import { start } from "./tasks";

const SPARE_ROWS = 2;

/** A list box of pages. Only the rows in view exist, and the current one. */
export class Thumbnails {
  private readonly list = byId("thumbnails", HTMLElement);
  private readonly track = byId("thumbnail-track", HTMLElement);
  private readonly rows = new Map<number, { element: HTMLElement; drawing: AbortController }>();
  private pdf: Pdf | undefined;
  private current = 0;
  /** The height of a row in the screen's pixels, when the rows were drawn. */
  private drawnHeight = 0;

  constructor(private readonly turnTo: (index: number) => void) {
    this.list.addEventListener("scroll", () => this.update());
    new ResizeObserver(() => this.update()).observe(this.list);
    this.list.addEventListener("keydown", (event) => {
      const { current } = this;
      const index = { ArrowUp: current - 1, ArrowDown: current + 1, Home: 0, End: Infinity }[event.key];
      if (index === undefined) return;
      event.preventDefault();
      turnTo(index);
    });
  }

  open(pdf: Pdf): void {
    this.pdf = pdf;
    this.keepOnly(new Set());
    this.track.style.setProperty("--count", String(pdf.numPages));
    this.select(0);
  }

  select(index: number): void {
    this.current = index;
    const top = index * this.rowHeight;
    this.list.scrollTop = Math.min(top, Math.max(this.list.scrollTop, top + this.rowHeight - this.list.clientHeight));
    this.update();
    this.list.setAttribute("aria-activedescendant", `thumbnail-${index}`);
  }

  private get rowHeight(): number {
    return Number.parseFloat(getComputedStyle(this.list).getPropertyValue("--row"));
  }

  private update(): void {
    const { pdf, rowHeight } = this;
    if (!pdf?.numPages) return;
    const first = Math.max(0, Math.floor(this.list.scrollTop / rowHeight) - SPARE_ROWS);
    const end = Math.min(pdf.numPages, first + Math.ceil(this.list.clientHeight / rowHeight) + 2 * SPARE_ROWS);
    const wanted = new Set([this.current, ...Array.from({ length: end - first }, (_, offset) => first + offset)]);
    this.keepOnly(this.drawnHeight === rowHeight * devicePixelRatio ? wanted : new Set());
    this.drawnHeight = rowHeight * devicePixelRatio;
    for (const index of wanted) if (!this.rows.has(index)) this.add(pdf, index);
    for (const [index, { element }] of this.rows) element.ariaSelected = String(index === this.current);
  }

  private keepOnly(wanted: ReadonlySet<number>): void {
    for (const [index, { element, drawing }] of this.rows) {
      if (wanted.has(index)) continue;
      drawing.abort();
      element.remove();
      this.rows.delete(index);
    }
  }

  private add(pdf: Pdf, index: number): void {
    const number = String(index + 1);
    const picture = make("div", { className: "picture" });
    const caption = make("span", {}, number);
    const position = { ariaPosInSet: number, ariaSetSize: String(pdf.numPages), ariaLabel: `Page ${number}` };
    const element = make("div", { id: `thumbnail-${index}`, role: "option", ...position }, picture, caption);
    element.style.setProperty("--index", String(index));
    element.addEventListener("click", () => this.turnTo(index));
    const next = Math.min(...[...this.rows.keys()].filter((other) => other > index));
    this.track.insertBefore(element, this.rows.get(next)?.element ?? null);
    const drawing = new AbortController();
    this.rows.set(index, { element, drawing });

    const size = Math.max(1, picture.clientHeight) * devicePixelRatio;
    const drawn = pdf.background.call("thumbnail", [index, size], drawing.signal).then(({ image, label }) => {
      const canvas = make("canvas");
      paint(canvas, image);
      canvas.style.maxWidth = `${image.width / devicePixelRatio}px`;
      picture.append(canvas);
      caption.textContent = label.slice(0, 100) || number;
    });
    start(drawn, (title) => picture.append(make("span", { title }, "No preview")));
  }
}
