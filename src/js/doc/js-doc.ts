import { ASError } from "../../as/errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { JSEvent } from "../events/event";
import { createColor, type JSColor } from "../objects/color";
import { CONSTANTS, type Constants } from "../objects/constants";
import type { JSGlobal } from "../objects/global";
import { JSApp, launchURL, type MailArgs, mailOf } from "../objects/js-app";
import { JSConsole, JSSpell } from "../objects/services";
import type { JSOptions } from "../options";
import { type Args, read } from "../parameters";
import { Session } from "../session";
import { required, toText } from "../util/arguments";
import { type Util, util } from "../util/util";
import { DocParts } from "./doc-parts";
import { pageRange } from "./spaces";

/** What an open document costs, for the memory limit of a script that opens many. */
const BYTES_PER_DOCUMENT = 2 ** 16;

/** Acrobat's Doc. As on Acrobat's JSObject, the other objects are its properties. */
export class JSDoc extends DocParts {
  private readonly objects: { app: JSApp; color: JSColor; console: JSConsole; event: JSEvent; spell: JSSpell };

  /** @internal */
  constructor(doc: PDDoc, options: JSOptions, opener?: Session) {
    super();
    const session = new Session(doc, options, this, opener);
    this.session = session;
    this.objects = {
      app: new JSApp(session, (other, path) => this.#viewOf(other, path)),
      color: createColor(),
      console: new JSConsole(session),
      event: new JSEvent(session),
      spell: new JSSpell(session),
    };
  }

  get app(): JSApp {
    return this.objects.app;
  }

  get color(): JSColor {
    return this.objects.color;
  }

  get console(): JSConsole {
    return this.objects.console;
  }

  get event(): JSEvent {
    return this.objects.event;
  }

  get spell(): JSSpell {
    return this.objects.spell;
  }

  get global(): JSGlobal {
    return this.session.variables.object;
  }

  get util(): Util {
    return util;
  }

  get border(): Constants["border"] {
    return { ...CONSTANTS.border };
  }

  get cursor(): Constants["cursor"] {
    return { ...CONSTANTS.cursor };
  }

  get display(): Constants["display"] {
    return { ...CONSTANTS.display };
  }

  get font(): Constants["font"] {
    return { ...CONSTANTS.font };
  }

  get highlight(): Constants["highlight"] {
    return { ...CONSTANTS.highlight };
  }

  get position(): Constants["position"] {
    return { ...CONSTANTS.position };
  }

  get scaleHow(): Constants["scaleHow"] {
    return { ...CONSTANTS.scaleHow };
  }

  get scaleWhen(): Constants["scaleWhen"] {
    return { ...CONSTANTS.scaleWhen };
  }

  get style(): Constants["style"] {
    return { ...CONSTANTS.style };
  }

  get zoomtype(): Constants["zoomtype"] {
    return { ...CONSTANTS.zoomtype };
  }

  /** Gives the pages as a new document. With cPath, it hands them to `writeFile` instead, and gives null. */
  extractPages(...args: Args<"nStart nEnd cPath">): JSDoc | null {
    const given = read(args, "nStart nEnd cPath");
    const { session } = this;
    const extract = (): PDDoc => session.doc.extractPages(pageRange(session.doc, given));
    if (given.cPath === undefined) return this.#viewOf(extract());
    session.writeFile("extractPages", toText(given.cPath), () => extract().save());
    return null;
  }

  /** Hands the PDF to `writeFile`. */
  saveAs(...args: Args<"cPath cConvID">): void {
    const { cPath, cConvID } = read(args, "cPath cConvID");
    if (cConvID) throw new ASError("unsupported", "saveAs writes only PDF, and takes no cConvID.");
    this.session.writeFile("saveAs", toText(required(cPath, "cPath", "saveAs")), () => this.session.doc.save());
  }

  /** The PDDoc stays open: it is the host's to close. */
  closeDoc(..._: Args<"bNoSave">): void {
    if (!this.session.budget) this.session.scripts.close();
  }

  print(...args: Args<"bUI nStart nEnd">): void {
    const pages = pageRange(this.session.doc, read(args, "bUI nStart nEnd"));
    this.session.handle("print", "print", [{ nStart: pages[0] ?? 0, nEnd: pages.at(-1) ?? 0 }]);
  }

  mailDoc(...args: MailArgs): void {
    const { doc, options } = this.session;
    const mail = { ...mailOf(args), ...(options.app?.mailMsg && { attachment: doc.save() }) };
    this.session.handle("mailDoc", "mailMsg", [mail], mail.cTo);
  }

  getURL(...args: Args<"cURL">): void {
    launchURL(this.session, "getURL", required(read(args, "cURL").cURL, "cURL", "getURL"), false);
  }

  bringToFront(): void {
    this.session.viewer("bringToFront", []);
  }

  scroll(...args: unknown[]): void {
    this.session.viewer("scroll", args);
  }

  selectPageNthWord(...args: unknown[]): void {
    this.session.viewer("selectPageNthWord", args);
  }

  #viewOf(doc: PDDoc, path?: string): JSDoc {
    const { session } = this;
    if (doc === session.doc) return this;
    session.budget?.charge(BYTES_PER_DOCUMENT);
    return session.viewOf(doc, () => new JSDoc(doc, { ...session.options, path, engine: undefined }, session));
  }
}
