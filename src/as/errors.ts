import type { Limits } from "./limits";

/** Why a call failed. docs/errors.md explains each code. */
export type ASErrorCode =
  | "aborted"
  | "already-contained"
  | "closed"
  | "damaged"
  | "empty-file"
  | "incremental-refused"
  | "invalid-argument"
  | "io"
  | "limit-exceeded"
  | "missing-glyph"
  | "not-found"
  | "not-pdf"
  | "password-incorrect"
  | "password-required"
  | "timeout"
  | "unsupported"
  | "wrong-document";

/** A caller's own code, such as `"acme:quota"`. The library's codes never hold a colon, so the two cannot clash. */
export type ASCustomErrorCode = `${string}:${string}`;

export interface ASErrorOptions {
  cause?: unknown;
  /** The limit that was passed, for `limit-exceeded`. */
  limit?: keyof Limits | undefined;
  /** The full name of the form field that the error is about. */
  field?: string | undefined;
}

/** The one class of error that the library throws. */
export class ASError extends Error {
  override readonly name = "ASError";
  readonly limit: keyof Limits | undefined;
  /** The full name, as it was given, if the error is about one form field's name or value. */
  readonly field: string | undefined;

  constructor(
    readonly code: ASErrorCode | ASCustomErrorCode,
    message: string,
    options: ASErrorOptions = {},
  ) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    this.limit = options.limit;
    this.field = options.field;
  }
}

export function damaged(message: string, cause?: unknown): ASError {
  return new ASError("damaged", message, cause === undefined ? {} : { cause });
}

export function invalidArgument(message: string): ASError {
  return new ASError("invalid-argument", message);
}

export function invalidField(field: string, message: string): ASError {
  return new ASError("invalid-argument", message, { field });
}

/** Puts what a general check refuses down to one form field. */
export function aboutField<Result>(field: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof ASError) || error.code !== "invalid-argument" || error.field !== undefined) throw error;
    throw invalidField(field, `Field "${field}": ${error.message}`);
  }
}

/** Whether an error concerns one object's data, so that work can go on without that object. */
export function isRecoverable(error: unknown): error is ASError {
  return error instanceof ASError && (error.code === "damaged" || error.code === "unsupported");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
