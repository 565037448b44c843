import type { Limits } from "../../as/limits";
import type { ASWarning } from "../../as/warnings";
import type { AVSequence, AVSequenceDefinition } from "../../av/av-sequence";

/** A sequence, or a sequence file's content, text or bytes. */
export type SequenceSource = AVSequence | AVSequenceDefinition | string | Uint8Array;

export interface BatchOptions {
  /** Gets the outputs, in a copy of the inputs' folder tree. It is made if it is not there. */
  outputFolder: string;
  /** The folder that `outputFolder` mirrors. The default is the deepest one that holds all inputs. */
  inputFolder?: string;
  /** Worker threads. The default is one for each core. */
  jobs?: number;
  /** Does files whose outputs are up to date too. */
  force?: boolean;
  /** For each file. Its thread is then ended. The default is 120,000. */
  timeoutMs?: number;
  /** For each thread's heap, and as much again for its buffers. The default is 1024. */
  memoryMb?: number;
  /** Replace those that follow from `memoryMb`. */
  limits?: Partial<Limits>;
  /** Ends the threads, and makes the loop throw `aborted`. */
  signal?: {
    readonly aborted: boolean;
    readonly reason?: unknown;
    addEventListener(type: "abort", listener: () => void): void;
    removeEventListener(type: "abort", listener: () => void): void;
  };
  /** The paths of modules whose default export is a command handler, or a list of them. */
  modules?: readonly string[];
  /** Opens the inputs that need one. */
  password?: string;
  /** The values of secret parameters. One that is not here is taken from a variable such as COSPDF_USER_PASSWORD. */
  secrets?: Readonly<Record<string, string | undefined>>;
  /** Where relative paths in the sequence start. The default is the current folder. */
  baseFolder?: string;
  /** False leaves this computer's fonts unused. */
  systemFonts?: boolean;
}

/** What came of one file. It can be written as JSON. */
export interface BatchResult {
  readonly input: string;
  /** A file is "skipped" if its outputs are up to date. */
  readonly status: "done" | "skipped" | "failed";
  /** Paths. A file that failed has none. */
  readonly outputs: readonly string[];
  readonly warnings: readonly ASWarning[];
  /** The code is an ASError's, or else "batch:crashed" or "batch:conflict". */
  readonly error?: { readonly code: string; readonly message: string };
  readonly durationMs: number;
}
