// Settling clashes between the names of two documents.
import { compareBytes } from "../../as/bytes";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosString } from "../../cos/objects/cos-string";

const MAX_COMPARED = 10_000;

/** The name itself if it is free, and otherwise with "_2", "_3" and so on. The search takes logarithmic time. */
export function freeName(name: string, isTaken: (name: string) => boolean, suffix = ""): string {
  const numbered = (number: number): string => (number === 1 ? name + suffix : `${name}_${number}${suffix}`);
  let [taken, free] = [0, 1];
  while (isTaken(numbered(free))) [taken, free] = [free, 2 * free];
  while (free - taken > 1) {
    const middle = Math.floor((taken + free) / 2);
    if (isTaken(numbered(middle))) taken = middle;
    else free = middle;
  }
  return numbered(free);
}

/** Whether two objects, of any documents, hold the same. Very large ones count as different. */
export function haveSameContent(first: Direct, second: Direct): boolean {
  const pairs: [Direct, Direct][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (a === b) continue;
    if (pairs.length > MAX_COMPARED) return false;
    if (a instanceof CosStream && b instanceof CosStream && compareBytes(a.raw(), b.raw()) === 0)
      pairs.push([a.dict, b.dict]);
    else if (a instanceof CosArray && b instanceof CosArray && a.length === b.length)
      for (const [i, slot] of a.slots.entries()) pairs.push([resolveSlot(slot), b.direct(i)]);
    else if (a instanceof CosDict && b instanceof CosDict) {
      for (const key of new Set([...a.slots.keys(), ...b.slots.keys()]))
        if (key !== "Length") pairs.push([a.direct(key), b.direct(key)]);
    } else if (!(a instanceof CosString && b instanceof CosString && compareBytes(a.bytes, b.bytes) === 0))
      return false;
  }
  return true;
}
