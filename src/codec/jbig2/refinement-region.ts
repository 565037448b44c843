import type { MqDecoder } from "../mq-decoder";
import type { BitImage } from "./bit-image";
import type { Budget } from "./budget";
import type { FieldReader } from "./field-reader";
import { type Offset, readAdaptivePixels } from "./generic-region";

// A context is laid out as template 0 needs it (T.88, figure 12). Bits 0 to 8 are the reference's three rows of three,
// from the bottom right; bit 9 is the pixel to the left; bits 10 to 12 are the three above. The top left pixel of each
// group is adaptive. Template 1 (figure 13) is a subset of these.
const TEMPLATE_MASKS = [0b111_1_111_111_111, 0b111_1_010_111_011];
const REFERENCE_BITS = 0b111_111_111;
const REFERENCE_ADAPTIVE_BIT = 8;
const OWN_ADAPTIVE_BIT = 12;
const ADAPTIVE_BITS = 0b100_0_100_000_000;
/** For both templates, only the reference's centre is black (figures 14 and 15). */
const PREDICTION_CONTEXT = 0b000_010_000;
const CONTEXT_COUNT = 0x2000;

/** The generic refinement region decoding procedure (T.88, 6.3). */
export class RefinementDecoder {
  readonly contexts: Uint8Array;
  private readonly templateMask: number;
  /** The adaptive pixels in the image and in the reference, unless both are at their nominal places. */
  private readonly moved: readonly Offset[] | undefined;

  /** Reads the adaptive pixels, if the template has any. */
  constructor(
    reader: FieldReader,
    template: number,
    private readonly budget: Budget,
  ) {
    const pixels = readAdaptivePixels(reader, template === 0 ? 2 : 0);
    this.moved = pixels.some(([x, y]) => x !== -1 || y !== -1) ? pixels : undefined;
    this.templateMask = TEMPLATE_MASKS[template];
    budget.reserve(CONTEXT_COUNT);
    this.contexts = new Uint8Array(CONTEXT_COUNT);
  }

  /** Decodes into a white image, over which the reference lies with its top left corner at (dx, dy). */
  decode(decoder: MqDecoder, image: BitImage, reference: BitImage, dx: number, dy: number, predicts = false): void {
    const { contexts, templateMask, moved } = this;
    const { data, stride, width } = image;
    let isTypicalRow = 0;
    for (let y = 0; y < image.height; y++) {
      if (predicts) isTypicalRow ^= decoder.decode(contexts, PREDICTION_CONTEXT);
      let left = 0;
      for (let byteX = 0, at = y * stride; byteX < width; byteX += 8, at++) {
        const above = image.window(byteX - 1, y - 1);
        const upper = reference.window(byteX - dx - 1, y - dy - 1);
        const middle = reference.window(byteX - dx - 1, y - dy);
        const lower = reference.window(byteX - dx - 1, y - dy + 1);
        const count = Math.min(width - byteX, 8);
        for (let i = 0; i < count; i++) {
          const shift = 13 - i;
          const around = (((upper >> shift) & 7) << 6) | (((middle >> shift) & 7) << 3) | ((lower >> shift) & 7);
          if (isTypicalRow && (around === 0 || around === REFERENCE_BITS)) {
            left = around & 1;
          } else {
            let context = ((((above >> shift) & 7) << 10) | (left << 9) | around) & templateMask;
            if (moved) {
              const x = byteX + i;
              context &= ~ADAPTIVE_BITS;
              context |= image.pixel(x + moved[0][0], y + moved[0][1]) << OWN_ADAPTIVE_BIT;
              context |= reference.pixel(x - dx + moved[1][0], y - dy + moved[1][1]) << REFERENCE_ADAPTIVE_BIT;
            }
            left = decoder.decode(contexts, context);
          }
          data[at] |= left << (7 - i);
        }
      }
      this.budget.spend(1 + width, decoder);
    }
  }
}
