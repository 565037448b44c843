import { type Listing, MAX_ROWS, type Path, type Row } from "../protocol";
import { make } from "./dom";

export type Lister = (path: Path, start: number, end: number) => Promise<Listing>;

/** A row of a tree: a node, or a range of a node's many kids. The rows lie flat in the DOM, and tell their level. */
export class TreeItem {
  readonly element: HTMLElement;
  readonly level: number;
  kids: readonly TreeItem[] = [];
  private loading: Promise<void> | undefined;

  /** @param range The kids of `path` that it stands for, if it is a range. */
  constructor(
    readonly parent: TreeItem | undefined,
    readonly path: Path,
    readonly row: Row,
    readonly range?: readonly [start: number, end: number],
  ) {
    this.level = parent ? parent.level + 1 : 0;
    const parts = [make("span", { className: "twisty" }), make("bdi", { className: "name" }, row.name), " "];
    if (row.isCycle) parts.push(make("span", { className: "cycle", title: "It holds this row" }, "cycle"), " ");
    if (row.value) parts.push(make("bdi", { className: "value" }, row.value));
    const state = { ariaLevel: String(this.level), ariaSelected: "false", ariaExpanded: row.hasKids ? "false" : null };
    this.element = make("div", { role: "treeitem", tabIndex: -1, ...state }, ...parts);
    this.element.dataset.kind = row.kind;
    this.element.style.setProperty("--level", String(this.level - 1));
  }

  get isExpanded(): boolean {
    return this.element.ariaExpanded === "true";
  }

  /** The rows under it that show when it is expanded. */
  get shownBelow(): TreeItem[] {
    return this.kids.flatMap((kid) => (kid.isExpanded ? [kid, ...kid.shownBelow] : [kid]));
  }

  /** The kid that is the node at a path, or that leads to it. */
  kidTowards(path: Path): TreeItem | undefined {
    const index = path[this.path.length];
    return this.kids.find((kid) => (kid.range ? index < kid.range[1] : kid.path.at(-1) === index));
  }

  /** Fetches its kids once, and again after a failure. */
  load(list: Lister): Promise<void> {
    const [start, end] = this.range ?? [0, Infinity];
    this.loading ??= list(this.path, start, end).then(
      ({ total, rows }) => {
        const nodes = rows.map((row, offset) => new TreeItem(this, [...this.path, start + offset], row));
        this.kids = rows.length > 0 ? nodes : this.ranges(start, Math.min(end, total));
        for (const [index, { element }] of this.kids.entries()) {
          Object.assign(element, { ariaPosInSet: String(index + 1), ariaSetSize: String(this.kids.length) });
        }
      },
      (error: unknown) => {
        this.loading = undefined;
        throw error;
      },
    );
    return this.loading;
  }

  private ranges(start: number, end: number): TreeItem[] {
    let size = MAX_ROWS;
    while (size * MAX_ROWS < end - start) size *= MAX_ROWS;
    return Array.from({ length: Math.ceil((end - start) / size) }, (_, index) => {
      const from = start + index * size;
      const to = Math.min(from + size, end);
      const row = { name: `${from} … ${to - 1}`, kind: "range", hasKids: true, isCycle: false };
      return new TreeItem(this, this.path, row, [from, to]);
    });
  }
}
