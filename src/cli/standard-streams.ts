// The standard streams, read and written synchronously, so that a large PDF is never held twice.
import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { ASError, invalidArgument } from "../as/errors";
import { systemCode, withFile } from "../node/file-errors";

const CHUNK_BYTES = 2 ** 16;
const RETRY_MS = 2;

/** Node, or the program before it, may have made the descriptor non-blocking. */
function patiently(work: () => number): number {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (systemCode(error) === "EOF") return 0;
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export function readStandardInput(): Uint8Array {
  if (isatty(0)) throw invalidArgument("Nothing is piped in.");
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (;;) {
    const count = withFile("read", "the standard input", () => patiently(() => readSync(0, buffer)));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
  }
}

export function writeStandardOutput(bytes: Uint8Array): void {
  withFile("write", "the standard output", () => {
    try {
      for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(1, bytes, done));
    } catch (error) {
      // A reader such as `head` may close the pipe early.
      if (systemCode(error) !== "EPIPE") throw error;
    }
  });
}

export function refuseBytesOnScreen(): void {
  if (isatty(1)) throw invalidArgument("-o - would write binary data to the terminal. Redirect it, or name a file.");
}

/** In raw mode the terminal shows nothing, and leaves editing to us. */
export function askSecret(prompt: string): string {
  const decoder = new TextDecoder();
  const byte = new Uint8Array(1);
  const typed: string[] = [];
  process.stdin.setRawMode(true);
  process.stderr.write(prompt);
  try {
    while (patiently(() => readSync(0, byte)) > 0) {
      const character = decoder.decode(byte, { stream: true });
      if (character === "\r" || character === "\n" || character === "\x04") break;
      if (character === "\x03") throw new ASError("cli:interrupted", "Interrupted.");
      if (character === "\x7f" || character === "\b") typed.pop();
      else if (character === "\x15") typed.length = 0;
      else if (character !== "") typed.push(character);
    }
    return typed.join("");
  } finally {
    process.stdin.setRawMode(false);
    process.stderr.write("\n");
  }
}
