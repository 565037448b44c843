import type { Derivation } from "../cos/object-store";
import type { CosObjBase } from "../cos/objects/cos-object";

/** Works a value out from an object once for its document, and again after an edit to anything that it read. */
export function derive<Value>(kind: Derivation<Value>, source: CosObjBase, compute: () => Value): Value {
  const store = source.enclosingRef?.store;
  return store ? store.derive(kind, source, compute) : compute();
}
