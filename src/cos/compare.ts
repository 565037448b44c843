import { compareBytes } from "../as/bytes";
import { type CosObj, type CosObjBase, requireObject } from "./objects/cos-object";

const sign = <T>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

/** Direct containers have no value to order by, so each gets a number when it is first compared. */
const serials = /* @__PURE__ */ new WeakMap<object, number>();
let nextSerial = 0;

function serialOf(object: CosObjBase | object): number {
  const serial = serials.get(object) ?? nextSerial++;
  serials.set(object, serial);
  return serial;
}

/** A total order for sorting: -1, 0 or 1, and 0 exactly when `a.equals(b)`. It lasts while neither is changed. */
export function compareCosObjs(a: CosObj, b: CosObj): number {
  requireObject(a);
  requireObject(b);
  if (a.ref && b.ref) return sign(a.ref.number, b.ref.number) || sign(serialOf(a.ref.store), serialOf(b.ref.store));
  if (a.isIndirect !== b.isIndirect) return a.isIndirect ? 1 : -1;
  if (a.type !== b.type) return sign(a.type, b.type);
  if (a.type === "string" && b.type === "string") return Math.sign(compareBytes(a.bytes, b.bytes));
  if ("value" in a && "value" in b) return sign(a.value, b.value);
  return a.type === "null" ? 0 : sign(serialOf(a), serialOf(b));
}
