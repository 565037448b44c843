// Embedded file streams (ISO 32000-2, 7.11.4).
import { md5 } from "@noble/hashes/legacy.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { bytesToLatin1 } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosDict } from "../../cos/objects/containers";
import type { CosEntries, CosValue } from "../../cos/objects/cos-object";
import { type CosStream, copyStreamData } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { optionalDate } from "../values/checks";
import { requireMimeType } from "./checks";

/** The keys under which a specification has its path, and /EF its stream, best first. */
export const FILE_KEYS = ["UF", "F", "Unix", "DOS", "Mac"];

export interface FileFacts {
  mimeType?: string;
  created?: Date;
  modified?: Date;
}

export function embeddedStream(spec: CosDict | undefined): CosStream | undefined {
  const streams = spec?.getDict("EF");
  return FILE_KEYS.map((key) => streams?.getStream(key)).find((stream) => stream);
}

export function requireBytes(bytes: Uint8Array): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if (ArrayBuffer.isView(bytes)) return copyStreamData(bytes);
  throw invalidArgument("A file's content is a Uint8Array. Use TextEncoder for text.");
}

/** The entries of /Params that follow from the content. */
export function measure(bytes: Uint8Array): CosEntries {
  return { Size: bytes.length, CheckSum: new CosString(md5(bytes), { hex: true }) };
}

export function createFileStream(doc: CosDoc, bytes: Uint8Array, facts: FileFacts): CosStream {
  const content = requireBytes(bytes);
  const Subtype = facts.mimeType === undefined ? undefined : new CosName(requireMimeType(facts.mimeType));
  const dates = {
    CreationDate: optionalDate(facts.created, "created"),
    ModDate: optionalDate(facts.modified, "modified"),
  };
  const entries = { Type: new CosName("EmbeddedFile"), Subtype, Params: { ...measure(content), ...dates } };
  return doc.createStream(content, { entries });
}

export function setParameter(stream: CosStream, key: string, value: CosValue): void {
  const parameters = stream.dict.getDict("Params");
  if (parameters) parameters.set(key, value);
  else if (value !== undefined) stream.dict.set("Params", { [key]: value });
}

/** Writers also store the digest as 32 hexadecimal digits, or as a text string of 16 characters. */
export function statedChecksum(parameters: CosDict | undefined): string | undefined {
  const stated = parameters?.getString("CheckSum");
  if (!stated?.bytes.length) return undefined;
  if (stated.bytes.length === 16) return bytesToHex(stated.bytes);
  if (/^[\da-f]{32}$/i.test(stated.text)) return stated.text.toLowerCase();
  const narrowed = new CosString(stated.text).bytes;
  return bytesToHex(narrowed.length === 16 ? narrowed : stated.bytes);
}

export function checksumOf(bytes: Uint8Array): string {
  return bytesToHex(md5(bytes));
}

/** File names are often UTF-8 with no byte order mark, which other text almost never is by chance. */
export function fileText(string: CosString): string {
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(bytesToLatin1(string.bytes))) return string.text;
  const text = new TextDecoder().decode(string.bytes);
  return text.includes("\ufffd") ? string.text : text;
}
