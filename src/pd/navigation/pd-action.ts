import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf, requireList } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { objectsAt } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { placeable, requireOwn } from "../values/ownership";
import type { ActionData, ActionType, GivenActions } from "./action-types";
import { ACTION_READERS } from "./read-action";
import { ACTION_WRITERS } from "./write-action";

/** A new action, such as `{ type: "URI", uri }`. */
export type ActionOptions = {
  [Type in ActionType]: { type: Type; next?: readonly ActionInput[] } & GivenActions[Type];
}[ActionType];

export type ActionInput = PDAction | ActionOptions;

/** Well within the nesting that a reader accepts. */
const MAX_NEXT_DEPTH = 64;

function entriesOf<Type extends ActionType>(doc: PDDoc, type: Type, options: GivenActions[Type]): CosEntries {
  const writer = ACTION_WRITERS[type];
  checkOptionNames(options, ["type", ...writer.keys.map(String), "next"], `${type} action`);
  return writer.entries(options, doc);
}

/** @internal What to store for an action that a caller gave. It changes nothing in the document. */
export function actionEntry(doc: PDDoc, action: ActionInput, depth = 0): CosDict {
  if (action instanceof PDAction) return placeable(doc, action, "The action");
  if (typeof action !== "object" || action === null) {
    throw invalidArgument('An action is a PDAction, or an object such as { type: "URI", uri }.');
  }
  if (depth > MAX_NEXT_DEPTH) {
    throw invalidArgument(`\`next\` can be ${MAX_NEXT_DEPTH} levels deep. List the actions side by side instead.`);
  }
  const type = oneOf(action.type, Object.keys(ACTION_WRITERS), "An action's type");
  const entries = entriesOf(doc, type, action);
  const next = requireList(action.next ?? [], "next").map((each) => actionEntry(doc, each, depth + 1));
  return new CosDict({ S: new CosName(type), ...entries, Next: next.length > 1 ? next : next[0] });
}

/** Something that a viewer does on a click or an event (ISO 32000-2, 12.6). Here it is data, and is never run. */
export class PDAction {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(doc?.cos && cos instanceof CosDict)) {
      throw invalidArgument("A PDAction is made from a PDDoc and an action's dictionary.");
    }
    requireOwn(doc, cos, "The action");
  }

  /** Makes an action that several links, bookmarks or triggers can share. */
  static create(doc: PDDoc, options: ActionOptions): PDAction {
    if (!doc?.cos?.store) throw invalidArgument("PDAction.create takes a PDDoc.");
    const dict = actionEntry(doc, options);
    return new PDAction(doc, dict.isIndirect ? dict : doc.cos.add(dict));
  }

  /** @internal */
  static at(doc: PDDoc, holder: CosDict | undefined, key: string): PDAction | undefined {
    const dict = holder?.getDict(key);
    return dict && new PDAction(doc, dict);
  }

  /** /S, or "Unknown" for one that the standard does not define. */
  get type(): ActionType | "Unknown" {
    const type = this.cos.getName("S") ?? "";
    return Object.hasOwn(ACTION_READERS, type) ? (type as ActionType) : "Unknown";
  }

  /** What the action says now. Its `type` tells the rest. */
  get data(): ActionData {
    const { type } = this;
    return type === "Unknown" ? { type } : ({ type, ...ACTION_READERS[type](this.cos, this.doc) } as ActionData);
  }

  /** The actions that follow directly. A file can make them lead back here, so walk them with `sequence`. */
  get next(): PDAction[] {
    return objectsAt(this.cos, "Next").flatMap((item) => (item.type === "dict" ? [new PDAction(this.doc, item)] : []));
  }

  set next(actions: readonly ActionInput[]) {
    const next = requireList(actions, "next").map((action) => actionEntry(this.doc, action));
    this.cos.set("Next", next.length > 1 ? next : next[0]);
  }

  /** This action and all that follow it, in the order that a viewer would run them, each once. */
  *sequence(): IterableIterator<PDAction> {
    const seen = new Set<unknown>();
    for (const pending: PDAction[] = [this]; pending.length > 0; ) {
      const action = pending.pop() as PDAction;
      if (seen.has(action.cos)) continue;
      seen.add(action.cos);
      yield action;
      const shared = action.cos.getArray("Next");
      if (shared && seen.has(shared)) continue;
      seen.add(shared);
      for (const next of action.next.reverse()) pending.push(next);
    }
  }
}
