import { damaged } from "../../as/errors";
import { MQ_STATES, type MqDecoder } from "../mq-decoder";
import type { BitImage } from "./bit-image";
import type { Budget } from "./budget";
import type { FieldReader } from "./field-reader";

/** A pixel's place relative to the one being decoded. */
export type Offset = readonly [x: number, y: number];

/** With its adaptive pixels at their nominal places, a template is a run of pixels in each of three rows. */
interface Template {
  /** The lengths of the runs two rows up, one row up and in this row. A context lists them in that order. */
  readonly lengths: readonly [number, number, number];
  /** How far the two upper runs extend to the right. */
  readonly reaches: readonly [number, number];
  /** The context of the bit that toggles typical prediction (figures 8 to 11). */
  readonly predictionContext: number;
  readonly nominal: readonly Offset[];
}

// biome-ignore format: one template to a line, from T.88, figures 3 to 6
const TEMPLATES: readonly Template[] = [
  { lengths: [5, 7, 4], reaches: [2, 3], predictionContext: 0x9b25, nominal: [[3, -1], [-3, -1], [2, -2], [-2, -2]] },
  { lengths: [4, 6, 3], reaches: [2, 3], predictionContext: 0x0795, nominal: [[3, -1]] },
  { lengths: [3, 5, 2], reaches: [1, 2], predictionContext: 0x00e5, nominal: [[2, -1]] },
  { lengths: [0, 6, 4], reaches: [0, 2], predictionContext: 0x0195, nominal: [[2, -1]] },
];

// biome-ignore format: the adaptive pixels of the extended template 0, from T.88, figure 3(b)
const EXTENDED_NOMINAL: readonly Offset[] = [
  [-2, 0], [0, -2], [-2, -1], [-1, -2], [1, -2], [2, -1], [-3, 0], [-4, 0], [2, -2], [3, -1], [-2, -2], [-3, -1],
];

// A window holds three bytes of a row above: the byte over the one being decoded, between its two neighbours.
/** The bits of a window that some template can see. */
const NEIGHBOURHOOD = 0x07ffe0;
/** Windows are moved up by this much, so that aligning them with the context is always a shift to the right. */
const WINDOW_LIFT = 8;

export function nominalPixels(template: number): readonly Offset[] {
  return TEMPLATES[template].nominal;
}

export function adaptivePixelCount(template: number, isExtended = false): number {
  return (isExtended && template === 0 ? EXTENDED_NOMINAL : nominalPixels(template)).length;
}

export function readAdaptivePixels(reader: FieldReader, count: number): Offset[] {
  return Array.from({ length: count }, (): Offset => [reader.signed(8), reader.signed(8)]);
}

export interface GenericOptions {
  readonly typicalPrediction?: boolean;
  /** Pixels that are white without being coded. */
  readonly skip?: BitImage;
  /** Where cut data ends. Rows past that stay white, rather than fill with noise. */
  readonly dataEnd?: number;
}

/** The arithmetic form of the generic region decoding procedure (T.88, 6.2.5). */
export class GenericDecoder {
  readonly contexts: Uint8Array;
  private readonly predictionContext: number;
  // For the runs two rows up (far), one row up (near) and in this row (own): their bits in the context, and the shift
  // that puts a window there for the last pixel of a byte.
  private readonly farMask: number;
  private readonly nearMask: number;
  private readonly ownMask: number;
  private readonly farShift: number;
  private readonly nearShift: number;
  /** The adaptive pixels that are away from their nominal places, and their bits in the context. */
  private readonly moved: { x: number; y: number; bit: number; window: number }[] = [];
  private readonly unmovedMask: number;

  constructor(
    private readonly decoder: MqDecoder,
    templateNumber: number,
    adaptivePixels: readonly Offset[],
    private readonly budget: Budget,
  ) {
    const template = TEMPLATES[templateNumber];
    const [farLength, nearLength, ownLength] = template.lengths;
    const [farReach, nearReach] = template.reaches;
    const farStart = ownLength + nearLength;
    budget.reserve(1 << (farStart + farLength));
    this.contexts = new Uint8Array(1 << (farStart + farLength));
    this.predictionContext = template.predictionContext;
    this.farMask = ((1 << farLength) - 1) << farStart;
    this.nearMask = ((1 << nearLength) - 1) << ownLength;
    this.ownMask = (1 << ownLength) - 1;
    this.farShift = WINDOW_LIFT + 8 - farReach - farStart;
    this.nearShift = WINDOW_LIFT + 8 - nearReach - ownLength;

    const nominal = adaptivePixels.length === EXTENDED_NOMINAL.length ? EXTENDED_NOMINAL : template.nominal;
    const bitOfColumnZero = [-1, ownLength + nearReach, farStart + farReach];
    adaptivePixels.forEach(([x, y], i) => {
      const [nominalX, nominalY] = nominal[i];
      if (x === nominalX && y === nominalY) return;
      this.moved.push({ x, y, bit: bitOfColumnZero[Math.abs(nominalY)] - nominalX, window: 0 });
    });
    this.unmovedMask = this.moved.reduce((mask, { bit }) => mask & ~(1 << bit), -1);
  }

