import { plainBytes } from "../../as/byte-source";
import { latin1ToBytes } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import { encodePdfDoc } from "../objects/text-string";

/** Text, or the exact bytes for a file whose writer used a local code page. */
export type Password = string | Uint8Array;

/** The mapping and normalization steps of SASLprep (RFC 4013, 2.1 and 2.2). */
function prepare(password: string): string {
  return password
    .replace(/[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/g, " ")
    .replace(/[\u00ad\u1806\u2060\ufeff]|\u034f|[\u180b-\u180d]|\u200c|\u200d|[\ufe00-\ufe0f]/g, "")
    .normalize("NFKC");
}

/** The bytes that the standard prescribes. Undefined if a revision before 5 cannot hold the password. */
export function standardPasswordBytes(password: Password, revision: number): Uint8Array | undefined {
  if (ArrayBuffer.isView(password)) return plainBytes(password);
  if (typeof password !== "string") throw invalidArgument("A password is a string or a Uint8Array.");
  return revision >= 5 ? new TextEncoder().encode(prepare(password)) : encodePdfDoc(password.normalize("NFC"));
}

/** The standard's bytes first, then those that writers use in their place. */
export function passwordSpellings(password: Password, revision: number): Uint8Array[] {
  const spellings = [standardPasswordBytes(password, revision)];
  if (typeof password === "string" && /[^ -~]/.test(password)) {
    spellings.push(new TextEncoder().encode(password), latin1ToBytes(password));
  }
  return spellings.filter((bytes) => bytes !== undefined);
}
