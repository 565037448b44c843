// Numbers as decimal text, for printf and the AF formats.

/** By Acrobat's nDecSep or sepStyle. */
const SEPARATORS = [
  { group: ",", point: "." },
  { group: "", point: "." },
  { group: ".", point: "," },
  { group: "", point: "," },
  { group: "'", point: "." },
] as const;

export function separatorsOf(style: number): { readonly group: string; readonly point: string } {
  return SEPARATORS[style] ?? SEPARATORS[0];
}

/** Acrobat shows 15 significant digits, which hides binary noise: 0.1 + 0.2 is 0.3. Whole numbers stay exact. */
export function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** The digits of a finite number, without its sign. Halves round up as they do on paper: 1.005 gives 1.01. */
export function formatMagnitude(value: number, decimals: number, style: number): string {
  const [mantissa, exponent] = withoutNoise(Math.abs(value)).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + decimals;
  const truncated = kept > 0 ? BigInt(digits.slice(0, kept).padEnd(kept, "0")) : 0n;
  const rounded = String(Number(digits[kept]) >= 5 ? truncated + 1n : truncated).padStart(decimals + 1, "0");
  const { group, point } = separatorsOf(style);
  const split = rounded.length - decimals;
  const whole = rounded.slice(0, split).replace(/\B(?=(?:\d{3})+$)/g, group);
  return decimals > 0 ? whole + point + rounded.slice(split) : whole;
}

/** Whether a number needs a minus sign once rounded to `digits`: there is no "-0.00". */
export function showsNegative(value: number, digits: string): boolean {
  return value < 0 && /[1-9A-F]/.test(digits);
}
