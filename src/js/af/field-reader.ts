import { invalidArgument } from "../../as/errors";
import type { AFHost } from "./af-host";

const MAX_VALUES = 2 ** 20;

/** Reads the values for one calculation. A short script could otherwise name a large group over and over. */
export function fieldReader(host: AFHost): AFHost["valuesOf"] {
  const known = new Map<string, readonly unknown[]>();
  let count = 0;
  return (name) => {
    const values = known.get(name) ?? host.valuesOf(name);
    known.set(name, values);
    count += values.length;
    if (count > MAX_VALUES) throw invalidArgument(`A calculation can read at most ${MAX_VALUES} values.`);
    return values;
  };
}
