import { latin1ToBytes } from "../../as/bytes";
import { ASError, invalidArgument } from "../../as/errors";
import { isEmptyRect, type Rect, rectFromCorners } from "../../as/geometry";
import { checkOptionNames, isNumbers, oneOf, optionalText } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { decodeTextString } from "../../cos/objects/text-string";
import { makeIndirect } from "../cos-access";
import { raiseVersion } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";
import type { PDImage } from "../image/pd-image";
import type { PDPage } from "../page/pd-page";
import { requireSameDocument } from "../values/ownership";
import { mergeInto } from "./entries";
import { requireMediaDict } from "./pd-media-clip";
import { ownRendition, PDRendition } from "./pd-rendition";

/** /A, and the keys of /AA (ISO 32000-2, table 197). */
const TRIGGERS = {
  click: "A",
  mouseEnter: "E",
  mouseExit: "X",
  mouseDown: "D",
  mouseUp: "U",
  pageOpen: "PO",
  pageClose: "PC",
  pageVisible: "PV",
  pageInvisible: "PI",
} as const;
const OPERATIONS = ["play", "stop", "pause", "resume", "playOrResume"] as const;
const PRINT_FLAG = 4;

export type ScreenTrigger = keyof typeof TRIGGERS;

/** A Rendition action (12.6.4.14). Where a viewer can run the script, it does so in place of the operation. */
export interface RenditionAction {
  readonly operation?: (typeof OPERATIONS)[number];
  /** What "play" and "playOrResume" start. */
  readonly rendition?: PDRendition;
  /** The screen that the operation bears on. By default, the one that holds the action. */
  readonly screen?: PDScreen;
  readonly script?: string;
}

export interface ScreenOptions {
  rect: Rect;
  /** What plays there. */
  rendition?: PDRendition;
  /** What starts it: "click" by default. */
  trigger?: ScreenTrigger;
  title?: string;
  alt?: string;
  /** Shown while nothing plays, stretched over the rectangle. */
  poster?: PDImage;
}

function checkRect(rect: Rect): Rect {
  if (isNumbers(rect, 4)) return rectFromCorners(rect[0], rect[1], rect[2], rect[3]);
  throw invalidArgument("rect must be four numbers: [left, bottom, right, top].");
}

function requirePage(page: PDPage): PDPage {
  if (page?.cos instanceof CosDict && page.doc?.indexOfPage(page.cos) >= 0) return page;
  throw invalidArgument("Expected a PDPage that is in its document.");
}

function posterStream(doc: PDDoc, poster: PDImage): CosStream {
  if (!(poster?.cos instanceof CosStream) || poster.cos.dict.getName("Subtype") !== "Image") {
    throw invalidArgument("poster must be a PDImage.");
  }
  if (poster.cos.doc !== doc.cos) throw new ASError("wrong-document", "The poster belongs to another document.");
  return poster.cos;
}

/** A unit square, which viewers fit to the rectangle. With no poster it is empty. */
function appearance(doc: PDDoc, Poster: CosStream | undefined): CosStream {
  const Resources = Poster ? { XObject: { Poster } } : {};
  const entries = { Type: new CosName("XObject"), Subtype: new CosName("Form"), BBox: [0, 0, 1, 1], Resources };
  return doc.cos.createStream(latin1ToBytes(Poster ? "/Poster Do" : ""), { entries, filters: [] });
}

