// Reading the files that people write by hand and save with any editor.
import { ASError, invalidArgument, messageOf } from "../as/errors";

/** UTF-16 is known by its byte order mark, or by the zero in its first character. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0))
    throw invalidArgument("The file is not in UTF-8 or UTF-16. Save it as UTF-8.");
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf-16le" : "utf-8";
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n?|\n/).length;
}

/** A code page is refused, since nothing tells which it is. */
export function decodeTextFile(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw invalidArgument(`Line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}

/** `JSON.parse` would keep the last of two and say nothing. The text is valid JSON. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  let [start, lastString] = [-1, ""];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (start >= 0) {
      if (character === "\\") i++;
      else if (character === '"') [start, lastString] = [-1, text.slice(start, i + 1)];
    } else if (character === '"') start = i;
    else if (character === "{") open.push(new Set());
    else if (character === "}") open.pop();
    else if (character === ":") {
      const keys = open[open.length - 1];
      if (keys.size === keys.add(JSON.parse(lastString)).size)
        throw invalidArgument(`The key ${lastString} comes a second time in line ${lineAt(text, i)}.`);
    }
  }
}

export function parseJsonFile(source: string | Uint8Array | ArrayBuffer): unknown {
  const decoded = typeof source === "string" ? source : decodeTextFile(new Uint8Array(source));
  const text = decoded.replace(/^\ufeff+/, "");
  if (text.trim() === "") throw invalidArgument("The file is empty.");
  if (text.startsWith("%PDF")) throw invalidArgument("This is a PDF, where JSON was expected.");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const reason = messageOf(cause)
      .replace(/(?: in JSON)? at position (\d+).*/s, (_, position) => ` in line ${lineAt(text, Number(position))}`)
      .replace(/ is not valid JSON$/, "")
      .replace(/\s+/g, " ");
    const hint = /escape/i.test(reason) ? " In a path, write / or \\\\ for each \\." : "";
    throw new ASError("invalid-argument", `The file is not valid JSON: ${reason}.${hint}`, { cause });
  }
  refuseRepeatedKeys(text);
  return value;
}

/** `JSON.stringify` escapes the lower controls. The others could steer a terminal too. */
export function toJsonText(value: unknown, indent?: number): string {
  const text = JSON.stringify(value, undefined, indent);
  return text.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
