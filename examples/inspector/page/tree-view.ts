// The tree pattern of the ARIA Authoring Practices, with rows that are fetched when their parent opens.
import type { Path, TreeName } from "../protocol";
import { byId } from "./dom";
import { start } from "./tasks";
import { type Lister, TreeItem } from "./tree-item";

const TYPE_AHEAD_MS = 700;

export class TreeView {
  private readonly tree: HTMLElement;
  private readonly note: HTMLElement;
  private root: TreeItem | undefined;
  private list: Lister = async () => ({ total: 0, rows: [] });
  private selected: TreeItem | undefined;
  /** The one row that Tab stops at. */
  private tabStop: TreeItem | undefined;
  private typed = { text: "", time: 0 };

  constructor(
    name: TreeName,
    private readonly onSelect: (path: Path) => void,
  ) {
    this.tree = byId(`${name}-tree`, HTMLElement);
    this.note = byId(`${name}-note`, HTMLElement);
    this.tree.addEventListener("click", (event) => this.click(event));
    this.tree.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event)) event.preventDefault();
    });
  }

  /** Shows another tree, with its first row open if that is a range or `opensFirst` says so. */
  show(list: Lister, emptyText: string, opensFirst: boolean): void {
    const root = new TreeItem(undefined, [], { name: "", kind: "root", hasKids: true, isCycle: false });
    // The tree itself keeps the focus while it has no rows.
    if (this.tree.contains(document.activeElement)) this.tree.focus();
    this.root = root;
    this.list = list;
    this.selected = this.tabStop = undefined;
    this.note.textContent = "";
    this.tree.replaceChildren();
    const shown = this.expand(root).then(async () => {
      const first = root.kids.at(0);
      if (root !== this.root) return;
      if (!first) this.note.textContent = emptyText;
      else if (!this.tabStop) this.moveTabStop(first, document.activeElement === this.tree);
      if (first && (opensFirst || first.range)) await this.expand(first);
    });
    start(shown, (message) => {
      this.note.textContent = message;
    });
  }

  focus(): void {
    (this.tabStop?.element ?? this.tree).focus();
  }

  /** Opens the way to a node and marks it, without `onSelect`. No path takes the mark off. */
  async reveal(path: Path | undefined, signal: AbortSignal): Promise<void> {
    const { root } = this;
    let item = path && root;
    while (path && item && item.path.length < path.length) {
      await this.expand(item);
      if (signal.aborted || root !== this.root) return;
      item = item.kidTowards(path);
    }
    this.mark(item, this.tree.contains(document.activeElement));
  }

  private async expand(item: TreeItem): Promise<void> {
    if (!item.row.hasKids || item.isExpanded) return;
    item.element.ariaBusy = "true";
    await item.load(this.list).finally(() => {
      item.element.ariaBusy = null;
    });
    if (item.isExpanded) return;
    item.element.ariaExpanded = "true";
    const rows = item.shownBelow.map(({ element }) => element);
    if (item === this.root) this.tree.append(...rows);
    else item.element.after(...rows);
  }

  private toggle(item: TreeItem): void {
    if (!item.isExpanded) {
      start(this.expand(item));
      return;
    }
    const below = item.shownBelow;
    if (below.some((each) => each === this.tabStop)) this.moveTabStop(item, true);
    for (const { element } of below) element.remove();
    item.element.ariaExpanded = "false";
  }

  private moveTabStop(item: TreeItem, takesFocus: boolean): void {
    if (this.tabStop) this.tabStop.element.tabIndex = -1;
    this.tabStop = item;
    item.element.tabIndex = 0;
    if (takesFocus) item.element.focus({ preventScroll: true });
  }

  private mark(item: TreeItem | undefined, takesFocus: boolean): void {
    if (this.selected) this.selected.element.ariaSelected = "false";
    this.selected = item;
    if (!item) return;
    item.element.ariaSelected = "true";
    this.moveTabStop(item, takesFocus);
    // scrollIntoView would also scroll a narrow window away from the page.
    const { offsetTop, offsetHeight } = item.element;
    const { scrollTop, clientHeight, clientWidth } = this.tree;
    const top = Math.min(offsetTop, Math.max(scrollTop, offsetTop + 2 * offsetHeight - clientHeight));
    const indent = Number.parseFloat(getComputedStyle(item.element).paddingLeft);
    this.tree.scrollTo(Math.max(0, indent - clientWidth / 2), top);
  }

  private select(item: TreeItem | undefined): void {
    if (!item || item === this.root) return;
    this.mark(item, true);
    if (!item.range) this.onSelect(item.path);
  }

  private click({ target, detail }: MouseEvent): void {
    if (!(target instanceof Element)) return;
    const item = this.root?.shownBelow.find(({ element }) => element.contains(target));
    if (!item) return;
    const isTwisty = target.classList.contains("twisty") && item.row.hasKids;
    if (isTwisty) this.moveTabStop(item, true);
    else this.select(item);
    if (isTwisty || item.range || detail === 2) this.toggle(item);
  }

  /** Tells whether the key is the tree's. */
  private press({ key, timeStamp }: KeyboardEvent): boolean {
    const { tabStop: item, root } = this;
    if (!item || !root) return false;
    const rows = root.shownBelow;
    const index = rows.indexOf(item);
    const actions: Record<string, () => void> = {
      ArrowDown: () => this.select(rows[index + 1]),
      ArrowUp: () => this.select(rows[index - 1]),
      Home: () => this.select(rows[0]),
      End: () => this.select(rows.at(-1)),
      ArrowRight: () => (item.isExpanded ? this.select(item.kids[0]) : this.toggle(item)),
      ArrowLeft: () => (item.isExpanded ? this.toggle(item) : this.select(item.parent)),
      Enter: () => (item.range ? this.toggle(item) : this.select(item)),
      " ": () => this.select(item),
      "*": () => start(Promise.all(item.parent?.kids.map((sibling) => this.expand(sibling)) ?? [])),
    };
    if (/^\p{L}$/u.test(key)) this.typeAhead(key, timeStamp, rows, index);
    else if (key in actions) actions[key]();
    else return false;
    return true;
  }

  private typeAhead(letter: string, time: number, rows: readonly TreeItem[], index: number): void {
    const before = time - this.typed.time < TYPE_AHEAD_MS ? this.typed.text : "";
    const text = before === letter.toLowerCase() ? before : before + letter.toLowerCase();
    this.typed = { text, time };
    const from = text.length > 1 ? index : index + 1;
    const candidates = [...rows.slice(from), ...rows.slice(0, from)];
    this.select(candidates.find(({ row }) => row.name.replace("/", "").toLowerCase().startsWith(text)));
  }
}
