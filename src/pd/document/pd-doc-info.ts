import { ASError, invalidArgument, isRecoverable } from "../../as/errors";
import { oneOf, requireText } from "../../as/options";
import { Task } from "../../as/task";
import { wrongValue } from "../../as/wording";
import { decodeXmlBytes } from "../../codec/xml/decode-xml";
import { appendContent, applyEdits } from "../../codec/xml/edit-xml";
import { childElements } from "../../codec/xml/xml-tree";
import { readXmp, updateXmp, type XmpField } from "../../codec/xmp/xmp";
import { declare, encodePacket, parsePacket, RDF, withDescription, type XmpPacket } from "../../codec/xmp/xmp-packet";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { optional } from "../values/checks";

/** The XMP property that mirrors each key (ISO 32000-2, 14.3.3). */
const XMP_FIELDS: ReadonlyMap<string, XmpField> = new Map([
  ["Title", "title"],
  ["Author", "author"],
  ["Subject", "subject"],
  ["Keywords", "keywords"],
  ["Creator", "creator"],
  ["Producer", "producer"],
  ["CreationDate", "created"],
  ["ModDate", "modified"],
  ["Trapped", "trapped"],
]);

/**
 * The document's title, author and the like. A value comes from the Info dictionary, or else from the XMP metadata.
 * Setting one changes both, and undefined removes it from both.
 */
export class PDDocInfo {
  /** @internal */
  constructor(private readonly doc: CosDoc) {}

  /** The Info dictionary, if there is one. */
  get cos(): CosDict | undefined {
    return this.doc.trailer.getDict("Info");
  }

  get title(): string | undefined {
    return this.get("Title");
  }

  set title(text: string | undefined) {
    this.set("Title", optional(requireText, text, "title"));
  }

  get author(): string | undefined {
    return this.get("Author");
  }

  set author(text: string | undefined) {
    this.set("Author", optional(requireText, text, "author"));
  }

  get subject(): string | undefined {
    return this.get("Subject");
  }

  set subject(text: string | undefined) {
    this.set("Subject", optional(requireText, text, "subject"));
  }

  get keywords(): string | undefined {
    return this.get("Keywords");
  }

  set keywords(text: string | undefined) {
    this.set("Keywords", optional(requireText, text, "keywords"));
  }

  /** The program in which the document was written. */
  get creator(): string | undefined {
    return this.get("Creator");
  }

  set creator(text: string | undefined) {
    this.set("Creator", optional(requireText, text, "creator"));
  }

  /** The program that made the PDF. */
  get producer(): string | undefined {
    return this.get("Producer");
  }

  set producer(text: string | undefined) {
    this.set("Producer", optional(requireText, text, "producer"));
  }

  get created(): Date | undefined {
    return this.getDate("CreationDate");
  }

  set created(date: Date | undefined) {
    this.setDate("CreationDate", date);
  }

  /** Saving does not set it. */
  get modified(): Date | undefined {
    return this.getDate("ModDate");
  }

  set modified(date: Date | undefined) {
    this.setDate("ModDate", date);
  }

  /** The XMP packet, as XML. Setting it leaves the Info dictionary as it is. */
  get xmp(): string | undefined {
    const stream = this.doc.root.getStream("Metadata");
    const task = this.doc.store.task().about(stream?.objectNumber);
    return stream && task.attempt("bad-metadata", () => decodeXmlBytes(stream.decode(task).bytes));
  }

  set xmp(xml: string | undefined) {
    if (xml === undefined) this.doc.root.delete("Metadata");
    else setMetadata(this.doc, encodePacket(this.checkedPacket(xml).text));
  }

  /** Adds `rdf:Description` elements to the XMP packet. Where there is none, one is made from the Info dictionary. */
  addXMP(descriptions: string): void {
    const wrapped = `<rdf:RDF xmlns:rdf="${RDF}">${descriptions}</rdf:RDF>`;
    const given = this.checkedPacket(wrapped);
    const count = given.root.end === wrapped.length ? childElements(given.root).length : 0;
    if (count === 0 || count !== given.descriptions.length) {
      throw invalidArgument("addXMP takes rdf:Description elements, as a string.");
    }
    const stream = this.doc.root.getStream("Metadata");
    const task = this.doc.store.task().about(stream?.objectNumber);
    const bytes = stream ? stream.decode(task).bytes : updateXmp(undefined, this.mirroredValues(), task);
    const { text, rdf, root } = withDescription(parsePacket(decodeXmlBytes(bytes), task), task);
    const parent = rdf ?? root;
    const declaration = declare(parent.scope, ["rdf"]);
    const markup = given.descriptions
      .map(({ start, end }) => `\n  ${given.text.slice(start, end)}`)
      .map((each) => (/^[^>]*xmlns:rdf\s*=/.test(each) ? each : each.replace(/<[^\s/>]+/, `$&${declaration}`)));
    setMetadata(this.doc, encodePacket(applyEdits(text, [appendContent(text, parent, markup.join(""))])));
  }

