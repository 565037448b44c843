import { bytesToLatin1 } from "../../as/bytes";
import { ASError } from "../../as/errors";
import type { SourceReader } from "./source-reader";

export interface Header {
  /** Where the header starts. The file's offsets usually count from here. */
  readonly offset: number;
  /** Such as "1.7". Undefined if it cannot be read. */
  readonly version: string | undefined;
}

const SEARCHED_BYTES = 2 ** 16;

export function findHeader(reader: SourceReader, prefix: string): Header | undefined {
  const offset = reader.indexOf(prefix, 0, Math.min(SEARCHED_BYTES, reader.length));
  if (offset < 0) return undefined;
  return { offset, version: /^\d\.\d/.exec(bytesToLatin1(reader.read(offset + prefix.length, 3)))?.[0] };
}

const OTHER_FORMATS: readonly [signature: RegExp, description: string][] = [
  [
    /^(\xef\xbb\xbf)?\s*(<!--|<!doctype html|<html|<head|<body|<script)|<html[\s>]/i,
    "an HTML page, perhaps a sign-in or error page saved in place of the download",
  ],
  [/^(\xef\xbb\xbf)?\s*<[?a-z]/i, "XML, perhaps a server's error message"],
  [/^\s*[{[]\s*["{]/, "JSON, perhaps a server's error message"],
  [/^(data:application\/pdf|JVBERi)/, "a PDF in base64, which has to be decoded first"],
  [/^%FDF-/, 'FDF form data, which CosDoc.open reads with { header: "%FDF-" }'],
  [/^%!/, "PostScript"],
  [/^PK..[\s\S]/, "a ZIP archive, such as a .docx"],
  [/^\x89PNG/, "a PNG image"],
  [/^\xff\xd8\xff/, "a JPEG image"],
];

/** The error for a file with no header and no objects. It says what the file seems to be. */
export function notPdfError(reader: SourceReader, prefix: string): ASError {
  const start = bytesToLatin1(reader.read(0, 1024));
  const description = OTHER_FORMATS.find(([signature]) => signature.test(start))?.[1];
  const reason = description ? `it is ${description}` : `it has no ${prefix} header`;
  return new ASError("not-pdf", `The file is not a${prefix === "%PDF-" ? " PDF" : ` ${prefix} file`}: ${reason}.`);
}
