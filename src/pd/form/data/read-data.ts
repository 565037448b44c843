import { plainBytes } from "../../../as/byte-source";
import { bytesToLatin1, latin1ToBytes } from "../../../as/bytes";
import { ASError, damaged, invalidArgument } from "../../../as/errors";
import type { Task } from "../../../as/task";
import { decodeXmlBytes } from "../../../codec/xml/decode-xml";
import type { ImportedField } from "./datum";
import { readFdf } from "./fdf";
import { readJson } from "./json";
import { readXfdf } from "./xfdf";

const FDF_START = /^(?:\xef\xbb\xbf)?\s*%FDF-/;
const OTHER_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["'](?!utf)/i;

/** A guess at a code page would put wrong letters into the form without a word. */
function decode(bytes: Uint8Array, start: string): string {
  const isWide = /^(?:\xfe\xff|\xff\xfe|\0|.\0)/s.test(start);
  if (isWide || OTHER_ENCODING.test(start)) return decodeXmlBytes(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    throw damaged("The data is in neither UTF-8 nor UTF-16. Save it as UTF-8.", error);
  }
}

function readText(source: string, task: Task): ImportedField[] {
  const text = source.trimStart();
  if (text.startsWith("<")) return readXfdf(text, task);
  if (text.startsWith("{")) return readJson(text, task);
  if (text === "") throw new ASError("empty-file", "The form data is empty.");
  if (!text.startsWith("%FDF-"))
    throw new ASError("unsupported", "The data is not FDF, XFDF or a JSON object of names and values.");
  // A text with nothing past Latin-1 may be bytes, one to a character.
  return readFdf(/[^\0-\xff]/.test(text) ? new TextEncoder().encode(text) : latin1ToBytes(text), task);
}

/** Tells FDF, XFDF and JSON apart by how they start. */
export function readData(data: Uint8Array | ArrayBuffer | string, task: Task): ImportedField[] {
  if (typeof data === "string") return readText(data, task);
  if (!ArrayBuffer.isView(data) && !(data instanceof ArrayBuffer)) {
    throw invalidArgument("Form data is the bytes or the text of an FDF, XFDF or JSON file. For an object, use fill.");
  }
  const bytes = ArrayBuffer.isView(data) ? plainBytes(data) : new Uint8Array(data);
  const start = bytesToLatin1(bytes.subarray(0, 256));
  if (start.startsWith("%PDF-")) throw new ASError("unsupported", "The data is a PDF. Export its form's data first.");
  if (FDF_START.test(start)) return readFdf(bytes.subarray(start.indexOf("%")), task);
  return readText(decode(bytes, start), task);
}
