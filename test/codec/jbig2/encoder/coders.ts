import { codeTables, RUN_CODE_BITS } from "../../../../src/codec/ccitt/code-tables";
import { MQ_STATES } from "../../../../src/codec/mq-decoder";
import { fromBits, pixelAt } from "../../ccitt/pictures";

// The encoder takes the standards' tables from the decoder. The tools test has other decoders vouch for them.

export const bitsFor = (count) => Math.ceil(Math.log2(count));

export class BitWriter {
  private digits = "";

  write(value, bits) {
    if (bits > 0) this.digits += value.toString(2).padStart(bits, "0");
  }

  /** Pads to a byte boundary, then adds the bytes. */
  append(bytes = []) {
    this.write(0, -this.digits.length & 7);
    for (const byte of bytes) this.write(byte, 8);
  }

  finish() {
    return [...fromBits(this.digits)];
  }
}

/** T.88, E.2. Contexts are plain objects, keyed by anything. */
export class MqEncoder {
  private a = 0x8000;
  private c = 0;
  private count = 12;
  private readonly bytes = [0];

  encode(contexts, key, bit) {
    const state = MQ_STATES[contexts[key] ?? 0];
    const qe = state >> 16;
    const isMps = bit === (state & 1);
    this.a -= qe;
    if (isMps === this.a >= qe) this.c += qe;
    else this.a = qe;
    if (this.a >= 0x8000) return;
    contexts[key] = (isMps ? state : state >> 8) & 255;
    while (this.a < 0x8000) {
      this.a *= 2;
      this.c *= 2;
      if (--this.count === 0) this.emit();
    }
  }

  /** T.88, A.2. null is the out-of-band value. */
  integer(contexts, value) {
    const size = Math.abs(value ?? 0);
    const starts = [0, 4, 20, 84, 340, 4436];
    const range = starts.findLastIndex((start) => size >= start);
    const offset = (size - starts[range]).toString(2).padStart([2, 4, 6, 8, 12, 32][range], "0");
    let previous = 1;
    for (const digit of `${value === null || value < 0 ? 1 : 0}${"1".repeat(range)}${range < 5 ? 0 : ""}${offset}`) {
      this.encode(contexts, previous, +digit);
      previous = previous < 256 ? previous * 2 + +digit : ((previous * 2 + +digit) & 511) | 256;
    }
  }

  /** T.88, A.3. */
  symbolId(contexts, id, bits) {
    for (let i = bits - 1; i >= 0; i--) this.encode(contexts, (id + 2 ** bits) >> (i + 1), (id >> i) & 1);
  }

  finish() {
    const top = this.c + this.a;
    this.c |= 0xffff;
    if (this.c >= top) this.c -= 0x8000;
    for (let i = 0; i < 2; i++) {
      this.c <<= this.count;
      this.emit();
    }
    return [...this.bytes.slice(1), ...(this.bytes.at(-1) === 0xff ? [] : [0xff]), 0xac];
  }

  private emit() {
    const last = this.bytes.length - 1;
    if (this.bytes[last] !== 0xff && this.c >= 0x8000000) {
      this.bytes[last]++;
      this.c &= 0x7ffffff;
    }
    const shift = this.bytes[last] === 0xff ? 20 : 19;
    this.bytes.push(this.c >> shift);
    this.c &= (1 << shift) - 1;
    this.count = 27 - shift;
  }
}

/** T.88, B.3. */
export function writeCode(writer, lengths, index) {
  const length = lengths[index];
  if (!length) throw new Error(`Line ${index} has no code.`);
  let code = 0;
  lengths.forEach((other, i) => {
    if (other > 0 && (other < length || (other === length && i < index))) code += 2 ** (length - other);
  });
  writer.write(code, length);
}

/** T.88, B.4. null is the out-of-band value. */
export function writeHuffman(writer, { low, high, rangeBits, prefixLengths }, value) {
  if (value === null) return writeCode(writer, prefixLengths, rangeBits.length + 2);
  if (value < low || value >= high) {
    writeCode(writer, prefixLengths, rangeBits.length + (value < low ? 0 : 1));
    return writer.write(value < low ? low - 1 - value : value - high, 32);
  }
  let line = 0;
  let offset = value - low;
  while (offset >= 2 ** rangeBits[line]) offset -= 2 ** rangeBits[line++];
  writeCode(writer, prefixLengths, line);
  return writer.write(offset, rangeBits[line]);
}

const runCodes = [new Map(), new Map()];
codeTables().runs.forEach((entry, i) => {
  const length = entry & 15;
  if (length)
    runCodes[i >> RUN_CODE_BITS].set(entry >> 4, [(i % 2 ** RUN_CODE_BITS) >> (RUN_CODE_BITS - length), length]);
});

/** T.6, in the horizontal mode only. */
export function encodeMmr(picture, endOfBlock = true) {
  const writer = new BitWriter();
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; ) {
      writer.write(1, 3);
      for (const color of [0, 1]) {
        let run = 0;
        for (; x < picture.width && pixelAt(picture, x, y) === color; x++) run++;
        while (run >= 64) {
          const makeUp = Math.min(run & ~63, 2560);
          writer.write(...runCodes[color].get(makeUp));
          run -= makeUp;
        }
        writer.write(...runCodes[color].get(run));
      }
    }
  }
  if (endOfBlock) writer.write(0x001001, 24);
  return writer.finish();
}
