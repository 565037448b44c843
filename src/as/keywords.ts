/** The keyword for which a table has a code. */
export function keywordFor<Name extends string>(
  table: Readonly<Record<Name, unknown>>,
  code: unknown,
): Name | undefined {
  return (Object.keys(table) as Name[]).find((name) => table[name] === code);
}

/** A name, if it is one of those allowed. */
export function nameIn<Name extends string>(name: unknown, allowed: readonly Name[]): Name | undefined {
  return allowed.find((each) => each === name);
}
