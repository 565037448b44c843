// Engines agree to the last bit on + - * / and Math.sqrt, but not on powers, logarithms, angles or Math.hypot. That bit
// shows wherever a value lies half-way between two levels or on a pixel's edge, so drawing goes through these.

/** The length of a vector. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-300 && square < 1e300 ? Math.sqrt(square) : Math.hypot(x, y);
}

/** Rounds off the bits on which engines differ. That leaves seven digits, far more than a pixel shows. */
export function settle(approximation: number): number {
  return Math.fround(approximation);
}
