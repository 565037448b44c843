const WANTED: ReadonlyMap<string, RegExp> = /* @__PURE__ */ new Map([
  ["?", /./gsu],
  ["X", /[\p{L}\d]/gu],
  ["A", /\p{L}/gu],
  ["9", /\d/g],
  ["*", /.+/gs],
]);

/** The result ends where the source does, so a short source leaves no trailing punctuation. */
export function printx(mask: string, source: string): string {
  let result = "";
  let position = 0;
  let letterCase = "=";
  for (const [symbol, escaped] of mask.matchAll(/\\(.?)|./gsu)) {
    const wanted = WANTED.get(symbol);
    if (wanted) {
      const search = new RegExp(wanted);
      search.lastIndex = position;
      const text = search.exec(source)?.[0];
      if (text === undefined) break;
      position = search.lastIndex;
      result += letterCase === ">" ? text.toUpperCase() : letterCase === "<" ? text.toLowerCase() : text;
    } else if ("<>=".includes(symbol)) letterCase = symbol;
    else if (position < source.length) result += escaped ?? symbol;
    else break;
  }
  return result;
}
