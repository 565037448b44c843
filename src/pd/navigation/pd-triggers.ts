import { invalidArgument } from "../../as/errors";
import { oneOf } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { PDAnnot } from "../annotation/pd-annot";
import { ensureDict } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { type ActionInput, actionEntry, PDAction } from "./pd-action";

/** ISO 32000-2, table 197. */
export type AnnotTrigger =
  | "mouseEnter"
  | "mouseExit"
  | "mouseDown"
  | "mouseUp"
  | "focus"
  | "blur"
  | "pageOpen"
  | "pageClose"
  | "pageVisible"
  | "pageInvisible";
/** Table 198. */
export type PageTrigger = "open" | "close";
/** Table 199. */
export type FieldTrigger = "keystroke" | "format" | "validate" | "calculate";
/** Table 200. */
export type DocTrigger = "willClose" | "willSave" | "didSave" | "willPrint" | "didPrint";

const ANNOT_KEYS: Readonly<Record<AnnotTrigger, string>> = {
  mouseEnter: "E",
  mouseExit: "X",
  mouseDown: "D",
  mouseUp: "U",
  focus: "Fo",
  blur: "Bl",
  pageOpen: "PO",
  pageClose: "PC",
  pageVisible: "PV",
  pageInvisible: "PI",
};
const PAGE_KEYS: Readonly<Record<PageTrigger, string>> = { open: "O", close: "C" };
const FIELD_KEYS: Readonly<Record<FieldTrigger, string>> = {
  keystroke: "K",
  format: "F",
  validate: "V",
  calculate: "C",
};
const DOC_KEYS: Readonly<Record<DocTrigger, string>> = {
  willClose: "WC",
  willSave: "WS",
  didSave: "DS",
  willPrint: "WP",
  didPrint: "DP",
};

/** The actions that events start: an /AA dictionary (12.6.3). */
export class PDTriggers<Trigger extends string> implements Iterable<[trigger: Trigger, action: PDAction]> {
  private constructor(
    readonly doc: PDDoc,
    private readonly holder: CosDict,
    private readonly keys: Readonly<Record<Trigger, string>>,
  ) {}

  static of(page: PDPage): PDTriggers<PageTrigger>;
  static of(annot: PDAnnot): PDTriggers<AnnotTrigger>;
  static of(doc: PDDoc): PDTriggers<DocTrigger>;
  static of(owner: PDPage | PDAnnot | PDDoc): PDTriggers<string> {
    if (typeof owner === "object" && owner !== null) {
      if ("subtype" in owner) return PDTriggers.ofAnnot(owner.page.doc, owner.cos);
      if ("mediaBox" in owner) return new PDTriggers(owner.doc, owner.cos, PAGE_KEYS);
      if ("numPages" in owner) return new PDTriggers(owner, owner.cos.root, DOC_KEYS);
    }
    throw invalidArgument("PDTriggers.of takes a PDPage, a PDAnnot or a PDDoc.");
  }

  /** @internal */
  static ofAnnot(doc: PDDoc, annot: CosDict): PDTriggers<AnnotTrigger> {
    return new PDTriggers(doc, annot, ANNOT_KEYS);
  }

  /** @internal */
  static ofField(doc: PDDoc, field: CosDict): PDTriggers<FieldTrigger> {
    return new PDTriggers(doc, field, FIELD_KEYS);
  }

  /** Undefined while there are no triggers. */
  get cos(): CosDict | undefined {
    return this.holder.getDict("AA");
  }

  get(trigger: Trigger): PDAction | undefined {
    return PDAction.at(this.doc, this.cos, this.keyOf(trigger));
  }

  /** The triggers of a document or a field take only JavaScript actions. */
  set(trigger: Trigger, action: ActionInput): void {
    const key = this.keyOf(trigger);
    const entry = actionEntry(this.doc, action);
    const needsScript = Object.hasOwn(DOC_KEYS, trigger) || Object.hasOwn(FIELD_KEYS, trigger);
    if (needsScript && entry.getName("S") !== "JavaScript") {
      throw invalidArgument(`The action for ${trigger} must be a JavaScript action.`);
    }
    this.unshared().set(key, entry);
  }

  /** Tells whether it had an action. */
  delete(trigger: Trigger): boolean {
    const key = this.keyOf(trigger);
    if (!this.cos?.has(key)) return false;
    const dict = this.unshared();
    dict.delete(key);
    if (dict.keys().length === 0) this.holder.delete("AA");
    return true;
  }

  *[Symbol.iterator](): IterableIterator<[trigger: Trigger, action: PDAction]> {
    for (const trigger of Object.keys(this.keys) as Trigger[]) {
      const action = this.get(trigger);
      if (action) yield [trigger, action];
    }
  }

  private keyOf(trigger: Trigger): string {
    return this.keys[oneOf(trigger, Object.keys(this.keys), "The trigger")];
  }

  /** Files give many pages or fields one indirect /AA. */
  private unshared(): CosDict {
    const { cos, holder } = this;
    if (cos instanceof CosDict && cos.isIndirect) holder.set("AA", cos.clone());
    return ensureDict(holder, "AA");
  }
}
