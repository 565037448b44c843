// Bytes as lists of numbers, most significant first.
export const ascii = (text) => Array.from(text, (character: string) => character.charCodeAt(0));
export const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
export const longs = (...values) => values.flatMap((value) => words(value >> 16, value));

export const zeros = (count) => Array(count).fill(0);

export const padded = (bytes) => [...bytes, ...zeros(-bytes.length & 3)];

export const fromHex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
