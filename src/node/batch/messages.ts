// What passes between the runner and its threads.
import type { Limits } from "../../as/limits";
import type { AVSequenceDefinition } from "../../av/av-sequence";
import type { BatchResult } from "./batch-types";

/** What a thread is told once. */
export interface WorkerPlan {
  readonly definition: AVSequenceDefinition;
  readonly modules: readonly string[];
  readonly baseFolder: string;
  readonly secrets: Readonly<Record<string, string | undefined>>;
  readonly password: string | undefined;
  readonly systemFonts: boolean;
  readonly memoryMb: number;
  readonly limits: Partial<Limits>;
}

export interface FileJob {
  readonly input: string;
  /** The path of the first output until it is complete, without its number. */
  readonly draft: string;
}

/** Output N is at `draftPath(job, N)`. */
export interface FileOutcome extends Pick<BatchResult, "warnings" | "error"> {
  readonly suffixes: readonly string[];
  readonly isOutOfMemory?: boolean;
}

export function draftPath({ draft }: FileJob, index: number): string {
  return `${draft}.${index}`;
}
