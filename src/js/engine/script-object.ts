/** An object that a script can hold. It sees the accessors and methods of the class, and none of the instance's fields. */
export abstract class ScriptObject {
  /** Makes the type nominal. */
  declare private readonly isScriptObject: true;
}

/** @internal True on an object whose keys scripts choose, as `info` and `global` are. */
export const IS_RECORD = /* @__PURE__ */ Symbol("record");

/** @internal */
export interface RecordAccess {
  keys(): string[];
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  delete(name: string): void;
}

/** @internal */
export function recordOver<Shape extends object>(access: RecordAccess): Shape {
  const has = (name: string | symbol): name is string => typeof name === "string" && access.keys().includes(name);
  return new Proxy(Object.create(null), {
    get: (_, name): unknown => (typeof name === "string" ? access.get(name) : name === IS_RECORD || undefined),
    set: (_, name, value): boolean => {
      access.set(String(name), value);
      return true;
    },
    deleteProperty: (_, name): boolean => {
      access.delete(String(name));
      return true;
    },
    has: (_, name): boolean => has(name),
    ownKeys: (): string[] => access.keys(),
    getOwnPropertyDescriptor: (_, name): PropertyDescriptor | undefined =>
      has(name) ? { value: access.get(name), writable: true, enumerable: true, configurable: true } : undefined,
  });
}

/** @internal All that a script may use of an object. */
export function membersOf(object: ScriptObject): Map<string, PropertyDescriptor> {
  const members = new Map<string, PropertyDescriptor>();
  let prototype = Object.getPrototypeOf(object);
  for (; prototype !== ScriptObject.prototype; prototype = Object.getPrototypeOf(prototype)) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (name !== "constructor" && !members.has(name)) members.set(name, member);
    }
  }
  return members;
}
