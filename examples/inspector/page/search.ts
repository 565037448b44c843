import { type Hit, MAX_HITS } from "../protocol";
import { byId, onClick } from "./dom";
import type { Pdf } from "./open-pdf";
import type { PageView } from "./page-view";
import { Latest, showAlert, start } from "./tasks";

const TYPING_DELAY_MS = 200;

/** Searches from the page that is shown, round to the one before it, and shows hits as they come. */
export class Search {
  private readonly input = byId("query", HTMLInputElement);
  private readonly matchCase = byId("match-case", HTMLButtonElement);
  private readonly status = byId("search-status", HTMLElement);
  private readonly searching = new Latest();
  private pdf: Pdf | undefined;
  /** In the order that they were found. */
  private hits: Hit[] = [];
  private current = -1;
  private firstPage = 0;
  private isRunning = false;
  private timer = 0;

  constructor(private readonly view: PageView) {
    this.input.addEventListener("input", () => {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.restart(), TYPING_DELAY_MS);
    });
    this.input.addEventListener("keydown", ({ key, shiftKey, isComposing }) => {
      if (key !== "Enter" || isComposing) return;
      if (this.timer) this.restart();
      else this.step(shiftKey ? -1 : 1);
    });
    onClick("match-case", () => {
      this.matchCase.ariaPressed = String(this.matchCase.ariaPressed !== "true");
      this.restart();
    });
    onClick("next-hit", () => this.step(1));
    onClick("previous-hit", () => this.step(-1));
  }

  open(pdf: Pdf): void {
    this.pdf = pdf;
    this.input.value = "";
    this.restart();
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  step(direction: 1 | -1): void {
    const { length } = this.hits;
    if (length === 0) return;
    this.current = (this.current + direction + length) % length;
    this.view.turnTo(this.hits[this.current].page);
    this.show();
    this.view.scrollTo("current-hit");
  }

  /** Marks the hits on the page that is shown, and counts them all. */
  show(): void {
    const { hits, view } = this;
    const quadsHere = (hit: Hit | undefined): Hit["quads"] => (hit?.page === view.index ? hit.quads : []);
    view.mark("hits", hits.flatMap(quadsHere));
    view.mark("current-hit", quadsHere(hits[this.current]));

    const earlier = hits.filter(({ page }) => page < this.firstPage).length;
    const more = this.isRunning ? "…" : hits.length >= MAX_HITS ? "+" : "";
    const count = `${((this.current + earlier) % hits.length) + 1} of ${hits.length}${more}`;
    const none = this.isRunning ? "Searching…" : this.input.value.trim() && "No matches";
    this.status.ariaBusy = String(this.isRunning);
    this.status.textContent = hits.length > 0 ? count : none;
  }

  private restart(): void {
    clearTimeout(this.timer);
    const signal = this.searching.restart();
    const query = this.input.value.trim();
    this.timer = 0;
    this.hits = [];
    this.current = -1;
    this.firstPage = this.view.index;
    this.isRunning = query !== "";
    this.show();
    if (!this.pdf || !this.isRunning) return;
    const finished = this.run(this.pdf, query, signal).finally(() => {
      if (signal.aborted) return;
      this.isRunning = false;
      this.show();
    });
    start(finished, (message) => showAlert(`The search did not finish. ${message}`));
  }

  private async run({ background, numPages }: Pdf, query: string, signal: AbortSignal): Promise<void> {
    const matchCase = this.matchCase.ariaPressed === "true";
    let failed = 0;
    for (let done = 0; done < numPages && this.hits.length < MAX_HITS; ) {
      const step = await background.call("search", [query, matchCase, this.firstPage + done, numPages - done], signal);
      done += step.pagesDone;
      failed += step.pagesFailed;
      this.hits = this.hits.concat(step.hits).slice(0, MAX_HITS);
      if (this.current < 0) this.step(1);
      else this.show();
    }
    if (failed > 0) showAlert(`${failed} of the pages could not be searched.`);
  }
}
