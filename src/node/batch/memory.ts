// A thread's resourceLimits bound its heap, but not its ArrayBuffers, which is where pixels and streams are.
import { getHeapStatistics } from "node:v8";
import type { Limits } from "../../as/limits";
import { resolveLimits } from "../../as/limits";

const MEGABYTE = 2 ** 20;
const WATCH_INTERVAL_MS = 5;

/** These refuse one buffer that is too large, before it is made. A rendering and its encoding take 8 bytes a pixel. */
export function limitsFor(memoryMb: number, overrides: Partial<Limits> = {}): Readonly<Limits> {
  const given = resolveLimits(overrides);
  const bytes = memoryMb * MEGABYTE;
  return {
    ...given,
    maxStreamBytes: overrides.maxStreamBytes ?? Math.min(given.maxStreamBytes, bytes / 2),
    maxPixels: overrides.maxPixels ?? Math.min(given.maxPixels, bytes / 8),
  };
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
