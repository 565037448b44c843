/** What was wrong with the input. docs/errors.md explains each code. */
export type ASWarningCode =
  | "bad-annotation"
  | "bad-color"
  | "bad-content"
  | "bad-encryption"
  | "bad-font"
  | "bad-header"
  | "bad-image"
  | "bad-metadata"
  | "bad-object"
  | "bad-page"
  | "bad-page-tree"
  | "bad-stream"
  | "bad-stream-length"
  | "bad-tree"
  | "bad-xref"
  | "missing-cmap"
  | "missing-glyph"
  | "missing-resource"
  | "truncated"
  | "xref-rebuilt";

/** A fault in the input that reading recovered from. */
export interface ASWarning {
  readonly code: ASWarningCode;
  readonly message: string;
  readonly objectNumber?: number;
  /** Position in the file. */
  readonly offset?: number;
}
