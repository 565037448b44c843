import { damaged } from "./errors";

/** What was wrong with the input. docs/errors.md explains each code. */
export type ASWarningCode =
  | "bad-action"
  | "bad-annotation"
  | "bad-attachment"
  | "bad-bookmark"
  | "bad-color"
  | "bad-content"
  | "bad-encryption"
  | "bad-font"
  | "bad-form"
  | "bad-header"
  | "bad-image"
  | "bad-metadata"
  | "bad-object"
  | "bad-page"
  | "bad-page-tree"
  | "bad-stream"
  | "bad-stream-length"
  | "bad-structure"
  | "bad-tree"
  | "bad-xref"
  | "missing-cmap"
  | "missing-glyph"
  | "missing-handler"
  | "missing-resource"
  | "script-not-run"
  | "signature-affected"
  | "text-clipped"
  | "too-many-warnings"
  | "truncated"
  | "unknown-field"
  | "xfa-outdated"
  | "xref-rebuilt";

/** A fault in the input that reading recovered from, or a side effect of an edit. */
export interface ASWarning {
  readonly code: ASWarningCode;
  readonly message: string;
  readonly objectNumber?: number;
  /** Position in the file. */
  readonly offset?: number;
}

const MAX_WARNINGS = 1000;

/** The other warnings are about what the caller asked for, and say nothing against the file. */
function isDamage(code: ASWarningCode): boolean {
  return code.startsWith("bad-") || code === "missing-resource" || code === "truncated" || code === "xref-rebuilt";
}

function keyOf({ objectNumber, offset, message }: ASWarning): string {
  return `${objectNumber} ${offset} ${message}`;
}

/** A document's warnings, each one once. */
export class WarningLog {
  readonly warnings: ASWarning[] = [];
  private readonly seen = new Set<string>();

  /** @param forgiving False turns damage into errors. */
  constructor(private readonly forgiving: boolean) {}

  readonly report = (warning: ASWarning): void => {
    const { code, message, objectNumber } = warning;
    if (!this.forgiving && isDamage(code)) {
      const place = objectNumber === undefined ? "" : `Object ${objectNumber}: `;
      const text = message.includes("`repair: false`")
        ? message
        : `${place}${message} Refused under \`repair: false\`.`;
      throw damaged(text, warning);
    }
    const key = keyOf(warning);
    if (this.warnings.length > MAX_WARNINGS || this.seen.has(key)) return;
    this.seen.add(key);
    const isLast = this.warnings.length === MAX_WARNINGS;
    this.warnings.push(isLast ? { code: "too-many-warnings", message: "Further warnings are left out." } : warning);
  };

  /** Takes back a notice that a later edit has made untrue. A full list stays as it is. */
  withdraw(notice: ASWarning): void {
    const key = keyOf(notice);
    if (this.warnings.length > MAX_WARNINGS || !this.seen.delete(key)) return;
    const index = this.warnings.findLastIndex((each) => keyOf(each) === key);
    this.warnings.splice(index, 1);
  }
}
