import { invalidArgument } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { integerIn } from "../../as/options";
import type { PDBookmark, PDBookmarks } from "../../pd/navigation/pd-bookmarks";
import type { JSDoc } from "../doc/js-doc";
import { ScriptObject } from "../engine/script-object";
import { newEvent } from "../events/event";
import { type Args, read } from "../parameters";
import type { Session } from "../session";
import { toNumber, toText } from "../util/arguments";
import { type ColorArray, colorArrayOf, componentsOf, convertComponents } from "./color";

export class JSBookmark extends ScriptObject {
  /** @internal @param item Undefined for the root. */
  constructor(
    private readonly session: Session,
    private readonly item?: PDBookmark,
  ) {
    super();
  }

  get doc(): JSDoc {
    return this.session.jsDoc;
  }

  get name(): string {
    return this.item?.title ?? "Root";
  }

  set name(name: string) {
    this.#item.title = toText(name);
  }

  get color(): ColorArray {
    return colorArrayOf(this.item?.color ?? [0, 0, 0]);
  }

  set color(color: ColorArray) {
    const rgb = convertComponents(componentsOf(color), 3);
    this.#item.color = rgb.length > 0 ? rgb : undefined;
  }

  /** 0 is plain, 1 italic, 2 bold and 3 both. */
  get style(): number {
    return (this.item?.italic ? 1 : 0) + (this.item?.bold ? 2 : 0);
  }

  set style(style: number) {
    const bits = integerIn(toNumber(style), 0, 3, "style");
    this.#item.update({ italic: (bits & 1) !== 0, bold: (bits & 2) !== 0 });
  }

  get open(): boolean {
    return this.item?.isOpen ?? true;
  }

  set open(isOpen: boolean) {
    if (this.item) this.item.isOpen = Boolean(isOpen);
  }

  get parent(): JSBookmark | null {
    return this.item ? this.#viewOf(this.item.parent) : null;
  }

  /** Null if it has none. */
  get children(): JSBookmark[] | null {
    const children = this.#children;
    return children.length > 0 ? children.map((child) => this.#viewOf(child)) : null;
  }

  /** cExpr is the script that a click runs. The default place is first. */
  createChild(...args: Args<"cName cExpr nIndex">): void {
    const { cName = "", cExpr, nIndex } = read(args, "cName cExpr nIndex");
    const action = cExpr ? ({ type: "JavaScript", script: cExpr } as const) : undefined;
    this.#holder.add({ title: cName, ...(action && { action }) }, this.#place(nIndex));
  }

  /** Moves a bookmark of this document here. */
  insertChild(...args: Args<"oBookmark nIndex">): void {
    const { oBookmark, nIndex } = read(args, "oBookmark nIndex");
    if (!(oBookmark instanceof JSBookmark)) throw invalidArgument("insertChild takes a Bookmark.");
    oBookmark.#item.moveTo(this.#holder, this.#place(nIndex, oBookmark.parent === this ? 1 : 0));
  }

  /** With its children. On the root, it removes all bookmarks. */
  remove(): void {
    if (this.item) this.item.remove();
    else this.session.doc.bookmarks.clear();
  }

  setAction(...args: Args<"cScript">): void {
    this.#item.action = { type: "JavaScript", script: read(args, "cScript").cScript ?? "" };
  }

  /** Turns to its page, or runs its script. */
  execute(): void {
    const { session, item, doc } = this;
    doc.pageNum = item?.destination?.page?.index ?? doc.pageNum;
    session.enter(() => {
      session.scripts.open();
      session.scripts.runAction(
        item?.action,
        newEvent("Bookmark", "Mouse Up", doc),
        `The script of the bookmark ${JSON.stringify(this.name)}`,
      );
    });
  }

  get #item(): PDBookmark {
    if (this.item) return this.item;
    throw invalidArgument("The root of the bookmarks cannot be changed or moved.");
  }

  get #holder(): PDBookmark | PDBookmarks {
    return this.item ?? this.session.doc.bookmarks;
  }

  get #children(): PDBookmark[] {
    return this.item?.children ?? [...this.session.doc.bookmarks];
  }

  #place(index: number | undefined, leaving = 0): number {
    return index ? clamp(Math.trunc(index), 0, this.#children.length - leaving) : 0;
  }

  #viewOf(item: PDBookmark | undefined): JSBookmark {
    return item ? this.session.viewOf(item.cos, () => new JSBookmark(this.session, item)) : this.doc.bookmarkRoot;
  }
}
