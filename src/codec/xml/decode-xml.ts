import { bytesToLatin1, latin1ToBytes } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";

/** Safely below the longest string that engines can make. */
const MAX_BYTES = 2 ** 28;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;
const MULTIBYTE_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** The text of an XML document, without its byte order mark (XML 1.0, appendix F). */
export function decodeXmlBytes(bytes: Uint8Array): string {
  if (bytes.length > MAX_BYTES) throw new ASError("unsupported", "XML of more than 256 MiB cannot be read.");
  const [first, second] = bytes;
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeAs("utf-16be", bytes);
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeAs("utf-16le", bytes);
  const declared = DECLARED_ENCODING.exec(bytesToLatin1(bytes.subarray(0, 256)))?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (declared === undefined || /^(utf|(us-)?ascii)/i.test(declared)) return decodeUtf8(bytes);
  return /^(iso[-_]?8859-1|latin-?1)$/i.test(declared) ? bytesToLatin1(bytes) : decodeAs(declared, bytes);
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch (error) {
    throw damaged(`The XML is in an unknown encoding, "${encoding}".`, error);
  }
}

/** Some writers paste Latin-1 into UTF-8. Reading stray bytes as Latin-1 keeps what U+FFFD would lose. */
function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const source = bytesToLatin1(bytes).replace(/^\xef\xbb\xbf/, "");
    let text = "";
    let position = 0;
    for (const { 0: sequence, index } of source.matchAll(MULTIBYTE_SEQUENCE)) {
      text += source.slice(position, index) + decoder.decode(latin1ToBytes(sequence));
      position = index + sequence.length;
    }
    return text + source.slice(position);
  }
}
