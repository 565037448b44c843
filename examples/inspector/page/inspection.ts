// The three trees and the details, which share one selection with the page.
import type { Details, Fact, Path, TreeName } from "../protocol";
import { byId, make } from "./dom";
import type { Pdf } from "./open-pdf";
import type { PageView } from "./page-view";
import { Latest, start } from "./tasks";
import type { Lister } from "./tree-item";
import { TreeView } from "./tree-view";

const TREE_NAMES: readonly TreeName[] = ["cos", "elements", "tags"];

export class Inspection {
  readonly trees: Readonly<Record<TreeName, TreeView>>;
  private readonly selecting = new Latest();
  private readonly listingElements = new Latest();
  private pdf: Pdf | undefined;
  private selection: { tree: TreeName; path: Path } | undefined;
  private isTurning = false;

  constructor(private readonly view: PageView) {
    const treeView = (tree: TreeName): TreeView =>
      new TreeView(tree, (path) => start(this.select(tree, path, this.selecting.restart())));
    this.trees = { cos: treeView("cos"), elements: treeView("elements"), tags: treeView("tags") };
  }

  open(pdf: Pdf): void {
    this.pdf = pdf;
    this.clear();
    this.trees.cos.show(this.lister(pdf, "cos", 0), "", true);
    this.trees.tags.show(this.lister(pdf, "tags", 0), "This document has no tags.", true);
    this.trees.elements.show(async () => ({ total: 0, rows: [] }), "", false);
  }

  showPage(index: number): void {
    if (!this.pdf) return;
    const list = this.lister(this.pdf, "elements", index, this.listingElements.restart());
    this.trees.elements.show(list, "This page paints nothing.", false);
    this.view.mark("selection", []);
    if (this.isTurning) return;
    // A tag stays selected, and lights up what it has on each page. An element goes with its page.
    if (this.selection?.tree === "tags") start(this.follow(this.selection.path, index));
    else if (this.selection?.tree === "cos") this.selecting.restart();
    else this.clear();
  }

  /** Selects the element at a point of default user space. */
  async pick(x: number, y: number, reach: number): Promise<void> {
    const signal = this.selecting.restart();
    const path = await this.pdf?.foreground.call("elementAt", [this.view.index, x, y, reach], signal);
    if (path) await Promise.all([this.select("elements", path, signal), this.trees.elements.reveal(path, signal)]);
    else this.clear();
  }

  async showObject(objectNumber: number): Promise<void> {
    const signal = this.selecting.restart();
    const path = await this.pdf?.foreground.call("pathOfObject", [objectNumber], signal);
    if (!path) throw new Error(`The file has no object ${objectNumber}.`);
    await this.trees.cos.reveal(path, signal);
    this.trees.cos.focus();
    await this.select("cos", path, signal);
  }

  clear(): void {
    const signal = this.selecting.restart();
    this.selection = undefined;
    this.view.mark("selection", []);
    this.showDetails(undefined);
    for (const name of TREE_NAMES) start(this.trees[name].reveal(undefined, signal));
  }

  objectLink(text: string, objectNumber: number): HTMLElement {
    const onclick = (): void => start(this.showObject(objectNumber));
    return make("button", { className: "link", title: "Show in the Cos tree", onclick }, text);
  }

  private lister(pdf: Pdf, tree: TreeName, page: number, signal?: AbortSignal): Lister {
    return (path, from, to) => pdf.foreground.call("list", [{ tree, page, path }, from, to], signal);
  }

  private async select(tree: TreeName, path: Path, signal: AbortSignal): Promise<void> {
    const details = await this.pdf?.foreground.call("details", [{ tree, page: this.view.index, path }], signal);
    if (!details) return;
    this.isTurning = true;
    if (details.page !== undefined) this.view.turnTo(details.page);
    this.isTurning = false;
    await this.show(tree, path, details, signal);
  }

  private async follow(path: Path, page: number): Promise<void> {
    const signal = this.selecting.restart();
    const details = await this.pdf?.foreground.call("details", [{ tree: "tags", page, path }], signal);
    if (details?.page === page) await this.show("tags", path, details, signal);
  }

  private async show(tree: TreeName, path: Path, details: Details, signal: AbortSignal): Promise<void> {
    this.selection = { tree, path };
    this.showDetails(details);
    this.view.mark("selection", details.quads ?? []);
    this.view.scrollTo("selection");
    const others = TREE_NAMES.filter((name) => name !== tree);
    await Promise.all(others.map((name) => this.trees[name].reveal(details.related?.[name], signal)));
  }

  private showDetails(details: Details | undefined): void {
    const toRow = ([name, value, objectNumber]: Fact): HTMLElement[] =>
      value ? [make("dt", {}, name), make("dd", {}, objectNumber ? this.objectLink(value, objectNumber) : value)] : [];
    byId("details-note", HTMLElement).hidden = details !== undefined;
    byId("details-title", HTMLElement).textContent = details?.title ?? "";
    byId("facts", HTMLElement).replaceChildren(...(details?.facts.flatMap(toRow) ?? []));
    byId("data", HTMLElement).textContent = details?.data ?? "";
  }
}
