// Flag words, as objects of named booleans.
import { checkOptionNames, requireBoolean } from "../../as/options";
import { optional } from "./checks";

/** Names the bits of a flag word, from the lowest. */
export function readFlags<Name extends string>(names: readonly (Name | undefined)[], word = 0): Record<Name, boolean> {
  const entries = names.flatMap((name, bit) => (name ? [[name, (word & (1 << bit)) !== 0]] : []));
  return Object.fromEntries(entries);
}

/** Bits that `changes` leaves out stay as they are in `word`. */
export function writeFlags<Name extends string>(
  names: readonly (Name | undefined)[],
  changes: { readonly [Key in Name]?: boolean | undefined },
  word = 0,
): number {
  const known = names.filter((name) => name !== undefined);
  checkOptionNames(changes, known, "flags");
  return names.reduce((bits: number, name, bit) => {
    const value = name && optional(requireBoolean, changes[name], name);
    return value === undefined ? bits : value ? bits | (1 << bit) : bits & ~(1 << bit);
  }, word);
}
