// The small objects: links, layers, attached files and icons.
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDLinkAnnot } from "../../pd/annotation/kinds/link";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { PDFileSpec } from "../../pd/file/pd-file-spec";
import type { PDOCG } from "../../pd/layer/pd-ocg";
import { fromRotated, toRotated } from "../doc/spaces";
import { ScriptObject } from "../engine/script-object";
import { type Args, keywordOf, lookUp, read } from "../parameters";
import { toNumber, toText } from "../util/arguments";
import { type ColorArray, colorArrayOf, paintOf } from "./color";

const HIGHLIGHT_MODES = { None: "none", Invert: "invert", Outline: "outline", Push: "push" } as const;

export class JSLink extends ScriptObject {
  /** @internal */
  constructor(private readonly link: PDLinkAnnot) {
    super();
  }

  /** [left, top, right, bottom] on the page as it is shown. */
  get rect(): number[] {
    return toRotated(this.link.page, this.link.rect);
  }

  set rect(rect: readonly number[]) {
    this.link.rect = fromRotated(this.link.page, rect, "rect");
  }

  get borderColor(): ColorArray {
    return colorArrayOf(this.link.color ?? [0]);
  }

  set borderColor(color: ColorArray) {
    this.link.color = paintOf(color);
  }

  get borderWidth(): number {
    return this.link.border.width;
  }

  set borderWidth(width: number) {
    this.link.border = { width: toNumber(width) };
  }

  /** "None", "Invert", "Outline" or "Push". */
  get highlightMode(): string {
    return keywordOf(HIGHLIGHT_MODES, this.link.highlightMode);
  }

  set highlightMode(mode: string) {
    this.link.highlightMode = lookUp(HIGHLIGHT_MODES, mode, "highlightMode");
  }

  setAction(...args: Args<"cScript">): void {
    this.link.action = { type: "JavaScript", script: read(args, "cScript").cScript ?? "" };
  }
}

/** A layer. */
export class JSOCG extends ScriptObject {
  /** @internal */
  constructor(/** @internal */ readonly layer: PDOCG) {
    super();
  }

  get name(): string {
    return this.layer.name;
  }

  set name(name: string) {
    this.layer.name = toText(name);
  }

  /** There is no viewer to keep a state of its own, so this is `initState`. */
  get state(): boolean {
    return this.layer.visible;
  }

  set state(isOn: boolean) {
    this.layer.visible = Boolean(isOn);
  }

  get initState(): boolean {
    return this.state;
  }

  set initState(isOn: boolean) {
    this.state = isOn;
  }

  get locked(): boolean {
    return this.layer.locked;
  }

  set locked(isLocked: boolean) {
    this.layer.locked = Boolean(isLocked);
  }

  get constants(): { intents: { design: string; view: string }; states: { on: boolean; off: boolean } } {
    return { intents: { design: "Design", view: "View" }, states: { on: true, off: false } };
  }

  getIntent(): string[] {
    return this.layer.intents;
  }
}

/** An attached file. */
export class JSData extends ScriptObject {
  /** @internal */
  constructor(private readonly file: PDFileSpec) {
    super();
  }

  get name(): string {
    return this.file.name ?? "";
  }

  get path(): string {
    return this.file.path ?? "";
  }

  get size(): number {
    return this.file.size ?? (this.file.isEmbedded ? this.file.getBytes().length : 0);
  }

  get MIMEType(): string {
    return this.file.mimeType ?? "";
  }

  get creationDate(): Date | undefined {
    return this.file.created;
  }

  get modDate(): Date | undefined {
    return this.file.modified;
  }

  get description(): string {
    return this.file.description ?? "";
  }

  set description(text: string) {
    this.file.description = toText(text);
  }
}

/** A button's picture. */
export class JSIcon extends ScriptObject {
  /** @internal */
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosStream,
  ) {
    super();
  }

  get name(): string {
    return this.cos.dict.getName("Name") ?? "";
  }
}
