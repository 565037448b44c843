import { invalidArgument } from "../../as/errors";
import { unknownName } from "../../as/wording";

/** What someone with only the user password is asked to keep to. Viewers honour these; nothing enforces them. */
export interface Permissions {
  print: boolean;
  modify: boolean;
  copy: boolean;
  annotate: boolean;
  fillForms: boolean;
  accessibility: boolean;
  assemble: boolean;
  printHighQuality: boolean;
}

/** Each one's bit in /P (ISO 32000-2, table 22), and the bit that covers it in revision 2. */
const BITS: Readonly<Record<keyof Permissions, readonly [bit: number, oldBit: number]>> = {
  print: [3, 3],
  modify: [4, 4],
  copy: [5, 5],
  annotate: [6, 6],
  fillForms: [9, 6],
  accessibility: [10, 5],
  assemble: [11, 4],
  printHighQuality: [12, 3],
};

export function readPermissions(flags: number, revision: number): Permissions {
  const entries = Object.entries(BITS).map(([name, bits]) => [
    name,
    ((flags >> (bits[revision > 2 ? 0 : 1] - 1)) & 1) === 1,
  ]);
  return Object.fromEntries(entries);
}

/** Whatever is not named is allowed. */
export function permissionFlags(permissions: Partial<Permissions>, revision: number): number {
  if (typeof permissions !== "object") throw invalidArgument("permissions must be an object, such as { copy: false }.");
  let flags = ~3;
  for (const [name, allowed] of Object.entries(permissions)) {
    if (!Object.hasOwn(BITS, name)) throw unknownName("permission", name, Object.keys(BITS));
    if (typeof (allowed ?? true) !== "boolean") throw invalidArgument(`permissions.${name} must be true or false.`);
    if (allowed === false) flags &= ~(1 << (BITS[name as keyof Permissions][0] - 1));
  }
  for (const [name, allowed] of Object.entries(readPermissions(flags, revision))) {
    if (allowed && permissions[name as keyof Permissions] === false) {
      throw invalidArgument(`"rc4-40" cannot deny ${name} on its own. Choose another algorithm.`);
    }
  }
  return flags;
}
