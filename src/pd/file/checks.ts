// Checks on the names and types that callers give to files.
import { invalidArgument } from "../../as/errors";
import { wrongValue } from "../../as/wording";

/** A type and a subtype as RFC 6838 spells them. ISO 32000-2, table 44, allows no parameters. */
export function requireMimeType(type: string): string {
  if (typeof type === "string" && /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+$/.test(type)) return type;
  throw wrongValue('mimeType must be a type such as "text/xml", with no parameters', type);
}

/** The name of an embedded file. Viewers drop what stands before a slash or a backslash. */
export function requireFileName(name: string): string {
  if (typeof name === "string" && /^[^/\\\p{Cc}]+$/u.test(name) && name !== "." && name !== "..") return name;
  const given = typeof name === "string" ? JSON.stringify(name) : String(name);
  throw invalidArgument(`name must be a file name such as "data.csv", with no folder in it, not ${given}.`);
}
