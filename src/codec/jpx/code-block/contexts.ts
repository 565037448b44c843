/** The context labels of T.800 Annex D. Labels 0 to 8 code significance, 9 to 13 signs, and 14 to 16 refinements. */
export const FIRST_REFINEMENT = 14;
export const RUN_LENGTH = 17;
export const UNIFORM = 18;
export const CONTEXT_COUNT = 19;

/** Where the table for signs starts, after one table of 512 for each orientation. */
export const SIGN_TABLE = 2048;

let labels: Uint8Array | undefined;

/**
 * Context labels. For significance the index is `orientation << 9 | neighbourhood`, whose nine bits run row by row
 * from the north-west. For a sign it is `SIGN_TABLE` plus a pair of bits, negative then significant, for each of north,
 * west, east and south; the entry is `label << 1 | whether the sign is flipped`.
 */
export function contextLabels(): Uint8Array {
  labels ??= Uint8Array.from({ length: SIGN_TABLE + 256 }, (_, index) =>
    index < SIGN_TABLE ? significanceLabel(index >> 9, index & 511) : signLabel(index - SIGN_TABLE),
  );
  return labels;
}

/** Table D.1 */
function significanceLabel(orientation: number, neighborhood: number): number {
  const horizontal = ((neighborhood >> 3) & 1) + ((neighborhood >> 5) & 1);
  const vertical = ((neighborhood >> 1) & 1) + ((neighborhood >> 7) & 1);
  const diagonal = (neighborhood & 1) + ((neighborhood >> 2) & 1) + ((neighborhood >> 6) & 1) + (neighborhood >> 8);
  if (orientation === 3) {
    if (diagonal >= 3) return 8;
    return 3 * diagonal + Math.min(horizontal + vertical, diagonal === 2 ? 1 : 2);
  }
  const along = orientation === 1 ? vertical : horizontal;
  const across = orientation === 1 ? horizontal : vertical;
  if (along === 2) return 8;
  if (along === 1) return across > 0 ? 7 : 5 + Math.min(diagonal, 1);
  return across > 0 ? 2 + across : Math.min(diagonal, 2);
}

/** Tables D.2 and D.3 */
function signLabel(pairs: number): number {
  const horizontal = Math.sign(contribution(pairs >> 2) + contribution(pairs >> 4));
  const vertical = Math.sign(contribution(pairs) + contribution(pairs >> 6));
  const rank = 3 * horizontal + vertical;
  return ((9 + Math.abs(rank)) << 1) | (rank < 0 ? 1 : 0);
}

function contribution(pair: number): number {
  if (!(pair & 2)) return 0;
  return pair & 1 ? -1 : 1;
}
