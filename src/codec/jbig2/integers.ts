import { damaged } from "../../as/errors";
import type { MqDecoder } from "../mq-decoder";

/** Reads the next value of one field, however it is coded. Gives undefined for the out-of-band value. */
export type IntegerReader = () => number | undefined;

// T.88, table A.1.
const VALUE_BITS = [2, 4, 6, 8, 12, 32];
const VALUE_OFFSETS = [0, 4, 20, 84, 340, 4436];

/** Reads a field that has no out-of-band value. */
export function readValue(read: IntegerReader): number {
  const value = read();
  if (value === undefined) throw damaged("A JBIG2 segment has an out-of-band value where a number is due.");
  return value;
}

/** The bits that it takes to number `count` things. */
export function bitsToNumber(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}

/** T.88, A.2. Each reader has contexts of its own. */
export function arithmeticIntegers(decoder: MqDecoder): IntegerReader {
  const contexts = new Uint8Array(512);
  return (): number | undefined => {
    const sign = decoder.decode(contexts, 1);
    let previous = 2 | sign;
    let range = 0;
    for (; range < VALUE_BITS.length - 1; range++) {
      const bit = decoder.decode(contexts, previous);
      previous = (previous << 1) | bit;
      if (bit === 0) break;
    }
    let bits = 0;
    for (let i = VALUE_BITS[range]; i > 0; i--) {
      const bit = decoder.decode(contexts, previous);
      previous = (previous & 256) | ((previous << 1) & 511) | bit;
      bits = (bits << 1) | bit;
    }
    const value = (bits >>> 0) + VALUE_OFFSETS[range];
    if (sign === 0) return value;
    return value === 0 ? undefined : -value;
  };
}

/** T.88, A.3. */
export function arithmeticSymbolIds(decoder: MqDecoder, bits: number): IntegerReader {
  const contexts = new Uint8Array(2 ** bits);
  return (): number => {
    let previous = 1;
    for (let i = 0; i < bits; i++) previous = (previous << 1) | decoder.decode(contexts, previous);
    return previous - contexts.length;
  };
}
