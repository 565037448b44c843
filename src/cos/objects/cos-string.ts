import { plainBytes } from "../../as/byte-source";
import { compareBytes } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import { type CosObj, CosObjBase, type Direct } from "./cos-object";
import { formatDate, parseDate } from "./date";
import { decodeTextString, encodeTextString } from "./text-string";

const LONG_TEXT_BYTES = 1024;
/** Decoded once, so that a long string which many objects share is in memory once. */
const longTexts = new WeakMap<CosString, string>();

/** A string of bytes, which may hold text or a date (ISO 32000-2, 7.3.4 and 7.9). It never changes. */
export class CosString extends CosObjBase {
  /** Decrypted. Do not change them. */
  readonly bytes: Uint8Array;
  /** Whether it is written as `<hex digits>`. */
  readonly hex: boolean;

  /** @param value Text is stored in PDFDocEncoding if it fits, else in UTF-16. Bytes are copied. */
  constructor(value: string | Uint8Array | Date, options?: { hex?: boolean }) {
    super();
    if (value instanceof Uint8Array) this.bytes = new Uint8Array(value);
    else if (ArrayBuffer.isView(value)) this.bytes = plainBytes(value).slice();
    else if (typeof value === "string") this.bytes = encodeTextString(value);
    else if (value instanceof Date) this.bytes = encodeTextString(formatDate(value));
    else throw invalidArgument("A CosString is made from text, bytes or a Date.");
    this.hex = options?.hex ?? false;
  }

  get type(): "string" {
    return "string";
  }

  /** The bytes as PDFDocEncoding, UTF-16 or UTF-8. */
  get text(): string {
    if (this.bytes.length < LONG_TEXT_BYTES) return decodeTextString(this.bytes);
    const text = longTexts.get(this) ?? decodeTextString(this.bytes);
    longTexts.set(this, text);
    return text;
  }

  /** Undefined if the text is not a PDF date. */
  get date(): Date | undefined {
    return parseDate(this.text);
  }

  /** @internal */
  toDirect(): Direct {
    return this;
  }

  override equals(other: CosObj): boolean {
    if (!(other instanceof CosString) || this.ref || other.ref) return super.equals(other);
    return compareBytes(this.bytes, other.bytes) === 0;
  }
}
