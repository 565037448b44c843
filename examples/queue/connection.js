import { Redis } from "ioredis";

export const QUEUE_NAME = "cospdf";

export function connect() {
  if (!process.env.REDIS_URL) throw new Error("Set REDIS_URL, such as redis://127.0.0.1:6379.");
  // BullMQ wants commands to wait for a lost connection, not to fail.
  return new Redis(process.env.REDIS_URL, { maxRetriesPerRequest: null });
}
