/** Colours are integers with red in the lowest byte, then green, then blue. */
const GRAY_STEP = 0x010101;

/** Intervals in the ramp from black to white that is set aside for greys. */
const RAMP_STEPS = 31;
const COLOR_CELLS = 1 << 15;

/** Pixels of nearly one colour. */
interface Cell {
  readonly count: number;
  readonly mean: readonly number[];
}

interface Box {
  readonly cells: Cell[];
  readonly mean: readonly number[];
  /** The channel that varies most, and the squared error along it. */
  readonly channel: number;
  readonly error: number;
}

export function isGray(color: number): boolean {
  return color === (color & 255) * GRAY_STEP;
}

/** For 5 bits of each channel, and after those for each grey: the number of pixels, and the sum of each channel. */
function buildHistogram(colors: Int32Array): Float64Array {
  const histogram = new Float64Array((COLOR_CELLS + 256) * 4);
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    if (color < 0) continue;
    const cell = ((color >> 3) & 0x1f) | ((color >> 6) & 0x3e0) | ((color >> 9) & 0x7c00);
    const at = (isGray(color) ? COLOR_CELLS + (color & 255) : cell) * 4;
    histogram[at]++;
    histogram[at + 1] += color & 255;
    histogram[at + 2] += (color >> 8) & 255;
    histogram[at + 3] += color >> 16;
  }
  return histogram;
}

function measure(cells: Cell[]): Box {
  const mean = [0, 0, 0];
  const errors = [0, 0, 0];
  for (let channel = 0; channel < 3; channel++) {
    let count = 0;
    let sum = 0;
    for (const cell of cells) {
      count += cell.count;
      sum += cell.count * cell.mean[channel];
    }
    mean[channel] = sum / count;
    for (const cell of cells) errors[channel] += cell.count * (cell.mean[channel] - mean[channel]) ** 2;
  }
  const error = Math.max(...errors);
  return { cells, mean, channel: errors.indexOf(error), error: cells.length > 1 ? error : 0 };
}

/** Splits the box with the most error at its mean, until there are enough. */
function splitIntoBoxes(cells: Cell[], count: number): Box[] {
  const boxes = cells.length > 0 ? [measure(cells)] : [];
  while (boxes.length > 0 && boxes.length < count) {
    const worst = boxes.reduce((a, b) => (b.error > a.error ? b : a));
    const isLow = (cell: Cell): boolean => cell.mean[worst.channel] < worst.mean[worst.channel];
    const low = worst.cells.filter(isLow);
    if (low.length === 0 || low.length === worst.cells.length) break;
    boxes[boxes.indexOf(worst)] = measure(low);
    boxes.push(measure(worst.cells.filter((cell) => !isLow(cell))));
  }
  return boxes;
}

/**
 * At most `size` colours for pixels, of which negative ones are transparent. The edges of text are too few to earn
 * entries by weight, so the greys in use get a ramp first. It includes pure black and white.
 */
export function choosePalette(colors: Int32Array, size: number): number[] {
  const histogram = buildHistogram(colors);
  const palette = new Set<number>();
  const cells: Cell[] = [];
  for (let cell = 0; cell < COLOR_CELLS + 256; cell++) {
    const count = histogram[cell * 4];
    if (count === 0) continue;
    if (cell >= COLOR_CELLS) {
      const level = cell - COLOR_CELLS;
      const rampLevel = Math.round((Math.round((level * RAMP_STEPS) / 255) * 255) / RAMP_STEPS);
      palette.add(rampLevel * GRAY_STEP);
      if (rampLevel === level) continue;
    }
    cells.push({ count, mean: [1, 2, 3].map((channel) => histogram[cell * 4 + channel] / count) });
  }
  for (const { mean } of splitIntoBoxes(cells, size - palette.size)) {
    palette.add(Math.round(mean[0]) | (Math.round(mean[1]) << 8) | (Math.round(mean[2]) << 16));
  }
  return [...palette];
}
