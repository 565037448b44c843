/**
 * Runs inside the sandbox, and is its half of the bridge (see bridge.ts for the encoding). It is no barrier: the host
 * trusts nothing that comes from it. It is text, since a bundler would rewrite a function.
 */
export const PRELUDE = `(function (host) {
  "use strict";
  const { parse, stringify } = JSON;
  const { create, defineProperty, keys, setPrototypeOf } = Object;
  const { isArray } = Array;
  const objects = new Map(), ids = new Map(), prototypes = new Map(), callbacks = [];
  const MAX_DEPTH = 40;

  function encode(value, depth) {
    const type = typeof value;
    if (value === null || type === "string" || type === "boolean") return value;
    if (type === "number") return value - value === 0 ? value : ["number", "" + value];
    if (type === "bigint") return "" + value;
    if (type !== "object" && type !== "function") return ["undefined"];
    if (ids.has(value)) return ["host", ids.get(value)];
    if (type === "function") return ["callback", callbacks.push(value) - 1];
    if (value instanceof Date) return ["date", "" + value.getTime()];
    if (value instanceof Error || value instanceof RegExp) return "" + value;
    if (value instanceof String || value instanceof Number || value instanceof Boolean) return encode(value.valueOf());
    if (depth > MAX_DEPTH) throw new TypeError("The value holds itself, or is nested too deeply.");
    const encoded = [isArray(value) ? "array" : "object"];
    if (isArray(value)) for (let i = 0; i < value.length; i++) encoded[i + 1] = encode(value[i], depth + 1);
    else for (const key of keys(value)) encoded.push(key, encode(value[key], depth + 1));
    return encoded;
  }

  function define(object, name, value, enumerable) {
    defineProperty(object, name, { value, enumerable, writable: true, configurable: true });
  }

  function decode(value) {
    if (!isArray(value)) return value;
    const tag = value[0], first = value[1];
    if (tag === "undefined") return undefined;
    if (tag === "number") return +first;
    if (tag === "date") return new Date(+first);
    if (tag === "callback") return callbacks[first];
    if (tag === "host") return objects.get(first) ?? adopt(first, standIn(first, value[2]));
    const decoded = tag === "array" ? [] : {};
    if (tag === "array") for (let i = 1; i < value.length; i++) decoded[i - 1] = decode(value[i]);
    else for (let i = 1; i < value.length; i += 2) define(decoded, value[i], decode(value[i + 1]), true);
    return decoded;
  }

  function ask(action, id, name, args = []) {
    const text = host(stringify([action, id, name, encode(args, 0)]));
    // The script has been stopped. Spinning lets QuickJS raise its own interruption, which cannot be caught.
    if (text === null) for (;;);
    const reply = parse(text);
    if (reply[0]) return decode(reply[1]);
    const error = new Error(reply[2]);
    error.name = reply[1];
    throw error;
  }

  function adopt(id, object) {
    objects.set(id, object);
    ids.set(object, id);
    return object;
  }

  function prototypeOf(kind, id) {
    if (prototypes.has(kind)) return prototypes.get(kind);
    const [label, properties, methods] = ask("describe", id, "");
    const prototype = {};
    // A bare call such as getField("a") has no this, and means the document.
    const idOf = (self) => ids.get(self) ?? 0;
    for (const name of properties) {
      defineProperty(prototype, name, {
        get() { return ask("get", idOf(this), name); },
        set(value) { ask("set", idOf(this), name, [value]); },
        enumerable: true,
        configurable: true,
      });
    }
    for (const name of methods) define(prototype, name, function (...args) { return ask("call", idOf(this), name, args); });
    define(prototype, Symbol.toStringTag, label);
    prototypes.set(kind, prototype);
    return prototype;
  }

  function standIn(id, kind) {
    if (kind === "function") return (...args) => ask("call", id, "", args);
    if (kind !== "record") return create(prototypeOf(kind, id));
    const get = (target, name) => (typeof name === "string" ? ask("get", id, name) : undefined) ?? target[name];
    const has = (_, name) => ask("keys", id, "").includes(name);
    return new Proxy({}, {
      get,
      has,
      set: (_, name, value) => (ask("set", id, String(name), [value]), true),
      deleteProperty: (_, name) => (ask("delete", id, String(name)), true),
      ownKeys: () => ask("keys", id, ""),
      getOwnPropertyDescriptor: (target, name) =>
        has(target, name) ? { value: get(target, name), writable: true, enumerable: true, configurable: true } : undefined,
    });
  }

  // As in Acrobat, the document is both "this" and the outermost scope.
  setPrototypeOf(adopt(0, globalThis), prototypeOf("document", 0));
  const { rotatedToDefault, ...globals } = ask("globals", 0, "");
  for (const name of keys(globals)) define(globalThis, name, globals[name]);

  // A script's regular expressions must run here, where they can be stopped.
  define(globalThis, "AFExactMatch", (patterns, text) => {
    const fits = (pattern) => String(text).match(pattern)?.[0] === String(text);
    return isArray(patterns) ? patterns.findIndex(fits) + 1 : fits(patterns) || 0;
  });

  function Matrix2D(a = 1, b = 0, c = 0, d = 1, h = 0, v = 0) {
    Object.assign(this, { a, b, c, d, h, v });
  }
  Object.assign(Matrix2D.prototype, {
    concat(m) {
      const { a, b, c, d, h, v } = this;
      const [x, y] = m.transform([h, v]);
      return new Matrix2D(a * m.a + b * m.c, a * m.b + b * m.d, c * m.a + d * m.c, c * m.b + d * m.d, x, y);
    },
    invert() {
      const { a, b, c, d, h, v } = this;
      const size = a * d - b * c;
      return new Matrix2D(d / size, -b / size, -c / size, a / size, (c * v - d * h) / size, (b * h - a * v) / size);
    },
    translate(x, y) { return this.concat(new Matrix2D(1, 0, 0, 1, x, y)); },
    scale(x, y) { return this.concat(new Matrix2D(x, 0, 0, y)); },
    rotate(angle) { return this.concat(new Matrix2D(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle))); },
    fromRotated(doc, page) { return this.concat(new Matrix2D(...rotatedToDefault(doc, page))); },
    transform(points) {
      if (isArray(points[0])) return points.map((each) => this.transform(each));
      const { a, b, c, d, h, v } = this;
      return points.map((value, i) => (i % 2 ? b * points[i - 1] + d * value + v : a * value + c * points[i + 1] + h));
    },
  });
  define(globalThis, "Matrix2D", Matrix2D);

  function failure(error) {
    try {
      const line = /\\bscript:(\\d+)/.exec(error?.stack ?? "");
      return stringify([false, String(error).slice(0, 500) + (line ? " (line " + line[1] + ")" : "")]);
    } catch {
      return '[false, "An exception with no text"]';
    }
  }

  return function (request, outcome, threw) {
    if (threw) return failure(outcome);
    try {
      const [action, id, args] = parse(request);
      if (action === "call") return stringify([true, encode(callbacks[id](...decode(args)), 0)]);
      if (action === "result") return stringify([true, encode(outcome, 0)]);
    } catch (error) {
      if (request !== '["result"]') return failure(error);
    }
    return '[true, ["undefined"]]';
  };
})`;
