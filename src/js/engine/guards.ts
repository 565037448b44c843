/**
 * Runs inside the sandbox. QuickJS looks at the deadline once in 10,000 steps of a script, and a built-in method is one
 * step however long it takes. So the methods whose time follows a length ask the host first when that is large, and
 * refuse lengths that would keep them for more than a moment.
 */
export const GUARDS = `(function (host) {
  "use strict";
  const { apply, defineProperty, getPrototypeOf } = Reflect;
  const TooLong = RangeError;
  const LARGE = 2000, MAX_ITEMS = 2 ** 22, MAX_COMPARISONS = 2 ** 31;
  // Spinning lets QuickJS raise its own interruption, which a script cannot catch.
  const poll = () => { if (host() === null) for (;;); };
  const lengthOf = (value) => (value === null || value === undefined ? 0 : +value.length || 0);

  function guard(holder, names, check) {
    for (const name of names.split(" ")) {
      const method = holder[name];
      if (typeof method !== "function") continue;
      const guarded = { [name](...args) { check(this, args); return apply(method, this, args); } }[name];
      defineProperty(holder, name, { value: guarded });
    }
  }
  function checkItems(list) {
    const length = lengthOf(list);
    if (length > MAX_ITEMS) throw new TooLong("An array method takes at most " + MAX_ITEMS + " items.");
    if (length > LARGE) poll();
  }
  function checkSearch(text, [sought]) {
    const length = typeof text === "string" ? text.length : 0;
    if (length * (typeof sought === "string" ? sought.length : 1) > MAX_COMPARISONS) {
      throw new TooLong("The search of one long text for another would take too long.");
    }
    if (length > LARGE) poll();
  }

  const ARRAY_METHODS = "concat copyWithin every fill filter flat flatMap forEach includes indexOf join lastIndexOf map " +
    "reduce reduceRight reverse shift slice some sort splice toLocaleString toReversed toSorted toSpliced unshift with";
  guard(Array.prototype, ARRAY_METHODS, checkItems);
  guard(Array.prototype, "concat", (_, args) => { for (let i = 0; i < args.length; i++) if (typeof args[i] === "object") checkItems(args[i]); });
  guard(Array, "from", (_, args) => checkItems(args[0]));
  guard(getPrototypeOf(Uint8Array.prototype), ARRAY_METHODS + " set", (list) => lengthOf(list) > LARGE && poll());
  guard(String.prototype, "includes indexOf lastIndexOf replace replaceAll split", checkSearch);
  guard(String.prototype, "localeCompare normalize toLowerCase toUpperCase", (text) => lengthOf(text) > LARGE && poll());
  guard(String.prototype, "padEnd padStart repeat", (text, args) => (lengthOf(text) > LARGE || args[0] > LARGE) && poll());
  const CODINGS = "decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape";
  guard(globalThis, CODINGS, (_, args) => lengthOf(args[0]) > LARGE && poll());
  guard(Object, "assign entries freeze fromEntries getOwnPropertyNames keys values", poll);
  guard(JSON, "parse stringify", poll);
})`;
