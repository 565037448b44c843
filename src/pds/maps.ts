// The role map and the class map (ISO 32000-2, 14.7.3 and 14.7.6.2).

import { invalidArgument } from "../as/errors";
import type { CosDict } from "../cos/objects/containers";
import { ensureDict } from "../pd/cos-access";
import { standardTypeOf } from "../pd/structure/roles";
import { addAttributes, attributesAt, checkedName, type PDSAttrObj, removeItem } from "./attributes";

/** What the document's own structure types stand for. */
export class PDSRoleMap implements Iterable<[type: string, role: string]> {
  /** @internal */
  constructor(private readonly root: CosDict) {}

  /** Undefined until something is mapped. */
  get cos(): CosDict | undefined {
    return this.root.getDict("RoleMap");
  }

  /** What a type is mapped to directly. */
  get(type: string): string | undefined {
    return this.cos?.getName(type);
  }

  /** The standard type that a type leads to, if there is one. */
  resolve(type: string): string | undefined {
    return standardTypeOf(this.root, type);
  }

  /** Whether a type leads to a role, directly or by way of others. */
  maps(type: string, role: string): boolean {
    const seen = new Set<string>();
    for (let next = this.get(type); next !== undefined && !seen.has(next); next = this.get(next)) seen.add(next);
    return seen.has(role);
  }

  set(type: string, role: string): void {
    if (checkedName(type, "A type") === checkedName(role, "A role") || this.maps(role, type))
      throw invalidArgument(`Mapping ${type} to ${role} would make a circle.`);
    ensureDict(this.root, "RoleMap").setName(type, role);
  }

  /** Tells whether the type was mapped. With `relink`, types that were mapped to it go on to its role. */
  delete(type: string, options: { relink?: boolean } = {}): boolean {
    const role = this.get(type);
    if (role !== undefined && options.relink)
      for (const [other, target] of this) if (target === type) this.cos?.setName(other, role);
    return this.cos?.delete(type) ?? false;
  }

  /** Removes every mapping that leads directly to a role. */
  deleteRole(role: string): void {
    for (const [type, target] of this) if (target === role) this.cos?.delete(type);
  }

  [Symbol.iterator](): IterableIterator<[type: string, role: string]> {
    return (this.cos?.keys() ?? [])
      .flatMap((type): [string, string][] => (this.get(type) === undefined ? [] : [[type, this.get(type) as string]]))
      .values();
  }
}

/** Sets of attributes that elements share by name. */
export class PDSClassMap implements Iterable<[name: string, attributes: PDSAttrObj[]]> {
  /** @internal */
  constructor(private readonly root: CosDict) {}

  /** Undefined until there is a class. */
  get cos(): CosDict | undefined {
    return this.root.getDict("ClassMap");
  }

  /** Empty for a name that is no class. */
  get(name: string): PDSAttrObj[] {
    return attributesAt(this.cos, name);
  }

  add(name: string, attributes: PDSAttrObj): void {
    addAttributes(ensureDict(this.root, "ClassMap"), checkedName(name, "A class's name"), attributes, 0);
  }

  /** Takes attributes out of one class, or out of all. */
  remove(attributes: PDSAttrObj, name?: string): void {
    const { cos } = this;
    if (cos) for (const each of name === undefined ? cos.keys() : [name]) removeItem(cos, each, attributes?.cos);
  }

  /** Tells whether the class was there. */
  delete(name: string): boolean {
    return this.cos?.delete(name) ?? false;
  }

  [Symbol.iterator](): IterableIterator<[name: string, attributes: PDSAttrObj[]]> {
    return (this.cos?.keys() ?? []).map((name): [string, PDSAttrObj[]] => [name, this.get(name)]).values();
  }
}
