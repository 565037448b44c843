// Work that may fail, or that newer work may overtake.
import { byId } from "./dom";

/** For work of which only the newest counts, such as drawing the page. */
export class Latest {
  private controller = new AbortController();

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Cancels the earlier work, and gives the signal for the next. */
  restart(): AbortSignal {
    this.controller.abort();
    this.controller = new AbortController();
    return this.signal;
  }
}

export const isCancellation = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** An empty message takes the alert away. */
export function showAlert(message: string): void {
  byId("alert", HTMLElement).hidden = message === "";
  byId("alert-text", HTMLElement).textContent = message;
}

/** Lets work run on by itself, and tells the user if it fails. */
export function start(work: Promise<unknown>, onFailure: (message: string) => void = showAlert): void {
  work.catch((error: unknown) => {
    if (!isCancellation(error)) onFailure(messageOf(error));
  });
}
