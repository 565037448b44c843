import { stringOfCodes } from "../../as/bytes";

// Where PDFDocEncoding departs from Latin-1 (ISO 32000-2, annex D.3). Its undefined 0x9F is kept as it is.
const FROM_0X18 = "˘ˇˆ˙˝˛˚˜";
const FROM_0X80 = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u009f€";

// biome-ignore lint/suspicious/noControlCharactersInRegex: 7.9.2.2.2 puts a language code between two ESC characters.
const LANGUAGE_ESCAPE = /\u001b[^\u001b]{1,4}\u001b/g;

function pdfDocCode(byte: number): number {
  if (byte >= 0x18 && byte < 0x20) return FROM_0X18.charCodeAt(byte - 0x18);
  return byte >= 0x80 && byte <= 0xa0 ? FROM_0X80.charCodeAt(byte - 0x80) : byte;
}

function encodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
}

function decodeUtf16(bytes: Uint8Array, highByte: 0 | 1): string {
  return stringOfCodes(
    (bytes.length >>> 1) - 1,
    (i) => (bytes[2 * i + 2 + highByte] << 8) | bytes[2 * i + 3 - highByte],
  );
}

/** Text in UTF-16 or UTF-8 after a byte order mark, else in PDFDocEncoding (7.9.2.2). */
export function decodeTextString(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (!encoding) return stringOfCodes(bytes.length, (i) => pdfDocCode(bytes[i]));
  const text =
    encoding === "utf-8" ? new TextDecoder().decode(bytes) : decodeUtf16(bytes, encoding === "utf-16be" ? 0 : 1);
  return text.replace(LANGUAGE_ESCAPE, "");
}

/** Undefined if the text has a character that PDFDocEncoding lacks. */
export function encodePdfDoc(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isLatin1 = code > 0xa0 ? code <= 0xff && code !== 0xad : code >= 32 && code < 127;
    if (isLatin1 || code === 9 || code === 10 || code === 13) bytes[i] = code;
    else if (FROM_0X18.includes(text[i])) bytes[i] = 0x18 + FROM_0X18.indexOf(text[i]);
    else if (code > 0xff && FROM_0X80.includes(text[i])) bytes[i] = 0x80 + FROM_0X80.indexOf(text[i]);
    else return undefined;
  }
  return bytes;
}

export function encodeUtf16(text: string): Uint8Array {
  const bytes = new Uint8Array(2 + 2 * text.length);
  bytes.set([0xfe, 0xff]);
  for (let i = 0; i < text.length; i++) {
    bytes[2 + 2 * i] = text.charCodeAt(i) >> 8;
    bytes[3 + 2 * i] = text.charCodeAt(i);
  }
  return bytes;
}

export function encodeTextString(text: string): Uint8Array {
  const short = encodePdfDoc(text);
  return short && !encodingOf(short) ? short : encodeUtf16(text);
}
