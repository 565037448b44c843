import { invalidArgument } from "../as/errors";
import { invert, type Rect, transformPoint, uniteRects } from "../as/geometry";
import { integerIn } from "../as/options";
import { type PDEAnyElement, PDEElement } from "./elements/pde-element";

export interface DescendantOptions {
  /** Also goes into forms, whose elements have coordinates of their own. */
  forms?: boolean;
}

/** Elements in the order that they are painted. An element is in one list at a time: adding it takes it from its old one. */
export class PDEElementList implements Iterable<PDEAnyElement> {
  /** @internal The container, group or form that it belongs to. */
  owner: PDEElement | undefined = undefined;
  /** @internal Whether it differs from what was read. */
  isModified = false;
  private list: PDEAnyElement[] = [];
  /** Elements that have left but are still in `list`, so that removing many takes linear time. */
  private readonly departed = new Set<PDEElement>();

  constructor(elements: Iterable<PDEAnyElement> = []) {
    if (typeof elements?.[Symbol.iterator] !== "function") throw invalidArgument("Expected a list of elements.");
    for (const element of Array.from(elements, (each) => this.checked(each))) this.add(element);
  }

  /** @internal */
  get items(): PDEAnyElement[] {
    if (this.departed.size > 0) this.list = this.list.filter((element) => !this.departed.has(element));
    this.departed.clear();
    return this.list;
  }

  get length(): number {
    return this.list.length - this.departed.size;
  }

  get bounds(): Rect | undefined {
    return uniteRects(this.items.map((element) => element.bounds));
  }

  /** A negative index counts from the end. */
  at(index: number): PDEAnyElement | undefined {
    return this.items.at(index);
  }

  indexOf(element: PDEAnyElement): number {
    return this.items.indexOf(element);
  }

  /** Puts an element on top. */
  add<T extends PDEAnyElement>(element: T): T {
    this.checked(element).remove();
    (this.departed.has(element) ? this.items : this.list).push(element);
    return this.adopt(element);
  }

  /** Puts an element under the one that is now at `index`. */
  insert<T extends PDEAnyElement>(index: number, element: T): T {
    integerIn(index, 0, this.length, "index");
    const isBefore = this.checked(element).holder === this && this.indexOf(element) < index;
    element.remove();
    this.items.splice(isBefore ? index - 1 : index, 0, element);
    return this.adopt(element);
  }

  /** It goes through the list as it was, so the loop may change it. */
  [Symbol.iterator](): IterableIterator<PDEAnyElement> {
    return this.items.slice()[Symbol.iterator]();
  }

  /** Every element, with each container or group before what it holds. The loop may change the lists. */
  *descendants(options: DescendantOptions = {}): IterableIterator<PDEAnyElement> {
    for (const pending = this.items.slice().reverse(); pending.length > 0; ) {
      const element = pending.pop() as PDEAnyElement;
      yield element;
      const isEntered = element.type === "form" ? options.forms && !element.isInsideItself() : "content" in element;
      const inner = isEntered && "content" in element ? element.content.items : [];
      for (let i = inner.length - 1; i >= 0; i--) pending.push(inner[i]);
    }
  }

  /** The topmost text, path, image, shading or form that paints a point. With `forms`, what paints it inside a form. */
  elementAt(x: number, y: number, options: DescendantOptions = {}): PDEAnyElement | undefined {
    const element = this.items.findLast((each) => each.isAtPoint(x, y));
    if (element?.type === "container" || element?.type === "group") return element.content.elementAt(x, y, options);
    const inwards = element?.type === "form" && options.forms ? invert(element.contentMatrix) : undefined;
    return inwards && element?.type === "form"
      ? element.content.elementAt(...transformPoint(inwards, x, y), options)
      : element;
  }

  /** @internal */
  release(element: PDEElement): void {
    this.departed.add(element);
    element.holder = undefined;
    this.changed();
  }

  /** @internal */
  changed(): void {
    this.isModified = true;
    this.owner?.changed();
  }

  private adopt<T extends PDEAnyElement>(element: T): T {
    element.holder = this;
    this.changed();
    return element;
  }

  private checked(element: PDEAnyElement): PDEAnyElement {
    if (!(element instanceof PDEElement)) throw invalidArgument("Expected an element, such as a PDEPath or a PDEText.");
    for (let outer = this.owner; outer; outer = outer.holder?.owner) {
      if (outer === element) throw invalidArgument("An element cannot be put inside itself.");
    }
    return element;
  }
}