  /** The text at any key of the Info dictionary, such as "Title" or one of your own. */
  get(key: string): string | undefined {
    const value = this.cos?.get(key);
    return value?.type === "string" || value?.type === "name" ? value.text : this.fromXmp(key);
  }

  set(key: string, text: string | undefined): void {
    if (typeof key !== "string") throw invalidArgument("A key is a string, without its slash.");
    if (text === undefined || text === null) this.write(key, null, null);
    else if (typeof text !== "string") throw invalidArgument(`${key} must be a string.`);
    else if (key === "Trapped") this.write(key, new CosName(oneOf(text, ["True", "False", "Unknown"], key)), text);
    else if (key === "CreationDate" || key === "ModDate") this.setDate(key, new CosString(text).date ?? new Date(text));
    else this.write(key, text, text);
  }

  private checkedPacket(xml: string): XmpPacket {
    if (typeof xml !== "string" || xml.trim() === "") throw invalidArgument("XMP is XML, as a string.");
    const refuse = (message: string, cause?: unknown): never => {
      throw new ASError("invalid-argument", `The XMP is not valid. ${message}`, { cause });
    };
    try {
      return parsePacket(xml, new Task(this.doc.store.limits, ({ message }) => refuse(message)));
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      return refuse(error.message, error);
    }
  }

  private mirroredValues(): Partial<Record<XmpField, string>> {
    const values: Partial<Record<XmpField, string>> = {};
    for (const [key, field] of XMP_FIELDS) {
      values[field] = key.endsWith("Date") ? this.getDate(key)?.toISOString().replace(/\.\d+/, "") : this.get(key);
    }
    return values;
  }

  private getDate(key: string): Date | undefined {
    // A time with no zone counts as UTC here too, where Date would take it as local.
    const date = this.cos?.getDate(key) ?? new Date(this.fromXmp(key)?.replace(/T[\d:.]+$/, "$&Z") ?? Number.NaN);
    return Number.isNaN(date.getTime()) ? undefined : date;
  }

  private setDate(key: string, date: Date | undefined): void {
    if (date === undefined || date === null) this.write(key, null, null);
    else if (!(date instanceof Date))
      throw wrongValue(`${key === "ModDate" ? "modified" : "created"} must be a Date`, date);
    else this.write(key, new CosString(date), `${date.toISOString().slice(0, 19)}Z`);
  }

  private fromXmp(key: string): string | undefined {
    const field = XMP_FIELDS.get(key);
    const stream = field && this.doc.root.getStream("Metadata");
    if (!field || !stream) return undefined;
    const { store } = this.doc;
    const task = store.task().about(stream.objectNumber);
    return store.derive(XMP_VALUES, stream, () =>
      task.attempt("bad-metadata", () => readXmp(stream.decode(task).bytes, task)),
    )?.[field];
  }

  private write(key: string, value: CosValue, mirrored: string | null): void {
    const { doc } = this;
    const field = XMP_FIELDS.get(key);
    const stream = doc.root.getStream("Metadata");
    // PDF 2.0 wants these values in XMP, so there a packet is made if there is none.
    if (field && (stream || (mirrored !== null && doc.version >= "2.0"))) {
      const task = doc.store.task().about(stream?.objectNumber);
      const packet = task.attempt("bad-metadata", () =>
        updateXmp(stream?.decode(task).bytes, { [field]: mirrored }, task),
      );
      if (packet) setMetadata(doc, packet);
    }
    if (!this.cos && value !== null) doc.trailer.set("Info", doc.add({}));
    this.cos?.set(key, value);
  }
}

const XMP_VALUES = { weigh: (): number => 1024 };

/** Stores the document's XMP packet, with no filter, so that programs that know no PDF can find it. */
function setMetadata(doc: CosDoc, packet: Uint8Array): void {
  const stream = doc.root.getStream("Metadata");
  const entries = { Type: new CosName("Metadata"), Subtype: new CosName("XML") };
  if (stream) stream.setBytes(packet, []);
  else doc.root.set("Metadata", doc.createStream(packet, { entries, filters: [] }));
}
