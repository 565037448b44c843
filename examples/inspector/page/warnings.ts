import type { ASWarning } from "cospdf";
import { byId, make } from "./dom";

/** The warnings of one document. They grow as it is read, and both of its workers may give the same one. */
export class Warnings {
  private readonly list = make("ul");
  private readonly seen = new Set<string>();

  constructor(private readonly objectLink: (text: string, objectNumber: number) => HTMLElement) {}

  /** Takes the place of the last document's. */
  show(): void {
    byId("warnings", HTMLElement).replaceChildren(this.list);
    this.count();
  }

  add(warnings: readonly ASWarning[]): void {
    for (const { code, message, objectNumber, offset } of warnings) {
      const key = `${objectNumber} ${offset} ${message}`;
      if (this.seen.has(key)) continue;
      this.seen.add(key);
      const item = make("li", {}, make("code", {}, code), " ", make("bdi", {}, message.slice(0, 1000)));
      if (objectNumber) item.append(" ", this.objectLink(`Object ${objectNumber}`, objectNumber));
      if (offset !== undefined) item.append(` (at byte ${offset.toLocaleString("en")})`);
      this.list.append(item);
    }
    if (this.list.isConnected) this.count();
  }

  private count(): void {
    byId("warning-count", HTMLElement).textContent = this.seen.size > 0 ? String(this.seen.size) : "";
    byId("warnings-note", HTMLElement).hidden = this.seen.size > 0;
  }
}
