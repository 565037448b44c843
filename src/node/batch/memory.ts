// A thread's resourceLimits bound its heap, but not its ArrayBuffers, which is where pixels and streams are.
import { getHeapStatistics } from "node:v8";
import { ASError } from "../../as/errors";
import type { Limits } from "../../as/limits";
import { resolveLimits } from "../../as/limits";

const MEGABYTE = 2 ** 20;
const WATCH_INTERVAL_MS = 5;

/** These refuse one buffer that is too large, before it is made. A rendering takes 4 bytes a pixel. */
export function limitsFor(memoryMb: number, overrides: Partial<Limits> = {}): Readonly<Limits> {
  const given = resolveLimits(overrides);
  const bytes = memoryMb * MEGABYTE;
  return {
    ...given,
    maxStreamBytes: overrides.maxStreamBytes ?? Math.min(given.maxStreamBytes, bytes / 2),
    maxPixels: overrides.maxPixels ?? Math.min(given.maxPixels, bytes / 4),
  };
}

/** An error of the library's says to raise a limit, which here may follow from the memory allowed. */
export function explainLimit(error: unknown, memoryMb: number, limits: Partial<Limits>): unknown {
  if (!(error instanceof ASError) || error.limit === undefined) return error;
  const { limit, code, message } = error;
  const derived = limitsFor(memoryMb)[limit];
  if (limits[limit] !== derived || derived === resolveLimits()[limit]) return error;
  const remedy = `That follows from the ${memoryMb} MB of memory allowed. Allow more if you trust the file.`;
  return new ASError(code, message.replace(/Raise that limit.*$/, remedy));
}

/** A signal that stops the work once the sum of this thread's buffers is too large. Long loops read it often. */
export class MemoryWatch {
  isExceeded = false;
  private nextLook = 0;

  constructor(private readonly memoryMb: number) {}

  get aborted(): boolean {
    const now = Date.now();
    if (!this.isExceeded && now >= this.nextLook) {
      this.nextLook = now + WATCH_INTERVAL_MS;
      this.isExceeded = getHeapStatistics().external_memory > this.memoryMb * MEGABYTE;
    }
    return this.isExceeded;
  }
}
