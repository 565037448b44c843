import { concatBytes, NO_BYTES } from "../../as/bytes";
import type { Task } from "../../as/task";
import { CosArray, type CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";

/** Empty, with a warning, if the stream is damaged. */
export function decodeContent(stream: CosStream, task: Task): Uint8Array {
  return task.about(stream.objectNumber).attempt("bad-stream", () => stream.decode(task).bytes) ?? NO_BYTES;
}

/** What a page's /Contents lists. */
export function contentParts(page: CosDict): Direct[] {
  const contents = page.direct("Contents");
  if (contents instanceof CosArray) return contents.slots.map(resolveSlot);
  return page.slots.has("Contents") ? [contents] : [];
}

/** A page's streams count as one, with white space between them (ISO 32000-2, 7.7.3.3). */
export function pageContent(page: CosDict, task: Task): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  for (const stream of contentParts(page)) {
    if (stream instanceof CosStream) {
      const bytes = decodeContent(stream, task);
      length += bytes.length + 1;
      task.enforce("maxStreamBytes", length - 1, "The content of a page");
      parts.push(bytes, Uint8Array.of(10));
    } else task.warn("bad-page", "Some of a page's content is missing.");
  }
  return parts.length === 2 ? parts[0] : concatBytes(parts);
}
