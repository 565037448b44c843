// The worker's entry point. It opens the file at its first call, and answers one call at a time.
import { ASError, type ByteInput, PDDoc } from "cospdf";
import { cjkCMaps } from "cospdf/cjk";
import type { CallMessage, Calls, ReplyMessage } from "../protocol";
import { callsOn } from "./calls";

const MAX_WHOLE_FILE_BYTES = 2 ** 26;
const LIMITS = { maxStreamBytes: 2 ** 28 };

/** A large file stays on the disk, and only the parts that are used are read. */
function inputOf(file: File): ByteInput {
  const read = (offset: number, length: number): Uint8Array =>
    new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(offset, offset + length)));
  return file.size > MAX_WHOLE_FILE_BYTES ? { length: file.size, read } : read(0, file.size);
}

let doc: PDDoc | undefined;
let calls: Calls | undefined;
let warningsSent = 0;

async function answer({ source, name, args }: CallMessage): Promise<Omit<ReplyMessage, "warnings">> {
  try {
    doc ??= PDDoc.open(inputOf(source.file), { password: source.password, cmaps: cjkCMaps, limits: LIMITS });
    calls ??= callsOn(doc);
    return { result: await Reflect.apply(calls[name], undefined, args) };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { error: { code: error instanceof ASError ? error.code : "failed", message } };
  }
}

addEventListener("message", async ({ data }: MessageEvent<CallMessage>) => {
  const outcome = await answer(data);
  const warnings = doc?.warnings.slice(warningsSent) ?? [];
  warningsSent += warnings.length;
  const transfer = outcome.result instanceof ImageData ? [outcome.result.data.buffer] : [];
  postMessage({ ...outcome, warnings } satisfies ReplyMessage, { transfer });
});
