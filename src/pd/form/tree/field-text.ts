// The values of fields as text, in whatever form a file has them.

import { NO_BYTES } from "../../../as/bytes";
import type { Task } from "../../../as/task";
import { decodeXmlBytes } from "../../../codec/xml/decode-xml";
import type { Direct } from "../../../cos/objects/cos-object";
import { CosStream } from "../../../cos/objects/cos-stream";
import { CosString } from "../../../cos/objects/cos-string";
import { CosName } from "../../../cos/objects/scalars";
import { decodeTextString } from "../../../cos/objects/text-string";
import { itemsIn } from "../../cos-access";

/** Some writers store a name or a number where a string belongs. */
export function textOf(value: Direct): string | undefined {
  if (value instanceof CosString) return value.text;
  if (typeof value === "string") return new CosName(value).text;
  return typeof value === "number" ? String(value) : undefined;
}

/** A value of a field: a text, a stream of text, or an array of texts. */
export function textsOf(value: Direct, task: Task): string[] {
  if (value instanceof CosStream)
    return [decodeTextString(task.attempt("bad-form", () => value.decode(task).bytes) ?? NO_BYTES)];
  const items = itemsIn(value);
  return items.flatMap((item) => textOf(item) ?? []);
}

/** Rich text in a stream is XML, in an encoding of XML. */
export function richTextOf(value: Direct, task: Task): string | undefined {
  if (!(value instanceof CosStream)) return textOf(value);
  return task.attempt("bad-form", () => decodeXmlBytes(value.decode(task).bytes));
}
