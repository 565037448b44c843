import type { Quad, Rect } from "cospdf";
import { toDOMMatrix } from "../geometry";
import { byId, clamp, onClick } from "./dom";
import type { Pdf } from "./open-pdf";
import { PagePicture } from "./page-picture";
import { Latest, start } from "./tasks";
import { Zoom } from "./zoom";

const PADDING = 16;
/** How far a click may miss, in CSS pixels. Without it, nobody could hit a hairline. */
const CLICK_REACH = 2;
const REDRAW_DELAY_MS = 80;

type Mark = "hits" | "current-hit" | "selection";

export interface PageEvents {
  onTurn(index: number): void;
  /** In default user space. */
  onPick(x: number, y: number, reach: number): void;
}

function outlineOf(quads: readonly Quad[]): string {
  const finite = quads.filter((quad) => quad.every(Number.isFinite));
  return finite.map(([x1, y1, x2, y2, x3, y3, x4, y4]) => `M${x1} ${y1} ${x2} ${y2} ${x4} ${y4} ${x3} ${y3}Z`).join("");
}

/** One page, with marks over it. */
export class PageView {
  readonly zoom = new Zoom(() => this.resize());
  index = -1;
  private readonly view = byId("view", HTMLElement);
  private readonly sheet = byId("sheet", HTMLElement);
  private readonly turning = new Latest();
  private readonly drawing = new Latest();
  private pdf: Pdf | undefined;
  private picture: PagePicture | undefined;
  private markToShow: Mark | undefined;
  /** CSS pixels to a point. */
  private scale = 1;
  private timer = 0;
  /** The pixels to a point of the drawing that is under way. */
  private pendingScale: number | undefined;

  constructor(private readonly events: PageEvents) {
    new ResizeObserver(() => this.resize()).observe(this.view);
    this.watchResolution();
    this.view.addEventListener("scroll", () => this.drawSoon());
    this.view.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.sheet.addEventListener("click", (event) => this.pick(event));
    onClick("retry", () => {
      this.view.focus();
      this.load();
    });
  }

  open(pdf: Pdf): void {
    this.pdf = pdf;
    this.index = -1;
    this.picture = undefined;
    this.sheet.hidden = pdf.numPages === 0;
    this.showProblem(pdf.numPages === 0 ? "This document has no pages." : "");
    this.turnTo(0);
  }

  turnTo(wanted: number): void {
    const index = clamp(wanted, 0, (this.pdf?.numPages ?? 0) - 1);
    if (!this.pdf?.numPages || index === this.index) return;
    this.index = index;
    this.markToShow = undefined;
    this.view.scrollTop = 0;
    this.load();
    this.events.onTurn(index);
  }

  /** Quads are in default user space. */
  mark(name: Mark, quads: readonly Quad[]): void {
    byId(name, SVGPathElement).setAttribute("d", outlineOf(quads));
  }

  /** Scrolls to a mark, as soon as the page has been laid out. */
  scrollTo(name: Mark): void {
    this.markToShow = this.picture ? undefined : name;
    const path = byId(name, SVGPathElement);
    if (!this.picture || !path.getAttribute("d")) return;
    const [mark, view] = [path.getBoundingClientRect(), this.view.getBoundingClientRect()];
    const shift = (from: number, size: number, room: number): number => {
      const isInView = size > room ? from < room && from + size > 0 : from >= 0 && from + size <= room;
      return isInView ? 0 : from - Math.max(0, (room - size) / 2);
    };
    this.view.scrollBy(
      shift(mark.x - view.x, mark.width, this.view.clientWidth),
      shift(mark.y - view.y, mark.height, this.view.clientHeight),
    );
  }

