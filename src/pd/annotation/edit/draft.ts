import type { CosDict } from "../../../cos/objects/containers";
import type { CosEntries, CosValue, Slot } from "../../../cos/objects/cos-object";
import type { PDDoc } from "../../document/pd-doc";
import type { PDImage } from "../../image/pd-image";
import type { PDPage } from "../../page/pd-page";
import type { PDEFont } from "../../typesetting/pde-font";
import type { PopupOptions } from "../annot-properties";

/** Checks one property, and writes it into the draft. The value is whatever the caller gave. */
export type Writer = (draft: Draft, value: never, name: string) => void;

/** In the order in which they are written. */
export type Writers = Readonly<Record<string, Writer>>;

/** The fonts that callers gave. A file holds only their subsets, which could not set other text. */
const fontsGiven = new WeakMap<CosDict, PDEFont>();

/** A copy of an annotation that takes the changes first, so that one that is refused leaves no trace. */
export class Draft {
  /** Replace its entries whole: a change inside one is not seen. */
  readonly dict: CosDict;
  readonly doc: PDDoc;
  needsDrawing = false;
  font: PDEFont | undefined;
  /** What a stamp is to show from now on. */
  artwork: PDImage | "label" | undefined = undefined;
  /** Null takes the pop-up away. */
  popup: PopupOptions | null | undefined = undefined;
  private readonly before: ReadonlyMap<string, Slot>;

  constructor(
    readonly page: PDPage,
    readonly original: CosDict,
    readonly changes: Readonly<Record<string, unknown>>,
  ) {
    this.doc = page.doc;
    this.dict = original.clone();
    this.before = new Map(this.dict.slots);
    this.font = fontsGiven.get(original);
  }

  get subtype(): string {
    return this.dict.getName("Subtype") ?? "";
  }

  set(entries: CosEntries): void {
    for (const [key, value] of Object.entries(entries)) this.dict.set(key, value);
  }

  commit(): void {
    const { dict, original, before } = this;
    for (const key of new Set([...before.keys(), ...dict.slots.keys()])) {
      if (dict.slot(key) === before.get(key)) continue;
      const value = dict.get(key);
      dict.delete(key);
      original.set(key, value);
    }
    if (this.font) fontsGiven.set(original, this.font);
    else fontsGiven.delete(original);
  }
}

/** A property that is one entry. Undefined takes the entry away. */
export function entry<Value>(key: string, convert: (value: Value, name: string, draft: Draft) => CosValue): Writer {
  return (draft, value: Value | undefined, name) =>
    draft.dict.set(key, value === undefined ? null : convert(value, name, draft));
}

/** A property that shows. */
export function drawn(write: Writer): Writer {
  return (draft, value, name) => {
    write(draft, value, name);
    draft.needsDrawing = true;
  };
}
