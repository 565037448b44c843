import { invalidArgument } from "../../as/errors";
import { PDDoc } from "../../pd/document/pd-doc";
import type { JSDoc } from "../doc/js-doc";
import { ScriptObject } from "../engine/script-object";
import type { MailMessage } from "../options";
import { type Args, read } from "../parameters";
import type { Session } from "../session";
import { required, toText } from "../util/arguments";
import { ALIGN } from "./constants";

type OpenAnother = (doc: PDDoc, path?: string) => JSDoc;
export type MailArgs = Args<"bUI cTo cCc cBcc cSubject cMsg">;

/** For each nType, the button that agrees to nothing. */
const DECLINING_BUTTONS = [1, 2, 3, 2];

/** @internal */
export function mailOf(args: readonly unknown[]): MailMessage {
  return {
    bUI: true,
    cTo: "",
    cCc: "",
    cBcc: "",
    cSubject: "",
    cMsg: "",
    ...read(args, "bUI cTo cCc cBcc cSubject cMsg"),
  };
}

/** @internal */
export function launchURL(session: Session, method: string, cURL: string, bNewFrame: boolean): void {
  // Browsers skip white space and controls in a scheme.
  if (/^(?:javascript|file):/i.test(cURL.replace(/[\s\p{Cc}]/gu, ""))) {
    throw invalidArgument(`${method} does not take javascript: or file: URLs.`);
  }
  session.handle(method, "launchURL", [{ cURL, bNewFrame }], cURL);
}

/** The viewer. There is none, so what it would do goes to the host's handlers. */
export class JSApp extends ScriptObject {
  private readonly settings = {
    fullscreen: false,
    openInPlace: false,
    horizontal: true,
    vertical: true,
    highlight: false,
  };

  /** @internal */
  constructor(
    private readonly session: Session,
    private readonly openAnother: OpenAnother,
  ) {
    super();
  }

  get viewerType(): string {
    return "Exchange-Pro";
  }

  get viewerVariation(): string {
    return "Full";
  }

  /** Forms ask for an upgrade if it is low. */
  get viewerVersion(): number {
    return 11;
  }

  get formsVersion(): number {
    return 11;
  }

  get platform(): string {
    return "UNIX";
  }

  get language(): string {
    return "ENU";
  }

  get numPlugIns(): number {
    return 0;
  }

  get plugIns(): never[] {
    return [];
  }

  get activeDocs(): JSDoc[] {
    return [this.session.jsDoc];
  }

  get constants(): { align: Record<"left" | "center" | "right" | "top" | "bottom", number> } {
    return { align: { ...ALIGN } };
  }

  get calculate(): boolean {
    return this.session.calculates;
  }

  set calculate(value: boolean) {
    this.session.calculates = Boolean(value);
  }

  /** Like the five below, it is only remembered. */
  get fullscreen(): boolean {
    return this.settings.fullscreen;
  }

  set fullscreen(value: boolean) {
    this.settings.fullscreen = Boolean(value);
  }

  get openInPlace(): boolean {
    return this.settings.openInPlace;
  }

  set openInPlace(value: boolean) {
    this.settings.openInPlace = Boolean(value);
  }

  get runtimeHighlight(): boolean {
    return this.settings.highlight;
  }

  set runtimeHighlight(value: boolean) {
    this.settings.highlight = Boolean(value);
  }

  get toolbar(): boolean {
    return this.settings.horizontal || this.settings.vertical;
  }

  set toolbar(value: boolean) {
    this.toolbarHorizontal = value;
    this.toolbarVertical = value;
  }

  get toolbarHorizontal(): boolean {
    return this.settings.horizontal;
  }

  set toolbarHorizontal(value: boolean) {
    this.settings.horizontal = Boolean(value);
  }

  get toolbarVertical(): boolean {
    return this.settings.vertical;
  }

  set toolbarVertical(value: boolean) {
    this.settings.vertical = Boolean(value);
  }

  /** Gives the handler's button, or else OK, Cancel or No: whichever agrees to nothing. */
  alert(...args: Args<"cMsg nIcon nType cTitle">): number {
    const { cMsg = "", nIcon, nType = 0, cTitle } = read(args, "cMsg nIcon nType cTitle");
    const button = this.session.alert(cMsg, nIcon, nType, cTitle);
    return typeof button === "number" ? button : (DECLINING_BUTTONS[nType] ?? 1);
  }

