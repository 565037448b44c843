import { type CosArray, CosDict } from "../../../cos/objects/containers";
import { FieldFlag } from "./field-type";

const TYPE_FLAGS = FieldFlag.Radio | FieldFlag.PushButton | FieldFlag.Combo;
const SHAPING_KEYS = ["T", "FT", "Subtype", "Parent", "Kids", "Fields"];

/** What the tree takes from a dictionary. Any edit to an array counts, so it has no shape. */
function shapeOf(container: CosDict | CosArray): unknown[] | undefined {
  if (!(container instanceof CosDict)) return undefined;
  const flags = container.getNumber("Ff");
  return [
    container.ref,
    flags && flags & TYPE_FLAGS,
    flags === undefined,
    ...SHAPING_KEYS.map((key) => container.direct(key)),
  ];
}

class Watch {
  shape: unknown[] | undefined;

  constructor(
    readonly container: CosDict | CosArray,
    private readonly touched: Set<Watch>,
  ) {
    this.shape = shapeOf(container);
  }

  get isStale(): boolean {
    return this.touched.has(this);
  }

  set isStale(_: boolean) {
    this.touched.add(this);
  }

  get hasChanged(): boolean {
    return shapeOf(this.container)?.some((part, index) => part !== this.shape?.[index]) ?? true;
  }
}

/** Tells edits that reshape the field tree from those that only change a value, at a cost that follows the edits. */
export class Watcher {
  private readonly touched = new Set<Watch>();
  /** A page watches the annotations that are written in line, so that any edit may have changed them. */
  private isBlind = false;

  watch(container: CosDict | CosArray | undefined): void {
    if (container instanceof CosDict && !container.isIndirect && container.has("Rect")) this.isBlind = true;
    else if (container) container.dependent = new Watch(container, this.touched);
  }

  get hasChanged(): boolean {
    return this.isBlind || [...this.touched].some((watch) => watch.hasChanged);
  }

  /** Takes the present shapes as the known ones. */
  accept(): void {
    for (const watch of this.touched) watch.shape = shapeOf(watch.container);
    this.touched.clear();
  }
}