  private load(): void {
    const { pdf, index } = this;
    if (!pdf) return;
    this.drawing.restart();
    this.picture = this.pendingScale = undefined;
    this.showProblem("");
    this.sheet.ariaBusy = "true";
    this.sheet.classList.add("turning");
    const loaded = pdf.foreground.call("pageShape", [index], this.turning.restart()).then((shape) => {
      this.picture = new PagePicture(pdf.foreground, index, shape);
      this.sheet.classList.remove("turning");
      this.sheet.ariaLabel = `Page ${shape.label}`;
      byId("marks", SVGSVGElement).setAttribute("viewBox", `0 0 ${shape.width} ${shape.height}`);
      byId("user-space", SVGGElement).setAttribute("transform", String(toDOMMatrix(shape.toUser).inverse()));
      this.layOut();
      if (this.markToShow) this.scrollTo(this.markToShow);
      this.draw();
    });
    start(loaded, (message) => this.fail(message));
  }

  private layOut(): void {
    if (!this.picture) return;
    const { shape } = this.picture;
    const room = (side: number): number => Math.max(1, side - 2 * PADDING - 1);
    this.scale = this.zoom.scaleFor(shape, room(this.view.clientWidth), room(this.view.offsetHeight));
    const snapped = (side: number): string =>
      `${Math.max(1, Math.round(side * this.scale * devicePixelRatio)) / devicePixelRatio}px`;
    Object.assign(this.sheet.style, { width: snapped(shape.width), height: snapped(shape.height) });
  }

  /** Keeps the middle of the view on the same place of the page. */
  private resize(): void {
    const { view } = this;
    const [before, frame] = [this.sheet.getBoundingClientRect(), view.getBoundingClientRect()];
    const [x, y] = [frame.x + view.clientWidth / 2, frame.y + view.clientHeight / 2];
    this.layOut();
    const after = this.sheet.getBoundingClientRect();
    view.scrollBy(
      after.x + ((x - before.x) * after.width) / before.width - x,
      after.y + ((y - before.y) * after.height) / before.height - y,
    );
    this.drawSoon();
  }

  private drawSoon(): void {
    if (!this.picture) return;
    this.sheet.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.draw(), REDRAW_DELAY_MS);
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    if (!this.picture) return;
    const scale = this.scale * devicePixelRatio;
    // Scrolling waits its turn, or else it would keep a slow page from ever being finished.
    if (scale === this.pendingScale) {
      this.drawSoon();
      return;
    }
    this.pendingScale = scale;
    const [sheet, view] = [this.sheet.getBoundingClientRect(), this.view.getBoundingClientRect()];
    const at = (cssPixels: number): number => Math.round(cssPixels * devicePixelRatio);
    const inView: Rect = [
      at(view.x - sheet.x),
      at(view.y - sheet.y),
      at(view.right - sheet.x),
      at(view.bottom - sheet.y),
    ];
    const drawn = this.picture.draw(scale, inView, this.drawing.restart()).then(() => {
      this.pendingScale = undefined;
      this.sheet.ariaBusy = String(this.timer !== 0);
    });
    start(drawn, (message) => this.fail(message));
  }

  private fail(message: string): void {
    this.picture = undefined;
    this.sheet.ariaBusy = "false";
    this.showProblem(`Page ${this.index + 1} was not drawn. ${message}`);
  }

  private showProblem(message: string): void {
    byId("problem", HTMLElement).hidden = message === "";
    byId("retry", HTMLElement).hidden = !this.pdf?.numPages;
    byId("problem-text", HTMLElement).textContent = message;
  }

  private pick({ clientX, clientY }: MouseEvent): void {
    if (!this.picture) return;
    const { width, height, toUser } = this.picture.shape;
    const box = this.sheet.getBoundingClientRect();
    const matrix = toDOMMatrix(toUser).scale(width / box.width, height / box.height);
    const { x, y } = matrix.transformPoint({ x: clientX - box.x, y: clientY - box.y });
    this.events.onPick(x, y, CLICK_REACH * Math.hypot(matrix.a, matrix.b));
  }

  /** A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.zoom.multiply(Math.exp(-clamp(event.deltaY, -25, 25) / 100));
  }

  /** The resolution changes when the window moves to another screen. */
  private watchResolution(): void {
    const onChange = (): void => {
      this.resize();
      this.watchResolution();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
  }
}
