import type { ByteInput } from "../../as/byte-source";
import { encodePng } from "../../codec/png/encode-png";
import { PDDoc, type PDOpenOptions } from "../../pd/document/pd-doc";
import { PDPage } from "../../pd/page/pd-page";
import { type DrawOptions, renderPage } from "../render-page";

export interface ThumbnailOptions extends DrawOptions, PDOpenOptions {
  page?: number;
  size?: number;
}

/** A small picture of a page, as a PNG file. */
export function thumbnail(input: ByteInput | PDDoc | PDPage, options: ThumbnailOptions = {}): Uint8Array<ArrayBuffer> {
  const { page = 0, size = 256 } = options;
  if (input instanceof PDPage) return encodePng(renderPage(input, { ...options, width: size, height: size }));
  if (input instanceof PDDoc) return thumbnail(input.getPage(page), options);
  const doc = PDDoc.open(input, options);
  try {
    return thumbnail(doc, options);
  } finally {
    doc.close();
  }
}
