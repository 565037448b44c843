import { damaged } from "../../as/errors";
import { RowReader, RowStatus } from "../ccitt/row-reader";
import type { BitImage } from "./bit-image";
import type { Budget } from "./budget";

/** Decodes T.6 data into white images of one width, each of which starts on a byte boundary (T.88, 6.2.6). */
export function decodeMmr(data: Uint8Array, images: readonly BitImage[], budget: Budget): void {
  if (images.length === 0 || images[0].width === 0) return;
  const reader = new RowReader(data, images[0].width, budget.task);
  for (const image of images) {
    reader.clearRow();
    for (let y = 0; y < image.height; y++) {
      budget.spend(8 + (image.stride >> 3));
      const status = reader.readRow2D();
      reader.paintRow(image.data, y * image.stride, 0xff);
      // An overlong row loses nothing that lies inside the image.
      if (status === RowStatus.Broken) throw damaged("A JBIG2 segment has bad MMR data.");
    }
    reader.skipEndOfBlock();
    reader.alignToByte();
  }
}