/** A screen annotation (12.5.6.18): the place on a page where media plays. */
export class PDScreen {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    requireMediaDict(doc, cos, "PDScreen");
  }

  static allIn(page: PDPage): PDScreen[] {
    return [...(requirePage(page).cos.getArray("Annots") ?? [])].flatMap((item) =>
      item.type === "dict" && item.getName("Subtype") === "Screen" ? [new PDScreen(page.doc, item)] : [],
    );
  }

  static add(page: PDPage, options: ScreenOptions): PDScreen {
    const { doc } = requirePage(page);
    checkOptionNames(options, ["rect", "rendition", "trigger", "title", "alt", "poster"], "screen");
    const { rendition, trigger = "click", poster } = options;
    const Rect = checkRect(options.rect);
    const texts = { T: optionalText(options.title, "title"), Contents: optionalText(options.alt, "alt") };
    const image = poster === undefined ? undefined : posterStream(doc, poster);
    oneOf(trigger, Object.keys(TRIGGERS), "trigger");
    if (rendition !== undefined) ownRendition(doc, rendition);
    const AP = isEmptyRect(Rect) ? undefined : { N: appearance(doc, image) };
    const kind = { Type: new CosName("Annot"), Subtype: new CosName("Screen") };
    const P = makeIndirect(doc, page.cos);
    const screen = new PDScreen(doc, doc.cos.add({ ...kind, Rect, P, F: PRINT_FLAG, ...texts, AP }));
    const annotations = page.cos.getArray("Annots");
    // Pages can share an indirect list.
    if (!annotations || annotations.isIndirect) page.cos.set("Annots", annotations?.clone() ?? []);
    page.cos.getArray("Annots")?.push(screen.cos);
    if (rendition) screen.setAction(trigger, { operation: "play", rendition });
    raiseVersion(doc, "1.5");
    return screen;
  }

  /** The page that its /P names, or else the first that lists it. */
  get page(): PDPage | undefined {
    const lists = (page: PDPage | undefined): boolean => (page?.cos.getArray("Annots")?.indexOf(this.cos) ?? -1) >= 0;
    const named = this.doc.pageOf(this.cos.getDict("P"));
    return lists(named) ? named : this.doc.pages.find(lists);
  }

  get rect(): Rect {
    return this.cos.getRect("Rect") ?? [0, 0, 0, 0];
  }

  set rect(rect: Rect) {
    this.cos.set("Rect", checkRect(rect));
  }

  get title(): string | undefined {
    return this.cos.getText("T");
  }

  set title(title: string | undefined) {
    this.cos.set("T", optionalText(title, "title"));
  }

  get alt(): string | undefined {
    return this.cos.getText("Contents");
  }

  set alt(text: string | undefined) {
    this.cos.set("Contents", optionalText(text, "alt"));
  }

  /** The first rendition that one of its actions names. */
  get rendition(): PDRendition | undefined {
    const triggers = Object.keys(TRIGGERS) as ScreenTrigger[];
    return triggers.map((trigger) => this.getAction(trigger)?.rendition).find((rendition) => rendition);
  }

  /** The first Rendition action among those that a trigger runs. */
  getAction(trigger: ScreenTrigger): RenditionAction | undefined {
    const key = TRIGGERS[oneOf(trigger, Object.keys(TRIGGERS), "trigger")];
    const pending = [(trigger === "click" ? this.cos : this.cos.getDict("AA"))?.get(key)];
    const seen = new Set<object>();
    while (pending.length > 0) {
      const item = pending.pop();
      if (!item || seen.has(item)) continue;
      seen.add(item);
      if (item.type === "array") for (const each of [...item].reverse()) pending.push(each);
      if (item.type !== "dict") continue;
      if (item.getName("S") === "Rendition") return this.readAction(item);
      pending.push(item.get("Next"));
    }
    return undefined;
  }

  /** Replaces all that a trigger runs. Undefined leaves it with nothing. */
  setAction(trigger: ScreenTrigger, action: RenditionAction | undefined): void {
    const key = TRIGGERS[oneOf(trigger, Object.keys(TRIGGERS), "trigger")];
    mergeInto(this.cos, trigger === "click" ? [] : ["AA"], {
      [key]: action === undefined ? action : this.makeAction(action),
    });
  }

  private readAction(dict: CosDict): RenditionAction {
    const { doc } = this;
    const [rendition, screen, stream] = [dict.getDict("R"), dict.getDict("AN"), dict.getStream("JS")];
    const task = doc.cos.store.task();
    return {
      operation: OPERATIONS[dict.getNumber("OP") ?? -1],
      rendition: rendition && new PDRendition(doc, rendition),
      screen: screen && new PDScreen(doc, screen),
      script: stream
        ? task.attempt("bad-action", () => decodeTextString(stream.decode(task).bytes))
        : dict.getText("JS"),
    };
  }

  private makeAction(action: RenditionAction): CosDict {
    const { doc } = this;
    checkOptionNames(action, ["operation", "rendition", "screen", "script"], "action");
    const { operation, rendition, screen = this } = action;
    const JS = optionalText(action.script, "script");
    if (operation === undefined && JS === undefined) throw invalidArgument("An action needs an operation or a script.");
    const OP = operation === undefined ? undefined : OPERATIONS.indexOf(oneOf(operation, OPERATIONS, "operation"));
    if (rendition !== undefined || operation?.startsWith("play")) ownRendition(doc, rendition as PDRendition);
    if (!(screen instanceof PDScreen)) throw invalidArgument("screen must be a PDScreen.");
    // A screen that an action names must know its page (12.5.6.18).
    const { page } = requireSameDocument(doc, screen, "screen");
    if (page?.cos.isIndirect) screen.cos.set("P", page.cos);
    const [R, AN] = [rendition && makeIndirect(doc, rendition.cos), makeIndirect(doc, screen.cos)];
    return doc.cos.add({ Type: new CosName("Action"), S: new CosName("Rendition"), OP, R, AN, JS });
  }
}
