// Damage to bytes and to text, as fast-check arbitraries.
import fc from "fast-check";

const EDGES = [0, 1, 2, 3, 4, 7, 8, 16, 31, 32, 64, 127, 128, 254, 255, 256, 0x7fff, 0x8000, 0xffff, 2 ** 31 - 1, -1];

// biome-ignore format: a table
export const ODD_NUMBERS = [
  "0", "1", "-1", "2", "3", ".5", "-.000001", "8", "17", "255", "256", "4000", "65536", "9999999", "2147483647",
  "-2147483649", "4294967296", "9007199254740993", `1${"0".repeat(38)}`, `-1${"0".repeat(38)}`, `.${"0".repeat(37)}1`,
  "9".repeat(300), "9".repeat(400), `.${"0".repeat(310)}1`,
];

// biome-ignore format: a table
export const ODD_VALUES = [
  ...ODD_NUMBERS, "null", "true", "false", "[]", "[[]]", "[null]", "<<>>", "[<<>>]", "()", "(a.b)", "(.)", "<FEFFD800>",
  "(__proto__)", "(constructor)", "/", "/__proto__", "/constructor", "/toString", "<</__proto__<</A 1>>>>", "9999 0 R",
];

const ODD_TOKENS = [
  ...ODD_VALUES,
  "",
  "(",
  ")",
  "<",
  ">",
  "<<",
  ">>",
  "[",
  "]",
  "{",
  "}",
  "%",
  "&#0;",
  "&constructor;",
];

export const pick = <T>(list: readonly T[], index: number) => list[index % list.length];
export const latin1 = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));
export const natural = fc.noBias(fc.nat());

/** What to do, where, and with what. Each number is taken modulo the choices that there are. */
export const edits = (maxLength: number) =>
  fc.array(fc.tuple(natural, natural, natural), { minLength: 1, maxLength, size: "max" });

export function editBytes(sample: Uint8Array, changes: number[][]) {
  let bytes = Buffer.from(sample);
  for (const [kind, place, value] of changes) {
    // Headers decide the most, so a third of the edits go there.
    const at = place % (Math.min(bytes.length, kind % 3 === 0 ? 160 : Infinity) || 1);
    const span = 1 + ((value >> 16) % 40);
    const splice = (removed, added) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    const put = (width) => {
      for (let i = 0; i < width; i++) bytes[at + i] = pick(EDGES, value) >> (8 * (width - 1 - i));
    };
    const action = (kind >> 4) % 20;
    if (action < 4) bytes[at] = value;
    else if (action < 7) bytes[at] ^= 1 << (value & 7);
    else if (action < 9) bytes[at] += (value % 9) - 4;
    else if (action < 15) put(pick([1, 1, 1, 2, 2, 4], action));
    else if (action === 15) bytes = splice(span, Buffer.alloc(0));
    else if (action === 16) bytes = bytes.subarray(0, at);
    else bytes = splice(action === 17 ? 0 : span, bytes.subarray(value % (bytes.length || 1)).subarray(0, span));
  }
  return new Uint8Array(bytes);
}

/** Replaces, drops and repeats whole tokens, which gets further into a text format than changed bytes do. */
export function editTokens(sample: Uint8Array, changes: number[][]) {
  const text = Buffer.from(sample).toString("latin1");
  const tokens = text.match(/(?:<<|>>|\/?[\w.+*-]+|\S)\s*/g) ?? [""];
  for (const [kind, place, value] of changes) {
    const at = place % tokens.length;
    const action = kind % 8;
    if (action < 4) tokens[at] = `${pick(action < 3 && /^[\d.-]/.test(tokens[at]) ? ODD_NUMBERS : ODD_TOKENS, value)} `;
    else if (action === 4) tokens[at] = pick(tokens, value);
    else if (action === 5) tokens[at] += pick(tokens, value);
    else if (action === 6) tokens[at] = "";
    else {
      const run = tokens.slice(at, at + 1 + (value % 6)).join("");
      tokens[at] = run.slice(0, 200).repeat(pick([2, 3, 40, 400], value >> 8));
    }
  }
  return latin1(tokens.join(""));
}

const mutated = (samples: Uint8Array[], edit: typeof editBytes) =>
  fc.tuple(natural, edits(6)).map(([sample, changes]) => edit(pick(samples, sample), changes));

export const mutatedBytes = (samples: Uint8Array[]) => mutated(samples, editBytes);
export const mutatedText = (samples: Uint8Array[]) =>
  fc.oneof(mutated(samples, editBytes), { weight: 3, arbitrary: mutated(samples, editTokens) });
