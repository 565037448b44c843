import { bytesToLatin1 } from "../../../as/bytes";
import { bytesToHex } from "../../../as/hex";
import type { CosDict } from "../../../cos/objects/containers";
import type { PDDoc } from "../../document/pd-doc";
import { type FieldInput, PDFieldBase } from "./pd-field-base";

/** What a signature says of itself (ISO 32000-2, table 255). None of it has been verified. */
export interface SignatureClaims {
  readonly cos: CosDict;
  readonly signer: string | undefined;
  readonly date: Date | undefined;
  readonly reason: string | undefined;
  readonly location: string | undefined;
  readonly contactInfo: string | undefined;
  /** The encoding (/SubFilter), such as "ETSI.CAdES.detached". */
  readonly format: string | undefined;
  /** The parts of the opened file that were signed. */
  readonly byteRanges: readonly { readonly offset: number; readonly length: number }[];
  /**
   * "file": the whole opened file, but for the signature itself. "revision": the file as it was at an earlier save.
   * "partial": anything else, such as ranges that leave more out, or that a rewrite of the file has made meaningless.
   */
  readonly covers: "file" | "revision" | "partial";
  /** The index in `doc.cos.revisions` of what it covers, unless that is partial. */
  readonly revision: number | undefined;
  /** Whether it certifies the document, and so limits the changes that are allowed (12.8.2.2). */
  readonly certifies: boolean;
}

/** Room for the line end after %%EOF, which signers count or leave out. */
const END_SLACK = 2;

function read(doc: PDDoc, start: number, end: number): string {
  const reader = doc.cos.store.file?.reader;
  return reader && end <= reader.length ? bytesToLatin1(reader.read(start, end - start)) : "";
}

function isBlank(doc: PDDoc, start: number, end: number): boolean {
  return end - start <= END_SLACK && read(doc, start, end).trim() === "";
}

/** Whether the bytes between the two ranges are this signature's /Contents, and no more. */
function isOwnGap(doc: PDDoc, signature: CosDict, start: number, end: number): boolean {
  const contents = signature.getString("Contents")?.bytes;
  if (!contents || end - start < 2 * contents.length || end - start > 4 * contents.length + 2) return false;
  return read(doc, start, end).replace(/\s/g, "").toUpperCase() === `<${bytesToHex(contents)}>`;
}

function coveredRevision(doc: PDDoc, signature: CosDict, numbers: readonly number[]): number | undefined {
  const [first, gapStart, gapEnd, rest] = numbers;
  if (numbers.length !== 4 || first !== 0 || !numbers.every((each) => Number.isInteger(each) && each >= 0))
    return undefined;
  const end = gapEnd + rest;
  if (!isOwnGap(doc, signature, gapStart, gapEnd) || end > (doc.cos.store.file?.reader.length ?? 0)) return undefined;
  const index = doc.cos.revisions.findIndex(({ length }) => isBlank(doc, Math.min(length, end), Math.max(length, end)));
  return index < 0 ? undefined : index;
}

/** A place for a digital signature (12.7.5.5). The library neither signs nor verifies. */
export class PDSignatureField extends PDFieldBase {
  readonly type = "signature";
  readonly defaultValue = null;

  /** It holds none, and setting one is an `invalid-argument` error. */
  get value(): null {
    return null;
  }

  set value(value: FieldInput) {
    this.setValue(value);
  }

  /** Undefined while the field is unsigned. */
  get signature(): SignatureClaims | undefined {
    const { doc } = this;
    const cos = this.entry.holderOf("V")?.getDict("V");
    if (!cos) return undefined;
    const numbers = cos.getNumbers("ByteRange") ?? [];
    const revision = coveredRevision(doc, cos, numbers);
    const isLast =
      revision !== undefined && isBlank(doc, numbers[2] + numbers[3], doc.cos.store.file?.reader.length ?? 0);
    return {
      cos,
      signer: cos.getText("Name"),
      date: cos.getDate("M"),
      reason: cos.getText("Reason"),
      location: cos.getText("Location"),
      contactInfo: cos.getText("ContactInfo"),
      format: cos.getName("SubFilter"),
      byteRanges: Array.from({ length: numbers.length >> 1 }, (_, i) => ({
        offset: numbers[2 * i],
        length: numbers[2 * i + 1],
      })),
      covers: revision === undefined ? "partial" : isLast ? "file" : "revision",
      revision,
      certifies: doc.cos.root.getDict("Perms")?.getDict("DocMDP") === cos,
    };
  }
}
