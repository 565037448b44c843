import { ASError, messageOf } from "../../as/errors";
import type { FileOutcome } from "./messages";

/** A user's module may throw the ASError of another copy of the library. */
export function failure(error: unknown): FileOutcome {
  const isOurs = error instanceof Error && error.name === "ASError" && "code" in error;
  const code = isOurs ? String(error.code) : "batch:crashed";
  return { suffixes: [], warnings: [], error: { code, message: messageOf(error) } };
}

export function outOfMemory(memoryMb: number): FileOutcome {
  const message = `The file needs more than ${memoryMb} MB of memory. Allow more if you trust it.`;
  return { ...failure(new ASError("limit-exceeded", message)), isOutOfMemory: true };
}
