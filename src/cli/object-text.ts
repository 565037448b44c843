// An object for people and for programs to read. Indirect objects inside it appear as references.
import { ByteBuffer } from "../as/byte-buffer";
import { bytesToLatin1 } from "../as/bytes";
import type { CosObj } from "../cos/objects/cos-object";
import type { CosString } from "../cos/objects/cos-string";
import { formatNumber, writeName } from "../cos/syntax/serializer";

const LINE_WIDTH = 100;

const referenceTo = (object: CosObj): string => `${object.objectNumber} ${object.generation} R`;
const hexOf = (string: CosString): string => Buffer.from(string.bytes).toString("hex");

function nameText(name: string): string {
  const out = new ByteBuffer();
  writeName(out, name);
  return bytesToLatin1(out.view());
}

/** Undefined for a string that seems to be binary. */
function readableText(string: CosString): string | undefined {
  const { text, bytes } = string;
  const isMarked = bytes[0] === 0xfe || bytes[0] === 0xef;
  const isBinary = /[^\P{Cc}\t\n\r]|\p{Surrogate}/u.test(text) || (!isMarked && string.hex && /[^ -~]/.test(text));
  return isBinary ? undefined : text;
}

function enclose(open: string, items: string[], close: string, indent: string): string {
  const line = [open, ...items, close].join(" ");
  if (indent.length + line.length <= LINE_WIDTH && !line.includes("\n")) return line;
  return `${open}\n${items.map((item) => `${indent}  ${item}\n`).join("")}${indent}${close}`;
}

/** In PDF syntax, except that text strings are decoded. */
export function toSyntax(object: CosObj, indent = ""): string {
  const inner = (child: CosObj): string => (child.isIndirect ? referenceTo(child) : toSyntax(child, `${indent}  `));
  switch (object.type) {
    case "null":
      return "null";
    case "boolean":
      return String(object.value);
    case "number":
      return formatNumber(object.value);
    case "name":
      return nameText(object.value);
    case "string": {
      const text = readableText(object)
        ?.replace(/[\\()]/g, "\\$&")
        .replaceAll("\n", "\\n")
        .replaceAll("\r", "\\r");
      return text === undefined ? `<${hexOf(object)}>` : `(${text})`;
    }
    case "array":
      return enclose("[", Array.from(object, inner), "]", indent);
    case "dict":
      return enclose(
        "<<",
        Array.from(object, ([key, value]) => `${nameText(key)} ${inner(value)}`),
        ">>",
        indent,
      );
    case "stream":
      return `${toSyntax(object.dict, indent)}\nstream (${object.rawLength} bytes)`;
  }
}

/** Names are "/Name", strings "u:text" or "b:hex" and references "1 0 R", so that no two kinds look alike. */
export function toJson(object: CosObj): unknown {
  const inner = (child: CosObj): unknown => (child.isIndirect ? referenceTo(child) : toJson(child));
  switch (object.type) {
    case "null":
      return null;
    case "name":
      return nameText(object.value);
    case "string": {
      const text = readableText(object);
      return text === undefined ? `b:${hexOf(object)}` : `u:${text}`;
    }
    case "array":
      return Array.from(object, inner);
    case "dict":
      return Object.fromEntries(Array.from(object, ([key, value]) => [nameText(key), inner(value)]));
    case "stream":
      return { dict: toJson(object.dict), length: object.rawLength };
    default:
      return object.value;
  }
}
