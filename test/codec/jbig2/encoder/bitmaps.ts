import { draw, pixelAt } from "../../ccitt/pictures";

/** Parses "x,y x,y". */
export const offsets = (text) => text.match(/\S+/g)?.map((pair) => pair.split(",").map(Number)) ?? [];
export const offsetBytes = (pixels) => pixels.flat().map((value) => value & 255);

// T.88, figures 3 to 6, and the values that figures 8 to 11 give the same pixels for typical prediction.
const GENERIC_TEMPLATES = {
  0: ["3,-1 -3,-1 2,-2 -2,-2", "-1,-2 0,-2 1,-2 -2,-1 -1,-1 0,-1 1,-1 2,-1 -4,0 -3,0 -2,0 -1,0", "0011001110010101"],
  1: ["3,-1", "-1,-2 0,-2 1,-2 2,-2 -2,-1 -1,-1 0,-1 1,-1 2,-1 -3,0 -2,0 -1,0", "0001111001101"],
  2: ["2,-1", "-1,-2 0,-2 1,-2 -2,-1 -1,-1 0,-1 1,-1 -2,0 -1,0", "1001110001"],
  3: ["2,-1", "-3,-1 -2,-1 -1,-1 0,-1 1,-1 -4,0 -3,0 -2,0 -1,0", "1011000101"],
  extended: [
    "-2,0 0,-2 -2,-1 -1,-2 1,-2 2,-1 -3,0 -4,0 2,-2 3,-1 -2,-2 -3,-1",
    "-1,-1 0,-1 1,-1 -1,0",
    "0010111010101001",
  ],
};

export const nominal = (template) => offsets(GENERIC_TEMPLATES[template][0]);

const contextAt = (picture, x, y, pixels) => pixels.map(([dx, dy]) => pixelAt(picture, x + dx, y + dy)).join("");
const columnsOf = (picture) => Array.from({ length: picture.width }, (_, x) => x);

/** T.88, 6.2.5. */
export function encodeGeneric(encoder, contexts, picture, options) {
  const { template = 0, at = nominal(template), predicts, isSkipped } = options;
  const [, fixed, predictionContext] = GENERIC_TEMPLATES[template];
  const pixels = [...at, ...offsets(fixed)];
  let wasTypical = false;
  for (let y = 0; y < picture.height; y++) {
    if (predicts) {
      const isTypical = columnsOf(picture).every((x) => pixelAt(picture, x, y) === pixelAt(picture, x, y - 1));
      encoder.encode(contexts, predictionContext, Number(isTypical !== wasTypical));
      wasTypical = isTypical;
    }
    for (const x of wasTypical ? [] : columnsOf(picture)) {
      if (!isSkipped?.(x, y)) encoder.encode(contexts, contextAt(picture, x, y, pixels), pixelAt(picture, x, y));
    }
  }
}

// T.88, figures 12 to 15: the fixed pixels in the picture and in the reference, and the context for prediction.
const REFINEMENT_TEMPLATES = [
  ["0,-1 1,-1 -1,0", "0,-1 1,-1 -1,0 0,0 1,0 -1,1 0,1 1,1", "0000000010000"],
  ["-1,-1 0,-1 1,-1 -1,0", "0,-1 -1,0 0,0 1,0 0,1 1,1", "0000001000"],
];
const AROUND = offsets("-1,-1 0,-1 1,-1 -1,0 0,0 1,0 -1,1 0,1 1,1");

export const refinementPixels = ({ template, at }) => (template === 1 ? [] : (at ?? offsets("-1,-1 -1,-1")));

/** T.88, 6.3.5. */
export function encodeRefinement(encoder, contexts, picture, reference, dx, dy, options) {
  const [own, referred, predictionContext] = REFINEMENT_TEMPLATES[options.template ?? 0];
  const at = refinementPixels(options);
  const ownPixels = [...at.slice(0, 1), ...offsets(own)];
  const referredPixels = [...at.slice(1), ...offsets(referred)];
  let wasTypical = false;
  for (let y = 0; y < picture.height; y++) {
    const isUniform = (x) => /^(0+|1+)$/.test(contextAt(reference, x - dx, y - dy, AROUND));
    if (options.predicts) {
      const isTypical = columnsOf(picture).every(
        (x) => !isUniform(x) || pixelAt(picture, x, y) === pixelAt(reference, x - dx, y - dy),
      );
      encoder.encode(contexts, predictionContext, Number(isTypical !== wasTypical));
      wasTypical = isTypical;
    }
    for (const x of columnsOf(picture)) {
      if (wasTypical && isUniform(x)) continue;
      const context = contextAt(picture, x, y, ownPixels) + contextAt(reference, x - dx, y - dy, referredPixels);
      encoder.encode(contexts, context, pixelAt(picture, x, y));
    }
  }
}

export const OPERATORS = ["or", "and", "xor", "xnor", "replace"];

export const blank = (width, height, color = 0) => draw(width, height, () => color);

/** Draws `source` on `target`, and returns `target`. */
export function paste(target, source, left, top, operator = 0) {
  source.pixels.forEach((pixel, i) => {
    const [x, y] = [left + (i % source.width), top + Math.floor(i / source.width)];
    if (x < 0 || x >= target.width || y < 0 || y >= target.height) return;
    const old = pixelAt(target, x, y);
    target.pixels[y * target.width + x] = [old | pixel, old & pixel, old ^ pixel, old ^ pixel ^ 1, pixel][operator];
  });
  return target;
}

export function sideBySide(pictures) {
  const row = blank(
    pictures.reduce((total, { width }) => total + width, 0),
    pictures[0].height,
  );
  pictures.reduce((x, picture) => paste(row, picture, x, 0) && x + picture.width, 0);
  return row;
}
