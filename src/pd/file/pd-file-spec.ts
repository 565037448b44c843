import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames, optionalText, requireText } from "../../as/options";
import type { TaskOptions } from "../../as/task";
import { wrongValue } from "../../as/wording";
import { CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { optionalDate } from "../values/checks";
import { requireOwn, requireSameDocument } from "../values/ownership";
import { requireFileName, requireMimeType } from "./checks";
import {
  checksumOf,
  createFileStream,
  embeddedStream,
  FILE_KEYS,
  fileText,
  measure,
  requireBytes,
  setParameter,
  statedChecksum,
} from "./embedded-file";
import { type FilePathOptions, lastPart, toNativePath, toStoredPath } from "./file-path";

const RELATIONSHIPS = [
  "Source",
  "Data",
  "Alternative",
  "Supplement",
  "EncryptedPayload",
  "FormData",
  "Schema",
  "Unspecified",
] as const;

/** What an associated file is to its document or page (ISO 32000-2, 14.13). Other names have a developer's prefix. */
export type FileRelationship = (typeof RELATIONSHIPS)[number] | `${string}_${string}`;

export interface EmbedFileOptions {
  /** A file name, with no folder. */
  name: string;
  /** Such as "text/xml". */
  mimeType?: string;
  description?: string;
  created?: Date;
  modified?: Date;
  relationship?: FileRelationship;
}

/** A file that travels with an embedded one, such as a plate of a colour separation (7.11.4.2). */
export interface RelatedFile {
  readonly name: string;
  readonly cos: CosStream;
}

/** @internal */
export function relationshipName(relationship: FileRelationship): CosName {
  const isKnown = RELATIONSHIPS.some((each) => each === relationship);
  if (isKnown || (typeof relationship === "string" && /^[^_]+_./.test(relationship))) return new CosName(relationship);
  const allowed = `${RELATIONSHIPS.join(", ")}, or a name with a prefix such as "ACME_Model"`;
  throw wrongValue(`relationship must be one of ${allowed}`, relationship);
}

/** A file specification (ISO 32000-2, 7.11): a path, a URL or an embedded file. It never opens what it names. */
export class PDFileSpec {
  readonly cos: CosDict | CosString;

  constructor(
    readonly doc: PDDoc,
    cos: CosObj,
  ) {
    requireDoc(doc, "PDFileSpec");
    if (!(cos instanceof CosDict || cos instanceof CosString)) {
      throw invalidArgument("A file specification is a CosString or a CosDict.");
    }
    requireOwn(doc, cos, "The object");
    this.cos = cos;
  }

  /** @internal Undefined for an object that is no specification. */
  static from(doc: PDDoc, cos: CosObj | undefined): PDFileSpec | undefined {
    return cos?.type === "dict" || cos?.type === "string" ? new PDFileSpec(doc, cos) : undefined;
  }

  /** Names a file outside the document. With `relativeTo`, an absolute path is stored as a relative one. */
  static fromPath(doc: PDDoc, path: string, options: FilePathOptions = {}): PDFileSpec {
    requireDoc(doc, "PDFileSpec.fromPath");
    const stored = toStoredPath(path, options);
    return new PDFileSpec(doc, doc.cos.add({ Type: new CosName("Filespec"), F: stored, UF: stored }));
  }

  /** Characters that a URL cannot hold are percent-encoded (7.11.5). */
  static fromURL(doc: PDDoc, url: string): PDFileSpec {
    requireDoc(doc, "PDFileSpec.fromURL");
    if (requireText(url, "url") === "" || /\p{Surrogate}/u.test(url)) throw invalidArgument("url must be a URL.");
    const F = url.replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
    return new PDFileSpec(doc, doc.cos.add({ Type: new CosName("Filespec"), FS: new CosName("URL"), F }));
  }

  /** Stores a file, with its size and checksum, for an annotation or a clip to use. `doc.attachments` also lists it. */
  static embed(doc: PDDoc, bytes: Uint8Array, options: EmbedFileOptions): PDFileSpec {
    requireDoc(doc, "PDFileSpec.embed");
    checkOptionNames(options, ["name", "mimeType", "description", "created", "modified", "relationship"], "file");
    const name = requireFileName(options.name);
    const Desc = optionalText(options.description, "description");
    const AFRelationship = options.relationship === undefined ? undefined : relationshipName(options.relationship);
    const stream = createFileStream(doc.cos, bytes, options);
    const EF = { F: stream, UF: stream };
    return new PDFileSpec(
      doc,
      doc.cos.add({ Type: new CosName("Filespec"), F: name, UF: name, Desc, AFRelationship, EF }),
    );
  }

  /** The last part of the path. It is the PDF's text: do not use it as a name on disk unchecked. */
  get name(): string {
    const { url } = this;
    if (url === undefined) return lastPart(this.stored ?? "");
    const last = url.split(/[?#]/, 1)[0].split("/").at(-1) ?? "";
    try {
      return decodeURIComponent(last);
    } catch {
      return last;
    }
  }

  /** The device-independent path, such as "/c/docs/a.pdf" or "../a.pdf". Undefined for a URL. */
  get path(): string | undefined {
    return this.fileSystem === "URL" ? undefined : this.stored;
  }

  get url(): string | undefined {
    return this.fileSystem === "URL" ? this.stored : undefined;
  }

  /** /FS. The standard defines only "URL". */
  get fileSystem(): string | undefined {
    return this.dict?.getName("FS");
  }

  /** The path as a platform writes it. Undefined for a URL, and for a path that the platform cannot spell. */
  toPath(options: FilePathOptions = {}): string | undefined {
    return toNativePath(this.path, options);
  }

  get description(): string | undefined {
    return this.dict?.getText("Desc");
  }

  set description(text: string | undefined) {
    this.requireDict().set("Desc", optionalText(text, "description"));
  }

  /** Set it with `doc.attachments.associate`, which also lists the file where the standard asks. */
  get relationship(): string | undefined {
    return this.dict?.getName("AFRelationship");
  }

  /** Whether the file changes often, so that viewers must not keep a copy. */
  get isVolatile(): boolean {
    return this.dict?.getBoolean("V") ?? false;
  }

  get isEmbedded(): boolean {
    return this.stream !== undefined;
  }

  /** The embedded file's stream. */
  get stream(): CosStream | undefined {
    return embeddedStream(this.dict);
  }

  get mimeType(): string | undefined {
    return this.stream?.dict.getName("Subtype") ?? this.stream?.dict.getText("Subtype");
  }

  set mimeType(type: string | undefined) {
    this.requireStream().dict.set("Subtype", type === undefined ? null : new CosName(requireMimeType(type)));
  }

  /** The number of bytes, as the PDF states it. Nothing is decoded. */
  get size(): number | undefined {
    const size = this.parameters?.getNumber("Size") ?? this.stream?.dict.getNumber("DL");
    return size !== undefined && Number.isInteger(size) && size >= 0 ? size : undefined;
  }

  get created(): Date | undefined {
    return this.parameters?.getDate("CreationDate");
  }

  set created(date: Date | undefined) {
    setParameter(this.requireStream(), "CreationDate", optionalDate(date, "created"));
  }

  get modified(): Date | undefined {
    return this.parameters?.getDate("ModDate");
  }

  set modified(date: Date | undefined) {
    setParameter(this.requireStream(), "ModDate", optionalDate(date, "modified"));
  }

  /** The MD5 digest that the PDF states, in hexadecimal. */
  get checksum(): string | undefined {
    return statedChecksum(this.parameters);
  }

  /** Undefined if none is stated. It shows damage, not forgery: whoever changes the file can change the digest. */
  matchesChecksum(options: TaskOptions = {}): boolean | undefined {
    const { checksum } = this;
    return checksum === undefined ? undefined : checksum === checksumOf(this.getBytes(options));
  }

  /** The embedded file. Throws `not-found` if the specification only names one. */
  getBytes(options: TaskOptions = {}): Uint8Array<ArrayBuffer> {
    const stream = this.requireStream();
    try {
      return stream.getBytes(options);
    } catch (error) {
      if (!(error instanceof ASError)) throw error;
      const message = `The file ${JSON.stringify(this.name)} cannot be read. ${error.message}`;
      throw new ASError(error.code, message, { cause: error, limit: error.limit });
    }
  }

  /** Replaces the embedded file, its size and its checksum. The dates stay. */
  setBytes(bytes: Uint8Array): void {
    const stream = this.requireStream();
    const content = requireBytes(bytes);
    stream.setBytes(content);
    for (const [key, value] of Object.entries(measure(content))) setParameter(stream, key, value);
    // Another platform's stream would keep the old content.
    const streams = this.dict?.getDict("EF");
    for (const key of FILE_KEYS) if (streams?.has(key)) streams.set(key, stream);
  }

  get relatedFiles(): RelatedFile[] {
    const lists = this.dict?.getDict("RF");
    const list = FILE_KEYS.map((key) => lists?.getArray(key)).find((each) => each);
    const files: RelatedFile[] = [];
    for (let i = 0; list && i < list.length; i += 2) {
      const [name, cos] = [list.getString(i), list.getStream(i + 1)];
      if (name && cos) files.push({ name: fileText(name), cos });
    }
    return files;
  }

  addRelatedFile(name: string, bytes: Uint8Array): RelatedFile {
    this.requireStream();
    const dict = this.requireDict();
    const file = { name: requireFileName(name), cos: createFileStream(this.doc.cos, bytes, {}) };
    const list = [...this.relatedFiles, file].flatMap((each) => [each.name, each.cos]);
    const keys = FILE_KEYS.filter((key) => dict.getDict("EF")?.has(key));
    dict.set("RF", Object.fromEntries(keys.map((key) => [key, list])));
    return file;
  }

  /** @internal */
  get dict(): CosDict | undefined {
    return this.cos instanceof CosDict ? this.cos : undefined;
  }

  /** @internal */
  requireDict(): CosDict {
    if (this.dict) return this.dict;
    throw invalidArgument("This file specification is only a string. PDFileSpec.fromPath makes one that holds more.");
  }

  private get stored(): string | undefined {
    const { cos } = this;
    if (cos instanceof CosString) return fileText(cos);
    return FILE_KEYS.map((key) => cos.getString(key))
      .map((string) => string && fileText(string))
      .find((text) => text);
  }

  private get parameters(): CosDict | undefined {
    return this.stream?.dict.getDict("Params");
  }

  private requireStream(): CosStream {
    const { stream } = this;
    if (stream) return stream;
    throw new ASError("not-found", `The file ${JSON.stringify(this.name)} is not embedded. Check isEmbedded first.`);
  }
}

/** @internal A specification that a caller gave. */
export function ownFile(doc: PDDoc, file: PDFileSpec): PDFileSpec {
  if (!(file instanceof PDFileSpec)) throw invalidArgument("Expected a PDFileSpec.");
  return requireSameDocument(doc, file, "file");
}
