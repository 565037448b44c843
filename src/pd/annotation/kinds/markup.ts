import { invalidArgument } from "../../../as/errors";
import { clamp } from "../../../as/geometry";
import { nameIn } from "../../../as/keywords";
import { checkOptionNames, oneOf } from "../../../as/options";
import type { CosDict } from "../../../cos/objects/containers";
import { readLongText } from "../../cos-access";
import { answersTo, inPageOrder } from "../annot-list";
import type { AnnotProperties, AnnotState, AnnotSubtype, PopupOptions } from "../annot-properties";
import { modelOf, STATES } from "../edit/writers";
import { PDAnnot } from "../pd-annot";
import type { PDAnyAnnot } from "./any-annot";
import type { PDNoteAnnot } from "./icons";
import type { PDPopupAnnot } from "./link";

/** Where one reviewer stands on an annotation. */
export interface StateChange {
  readonly state: AnnotState;
  readonly model: "Marked" | "Review";
  readonly author: string | undefined;
  readonly date: Date | undefined;
}

export type ReplyOptions = Omit<AnnotProperties["Text"], "inReplyTo" | "replyType" | "state">;

/** @internal */
export function stateOf(annot: CosDict): AnnotState | undefined {
  const model = annot.getText("StateModel") ?? annot.getName("StateModel");
  const usual = model === "Marked" ? "Unmarked" : model === "Review" ? "None" : undefined;
  return nameIn(annot.getText("State") ?? annot.getName("State") ?? usual, STATES);
}

/** An annotation that comments on a page (ISO 32000-2, 12.5.6.2). */
export class PDMarkupAnnot<Subtype extends AnnotSubtype = AnnotSubtype> extends PDAnnot<Subtype> {
  get author(): string | undefined {
    return this.cos.getText("T");
  }

  set author(author: string | undefined) {
    this.change({ author });
  }

  get subject(): string | undefined {
    return this.cos.getText("Subj");
  }

  set subject(subject: string | undefined) {
    this.change({ subject });
  }

  get created(): Date | undefined {
    return this.cos.getDate("CreationDate");
  }

  set created(created: Date | undefined) {
    this.change({ created });
  }

  /** From 0 to 1. */
  get opacity(): number {
    return clamp(this.cos.getNumber("CA") ?? 1, 0, 1);
  }

  set opacity(opacity: number) {
    this.change({ opacity });
  }

  /** Such as "Multiply", which a highlight always has. */
  get blendMode(): string {
    return this.subtype === "Highlight" ? "Multiply" : (this.cos.getName("BM") ?? "Normal");
  }

  set blendMode(blendMode: string) {
    this.change({ blendMode });
  }

  /** The comment as XHTML. Setting it sets `contents` to its text, and changing `contents` takes it away. */
  get richContents(): string | undefined {
    return readLongText(this.page.doc, this.cos, "RC");
  }

  set richContents(richContents: string | undefined) {
    this.change({ richContents });
  }

  /** /IT, such as "LineArrow" or "FreeTextTypeWriter". */
  get intent(): string | undefined {
    return this.cos.getName("IT");
  }

  set intent(intent: string | undefined) {
    this.change({ intent });
  }

  /** The window that shows the comment. Setting `{ rect, isOpen }` makes or changes it. */
  get popup(): PDPopupAnnot | undefined {
    const popup = this.neighbor(this.cos.getDict("Popup"));
    return popup?.subtype === "Popup" ? popup : undefined;
  }

  set popup(popup: PopupOptions | PDAnnot | undefined) {
    this.change({ popup });
  }

  get inReplyTo(): PDAnyAnnot | undefined {
    return this.neighbor(this.cos.getDict("IRT"));
  }

  set inReplyTo(inReplyTo: PDAnnot | undefined) {
    this.change({ inReplyTo });
  }

  /** Whether it answers `inReplyTo`, or forms one unit with it. */
  get replyType(): "reply" | "group" {
    return this.cos.getName("RT") === "Group" ? "group" : "reply";
  }

  set replyType(replyType: "reply" | "group") {
    this.change({ replyType });
  }

  /** The direct replies, in the page's order. States and the members of its group are not among them. */
  get replies(): PDMarkupAnnot[] {
    return this.answers().filter((annot) => annot.replyType === "reply" && !stateOf(annot.cos));
  }

  /** The annotations that are grouped under this one. */
  get groupMembers(): PDMarkupAnnot[] {
    return this.answers().filter((annot) => annot.replyType === "group");
  }

  /** The states that reviewers have given it, oldest first (12.5.6.3). */
  get states(): StateChange[] {
    return this.stateNotes().map(({ cos, author, modified }) => {
      const state = stateOf(cos) as AnnotState;
      return { state, model: modelOf(state), author, date: modified };
    });
  }

  /** The latest state of the Review model, whoever gave it. */
  get reviewState(): Exclude<AnnotState, "Marked" | "Unmarked"> {
    const latest = this.states.findLast(({ model }) => model === "Review");
    return (latest?.state ?? "None") as Exclude<AnnotState, "Marked" | "Unmarked">;
  }

  /** Adds a note that answers this annotation. Viewers show it in the thread, and not on the page. */
  reply(options: ReplyOptions): PDNoteAnnot {
    if (typeof options !== "object" || options === null) throw invalidArgument("reply takes { contents, author }.");
    const [left, , , top] = this.rect;
    const place = options.rect ? { rect: options.rect } : { point: options.point ?? ([left, top] as const) };
    return this.page.annotations.add({ ...options, ...place, subtype: "Text", inReplyTo: this as PDAnnot });
  }

  /** Records a reviewer's state. Their earlier ones stay, as its history. */
  setState(state: AnnotState, options: { author: string; date?: Date }): void {
    checkOptionNames(options, ["author", "date"], "state");
    const { author, date } = options;
    if (typeof author !== "string") throw invalidArgument("A state needs the name of its author.");
    const model = modelOf(oneOf(state, STATES, "state"));
    const previous = this.stateNotes().findLast(
      (note) => note.author === author && modelOf(stateOf(note.cos) as AnnotState) === model,
    );
    const [left, , , top] = this.rect;
    this.page.annotations.add({
      subtype: "Text",
      point: [left, top],
      inReplyTo: previous ?? (this as PDAnnot),
      state,
      author,
      created: date,
      modified: date,
      contents: `${state} set by ${author}`,
      flags: { hidden: true },
    });
  }

  private answers(): PDMarkupAnnot[] {
    const views: unknown[] = answersTo(this.page, this.cos).map((annot) => this.neighbor(annot));
    return views.filter((view) => view instanceof PDMarkupAnnot).filter((view) => view.cos !== this.cos);
  }

  /** A reviewer's first state replies to the annotation, and each later one to the state before. */
  private stateNotes(): PDMarkupAnnot[] {
    const found = new Set([this.cos]);
    for (const annot of found) for (const answer of answersTo(this.page, annot)) if (stateOf(answer)) found.add(answer);
    found.delete(this.cos);
    return inPageOrder(this.page, found)
      .map((annot) => new PDMarkupAnnot(this.page, annot))
      .sort((a, b) => (a.modified?.getTime() ?? 0) - (b.modified?.getTime() ?? 0));
  }
}
