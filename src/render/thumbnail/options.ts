import type { Bitmap } from "../../as/bitmap";
import type { Color } from "../../as/color";
import type { ASWarning } from "../../as/warnings";
import type { PDOpenOptions } from "../../pd/document/pd-doc";
import type { RasterOptions } from "../render-page";
import type { EncodeImageOptions } from "./encode-image";

/** In pixels: the side of a square, or a box. */
export type ThumbnailSize = number | { width: number; height: number };

/** A picture of a fixed size, on which the thumbnail is put. */
export interface ThumbnailCanvas {
  width: number;
  height: number;
  /** The default is "transparent", which is white in a JPEG. */
  background?: Color;
  /** False puts the thumbnail at the left. */
  centerX?: boolean;
  /** False puts the thumbnail at the top. */
  centerY?: boolean;
}

/** A picture with a place for the page, in pixels from its top left corner. The page is centred in that place. */
export interface ThumbnailTemplate {
  /** Pixels, or a PNG or JPEG file. */
  image: Bitmap | Uint8Array;
  x: number;
  y: number;
  width: number;
  height: number;
  /** How far the place drops for each pixel to the right of `x`, from -4 to 4. Below 0 it rises. */
  shear?: number;
}

/** The options of `PDDoc.open` and `onWarning` apply only to a document that is not yet open. */
export interface ThumbnailOptions extends RasterOptions, EncodeImageOptions, PDOpenOptions {
  /** Counts from 0. The default is the first page. */
  page?: number;
  /** The frames of an animation. Needs `format: "gif"`. */
  pages?: "all" | readonly number[];
  /** How long each frame of an animation shows. The default is 1000. */
  delayMs?: number;
  /** What the page and its frame are fitted into. The default is the canvas, or else 256. */
  size?: ThumbnailSize;
  /** Replaces `size` for pages that are wider than they are tall. */
  landscapeSize?: ThumbnailSize;
  /** The width of a border around the page, in pixels. */
  frame?: number;
  /** The default is "#ccc". */
  frameColor?: Color;
  /** Stretches the contrast, so that faint scans and thin lines show. */
  normalize?: boolean;
  /** Turns landscape pages a quarter turn anticlockwise. */
  rotateLandscape?: boolean;
  canvas?: ThumbnailCanvas;
  /** The result has the template's size. "book" is drawn at `size`. */
  template?: "book" | ThumbnailTemplate;
  /** Replaces `template` for pages that are wider than they are tall. */
  landscapeTemplate?: "book" | ThumbnailTemplate;
  /** "framed" is 125 pixels, normalized, with a frame of 6. "book" is an upright book on white. Other options win. */
  preset?: "framed" | "book";
  /** Receives each fault that reading recovered from. */
  onWarning?: (warning: ASWarning) => void;
}

export interface ThumbnailsOptions extends Omit<ThumbnailOptions, "page" | "pages" | "delayMs"> {
  /** Each counts from 0. The default is "all". */
  pages?: "all" | readonly number[];
}