  /** Decodes into a white image. */
  decode(image: BitImage, { typicalPrediction, skip, dataEnd = Infinity }: GenericOptions = {}): void {
    const { decoder, budget } = this;
    const { data, stride } = image;
    const isNominal = this.moved.length === 0 && !skip;
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    let repeatsRow = 0;
    for (let y = 0; y < image.height; y++) {
      if (decoder.position + 1 >= dataEnd) throw damaged("A JBIG2 segment ends too soon.");
      if (typicalPrediction) repeatsRow ^= decoder.decode(this.contexts, this.predictionContext);
      let work = 1 + (stride >> 5);
      if (repeatsRow === 0)
        work += isNominal ? this.decodeNominalRow(image, view, y) : this.decodeAnyRow(image, y, skip);
      else if (y > 0) data.copyWithin(y * stride, (y - 1) * stride, y * stride);
      budget.spend(work, decoder);
    }
  }

  /** Returns the work done. Likely decisions only use up `room`, and the decoder hears of them when that runs out. */
  private decodeNominalRow(image: BitImage, view: DataView, y: number): number {
    const { decoder, contexts, farMask, nearMask, ownMask, farShift, nearShift } = this;
    const { data, stride, width } = image;
    const states = MQ_STATES;
    const start = y * stride;
    let room = decoder.room();
    let far = y > 1 && stride > 0 ? data[start - 2 * stride] : 0;
    let near = y > 0 && stride > 0 ? data[start - stride] : 0;
    let own = 0;
    let work = stride;
    for (let column = 0; column < stride; column++) {
      const at = start + column;
      const hasNext = column + 1 < stride;
      far = (far << 8) | (hasNext && y > 1 ? data[at + 1 - 2 * stride] : 0);
      near = (near << 8) | (hasNext && y > 0 ? data[at + 1 - stride] : 0);
      const padding = hasNext ? 0 : -width & 7;

      // Amid one colour, eight pixels share a context, and are mostly eight likely decisions in a row.
      const color = -(own & 1);
      if (((((far ^ color) | (near ^ color)) & NEIGHBOURHOOD) | ((own ^ color) & ownMask) | padding) === 0) {
        const state = states[contexts[color & (farMask | nearMask | ownMask)]];
        const step = (state >> 16) << 3;
        if (((state ^ own) & 1) === 0 && room >= step) {
          // So are the white bytes that follow, for as long as the rows above are white and the registers allow.
          const most = Math.min(stride - column - 1, (room / step) | 0);
          let count = 1;
          if (color === 0 && y > 1 && ((far | near) & 255) === 0) {
            const from = at + 1 - stride;
            while (count + 4 <= most && (view.getInt32(from + count) | view.getInt32(from + count - stride)) === 0)
              count += 4;
            while (count < most && (data[from + count] | data[from + count - stride]) === 0) count++;
          }
          room -= step * count;
          data[at] = color;
          if (count > 1) far = near = own = 0;
          column += count - 1;
          continue;
        }
      }

      let farBits = (far << WINDOW_LIFT) >> farShift;
      let nearBits = (near << WINDOW_LIFT) >> nearShift;
      for (let bit = padding; bit < 8; bit++, farBits <<= 1, nearBits <<= 1) {
        const context = ((farBits >> 7) & farMask) | ((nearBits >> 7) & nearMask) | (own & ownMask);
        const known = contexts[context];
        const rest = room - (states[known] >> 16);
        if (rest >= 0) {
          room = rest;
          own = (own << 1) | (known & 1);
        } else {
          decoder.leaveRoom(room);
          own = (own << 1) | decoder.decode(contexts, context);
          room = decoder.room();
        }
      }
      data[at] = own << padding;
      work += 7;
    }
    decoder.leaveRoom(room);
    return work;
  }

  /** Returns the work done. */
  private decodeAnyRow(image: BitImage, y: number, skip: BitImage | undefined): number {
    const { decoder, contexts, moved, farMask, nearMask, ownMask, unmovedMask } = this;
    const { data, stride, width } = image;
    let own = 0;
    for (let x = 0, at = y * stride; x < width; x += 8, at++) {
      const farBits = (image.window(x - 4, y - 2) << (WINDOW_LIFT + 4)) >> this.farShift;
      const nearBits = (image.window(x - 4, y - 1) << (WINDOW_LIFT + 4)) >> this.nearShift;
      for (const pixel of moved) pixel.window = image.window(x + pixel.x, y + pixel.y) >> 8;
      const skipped = skip ? skip.data[at] : 0;
      const padding = Math.max(x + 8 - width, 0);
      for (let bit = 7; bit >= padding; bit--) {
        let context = (((farBits >> bit) & farMask) | ((nearBits >> bit) & nearMask) | (own & ownMask)) & unmovedMask;
        for (let i = 0; i < moved.length; i++) {
          const pixel = moved[i];
          // A window cannot hold the pixels of the byte being decoded.
          const isRecent = pixel.y === 0 && pixel.x < 0 && pixel.x > -8;
          context |= ((isRecent ? own >> ~pixel.x : pixel.window >> bit) & 1) << pixel.bit;
        }
        own = (own << 1) | ((skipped >> bit) & 1 ? 0 : decoder.decode(contexts, context));
      }
      data[at] = own << padding;
    }
    return width;
  }
}