  response(...args: Args<"cQuestion cTitle cDefault bPassword cLabel">): string | null {
    const defaults = { cQuestion: "", cTitle: "", cDefault: "", bPassword: false, cLabel: "" };
    const given = { ...defaults, ...read(args, "cQuestion cTitle cDefault bPassword cLabel") };
    const answer = this.session.handle("app.response", "response", [given], given.cQuestion) ?? null;
    return answer === null ? null : toText(answer);
  }

  beep(...args: Args<"nType">): void {
    this.session.handle("app.beep", "beep", [{ nType: 0, ...read(args, "nType") }]);
  }

  launchURL(...args: Args<"cURL bNewFrame">): void {
    const { cURL, bNewFrame = false } = read(args, "cURL bNewFrame");
    launchURL(this.session, "app.launchURL", required(cURL, "cURL", "app.launchURL"), bNewFrame);
  }

  mailMsg(...args: MailArgs): void {
    const mail = mailOf(args);
    this.session.handle("app.mailMsg", "mailMsg", [mail], mail.cTo);
  }

  /** Null if the host has no handler. Only the standard scripts of that document run. */
  openDoc(...args: Args<"cPath">): JSDoc | null {
    const path = required(read(args, "cPath").cPath, "cPath", "app.openDoc");
    const doc = this.session.openDoc("app.openDoc", path);
    return doc ? this.openAnother(doc, typeof path === "string" ? path : undefined) : null;
  }

  newDoc(...args: Args<"nWidth nHeight">): JSDoc {
    const { nWidth = 612, nHeight = 792 } = read(args, "nWidth nHeight");
    const doc = PDDoc.create(this.session.doc.fontSources);
    doc.addPage({ width: nWidth, height: nHeight });
    return this.openAnother(doc);
  }

  /** A call ends with its script, so no timer fires. */
  setTimeOut(..._: unknown[]): object {
    this.session.warnOfScript("A script for app.setTimeOut or app.setInterval was not run: there are no timers.");
    return {};
  }

  setInterval(..._: unknown[]): object {
    return this.setTimeOut();
  }

  clearTimeOut(..._: unknown[]): void {}

  clearInterval(..._: unknown[]): void {}

  /** Like the three below, it grants nothing: only the host's handlers do. */
  trustedFunction<Callback>(oFunc: Callback): Callback {
    return oFunc;
  }

  trustPropagatorFunction<Callback>(oFunc: Callback): Callback {
    return oFunc;
  }

  beginPriv(): void {}

  endPriv(): void {}

  /** Like all below, it goes to the handler `viewer`. */
  execMenuItem(...args: unknown[]): void {
    this.session.viewer("app.execMenuItem", args);
  }

  execDialog(...args: unknown[]): unknown {
    return this.session.viewer("app.execDialog", args) ?? "cancel";
  }

  popUpMenu(...args: unknown[]): unknown {
    return this.session.viewer("app.popUpMenu", args) ?? null;
  }

  popUpMenuEx(...args: unknown[]): unknown {
    return this.session.viewer("app.popUpMenuEx", args) ?? null;
  }

  browseForDoc(...args: unknown[]): unknown {
    return this.session.viewer("app.browseForDoc", args);
  }

  mailGetAddrs(...args: unknown[]): unknown {
    return this.session.viewer("app.mailGetAddrs", args);
  }

  listMenuItems(): unknown {
    return this.session.viewer("app.listMenuItems", []) ?? [];
  }

  listToolbarButtons(): unknown {
    return this.session.viewer("app.listToolbarButtons", []) ?? [];
  }

  goBack(): void {
    this.session.viewer("app.goBack", []);
  }

  goForward(): void {
    this.session.viewer("app.goForward", []);
  }

  addMenuItem(...args: unknown[]): void {
    this.session.viewer("app.addMenuItem", args);
  }

  addSubMenu(...args: unknown[]): void {
    this.session.viewer("app.addSubMenu", args);
  }

  hideMenuItem(...args: unknown[]): void {
    this.session.viewer("app.hideMenuItem", args);
  }

  addToolButton(...args: unknown[]): void {
    this.session.viewer("app.addToolButton", args);
  }

  removeToolButton(...args: unknown[]): void {
    this.session.viewer("app.removeToolButton", args);
  }

  hideToolbarButton(...args: unknown[]): void {
    this.session.viewer("app.hideToolbarButton", args);
  }
}
