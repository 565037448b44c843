import { invalidArgument } from "../../as/errors";
import { clamp } from "../../as/geometry";
import { bytesToHex } from "../../as/hex";
import type { PDDocInfo } from "../../pd/document/pd-doc-info";
import { recordOver } from "../engine/script-object";
import { toNumber, toText } from "../util/arguments";
import { DocBase } from "./doc-base";

/** The document's information. The standard keys can be written in any case, and other keys are the document's own. */
export interface JSInfo extends Record<string, string | Date | undefined> {
  Title?: string;
  Author?: string;
  Subject?: string;
  Keywords?: string;
  Creator?: string;
  Producer?: string;
  CreationDate?: Date;
  ModDate?: Date;
  Trapped?: string;
}

const STANDARD_KEYS = [
  "Title",
  "Author",
  "Subject",
  "Keywords",
  "Creator",
  "Producer",
  "CreationDate",
  "ModDate",
  "Trapped",
];

function infoOver(info: PDDocInfo): JSInfo {
  const keyOf = (name: string): string => STANDARD_KEYS.find((key) => key.toLowerCase() === name.toLowerCase()) ?? name;
  const get = (name: string): unknown => {
    const key = keyOf(name);
    return key === "CreationDate" ? info.created : key === "ModDate" ? info.modified : info.get(key);
  };
  return recordOver({
    keys: () => [...new Set([...STANDARD_KEYS, ...(info.cos?.keys() ?? [])])].filter((key) => get(key) !== undefined),
    get,
    set: (name, value) => {
      if (value instanceof Date && Number.isNaN(value.getTime()))
        throw invalidArgument(`info.${name} needs a valid date.`);
      const text = value instanceof Date ? value.toISOString() : toText(value);
      info.set(keyOf(name), value === undefined || value === null ? undefined : text);
    },
    delete: (name) => info.set(keyOf(name), undefined),
  });
}

export abstract class DocInfo extends DocBase {
  /** What a viewer would keep. It does not go into the file. */
  private readonly view = { pageNum: 0, zoom: 100, zoomType: "NoVary", delay: false, disclosed: false };
  private declared: { isDirty: boolean; editCount: number } | undefined = undefined;

  get info(): JSInfo {
    const { info } = this.session.doc;
    return this.session.viewOf(info, () => infoOver(info));
  }

  get title(): string {
    return this.info.Title ?? "";
  }

  set title(text: string) {
    this.info.Title = text;
  }

  get author(): string {
    return this.info.Author ?? "";
  }

  set author(text: string) {
    this.info.Author = text;
  }

  get subject(): string {
    return this.info.Subject ?? "";
  }

  set subject(text: string) {
    this.info.Subject = text;
  }

  get keywords(): string {
    return this.info.Keywords ?? "";
  }

  set keywords(text: string) {
    this.info.Keywords = text;
  }

  get creator(): string {
    return this.info.Creator ?? "";
  }

  get producer(): string {
    return this.info.Producer ?? "";
  }

  get creationDate(): Date | undefined {
    return this.info.CreationDate;
  }

  get modDate(): Date | undefined {
    return this.info.ModDate;
  }

  /** The XMP packet. */
  get metadata(): string {
    return this.session.doc.info.xmp ?? "";
  }

  set metadata(xml: string) {
    this.session.doc.info.xmp = toText(xml);
  }

  /** The two parts of the file's identifier, in hexadecimal. */
  get docID(): string[] {
    return (this.session.doc.cos.id ?? []).map(bytesToHex);
  }

  get path(): string {
    return this.session.options.path ?? "";
  }

  get documentFileName(): string {
    return this.path.split(/[/\\]/).at(-1) ?? "";
  }

  get URL(): string {
    return this.path.startsWith("/") ? `file://${this.path.split("/").map(encodeURIComponent).join("/")}` : this.path;
  }

  get baseURL(): string {
    return this.session.doc.viewerPreferences.baseURI ?? "";
  }

  set baseURL(url: string) {
    this.session.doc.viewerPreferences.baseURI = toText(url) || undefined;
  }

  get filesize(): number {
    return this.session.doc.cos.revisions.at(-1)?.length ?? 0;
  }

  get securityHandler(): string | null {
    return this.session.doc.cos.encryption ? "Standard" : null;
  }

  /** What is set holds until the next edit. */
  get dirty(): boolean {
    const { cos } = this.session.doc;
    return this.declared?.editCount === cos.store.editCount ? this.declared.isDirty : cos.isModified;
  }

  set dirty(isDirty: boolean) {
    this.declared = { isDirty: Boolean(isDirty), editCount: this.session.doc.cos.store.editCount };
  }

  get external(): boolean {
    return false;
  }

  get pageNum(): number {
    return this.view.pageNum;
  }

  set pageNum(index: number) {
    this.view.pageNum = clamp(Math.trunc(toNumber(index)) || 0, 0, Math.max(0, this.session.doc.numPages - 1));
  }

  get zoom(): number {
    return this.view.zoom;
  }

  set zoom(percent: number) {
    this.view.zoom = clamp(toNumber(percent) || 100, 8.33, 6400);
  }

  get zoomType(): string {
    return this.view.zoomType;
  }

  set zoomType(type: string) {
    this.view.zoomType = toText(type);
  }

  /** Appearances are stored at once, whatever it is. */
  get delay(): boolean {
    return this.view.delay;
  }

  set delay(delay: boolean) {
    this.view.delay = Boolean(delay);
  }

  get disclosed(): boolean {
    return this.view.disclosed;
  }

  set disclosed(disclosed: boolean) {
    this.view.disclosed = Boolean(disclosed);
  }
}
