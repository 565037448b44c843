export const ascii = (text) => Array.from(text, (character: string) => character.charCodeAt(0));
export const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
export const longs = (...values) => values.flatMap((value) => words(value >> 16, value));
