// How finely to divide a patch. Its net is 16 pairs of x and y, in pixels.
import { clamp } from "../../as/geometry";

/** The distances in a net from a point to the next along u and along v. */
export const ALONG_U = 8;
export const ALONG_V = 2;
export const MAX_STEPS = 256;

/** In pixels: how far a chord may be from its curve, and how far two triangles may shift the colours in a cell. */
const FLATNESS = 0.1;
const TWIST_TOLERANCE = 0.25;
/** Out of 255. */
const COLOR_TOLERANCE = 0.25;

function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The chords that one cubic curve needs. With n of them, the error is under 3/4 of a second difference over n². */
export function curveSteps(net: Float64Array, start: number, along: number): number {
  let bend = 0;
  for (let i = start + along; i <= start + 2 * along; i += along) {
    const x = net[i - along] + net[i + along] - 2 * net[i];
    const y = net[i + 1 - along] + net[i + 1 + along] - 2 * net[i + 1];
    bend = Math.max(bend, x * x + y * y);
  }
  return Math.ceil(clamp(Math.sqrt((0.75 * Math.sqrt(bend)) / FLATNESS), 1, MAX_STEPS)) | 0;
}

function netSteps(net: Float64Array, along: number, across: number): number {
  let steps = 1;
  for (let start = 0; start < 4 * across; start += across) steps = Math.max(steps, curveSteps(net, start, along));
  return steps;
}

/** No curve in the direction is longer than this. */
function netLength(net: Float64Array, along: number, across: number): number {
  let longest = 0;
  for (let start = 0; start < 4 * across; start += across) {
    for (let i = start; i < start + 3 * along; i += along) {
      longest = Math.max(longest, (net[i + along] - net[i]) ** 2 + (net[i + along + 1] - net[i + 1]) ** 2);
    }
  }
  return 3 * Math.sqrt(longest);
}

/** Two flat triangles miss the middle of a cell by a quarter of its twist, which falls with the number of cells. */
function cellsForTwist(net: Float64Array, corners: Float64Array): number {
  let twist = 0;
  for (let start = 0; start < 3 * ALONG_U; start += ALONG_U) {
    for (let i = start; i < start + 3 * ALONG_V; i += ALONG_V) {
      const x = net[i] - net[i + ALONG_U] - net[i + ALONG_V] + net[i + ALONG_U + ALONG_V];
      const y = net[i + 1] - net[i + 1 + ALONG_U] - net[i + 1 + ALONG_V] + net[i + 1 + ALONG_U + ALONG_V];
      twist = Math.max(twist, (9 * length(x, y)) / TWIST_TOLERANCE);
    }
  }
  const channels = corners.length / 4;
  for (let i = 0; i < channels; i++) {
    const value = corners[i] - corners[channels + i] + corners[2 * channels + i] - corners[3 * channels + i];
    twist = Math.max(twist, Math.abs(value) / COLOR_TOLERANCE);
  }
  return twist / 4;
}

/** Whether two legs of a row of control points are at more than a right angle. */
function turnsBackAlongU(net: Float64Array): boolean {
  for (let start = 0; start < 4 * ALONG_V; start += ALONG_V) {
    for (let leg = 0; leg < 3; leg++) {
      const one = start + leg * ALONG_U;
      const other = start + ((leg + 1) % 3) * ALONG_U;
      const x = (net[one + ALONG_U] - net[one]) * (net[other + ALONG_U] - net[other]);
      const y = (net[one + ALONG_U + 1] - net[one + 1]) * (net[other + ALONG_U + 1] - net[other + 1]);
      if (x + y < 0) return true;
    }
  }
  return false;
}

/** Writes the number of cells along u and along v to `steps`. */
export function choosePatchSteps(net: Float64Array, corners: Float64Array, steps: Int32Array): void {
  const lengthU = netLength(net, ALONG_U, ALONG_V);
  const lengthV = netLength(net, ALONG_V, ALONG_U);
  // Colours need no cell under two pixels wide.
  const mostU = Math.ceil(clamp(lengthU / 2, 1, MAX_STEPS));
  const mostV = Math.ceil(clamp(lengthV / 2, 1, MAX_STEPS));
  let stepsU = netSteps(net, ALONG_U, ALONG_V);
  let stepsV = netSteps(net, ALONG_V, ALONG_U);
  // Where a row of cells folds over itself, u decides what is on top, though v should. So such rows are thin.
  if (turnsBackAlongU(net)) stepsV = Math.max(stepsV, mostV);
  const cells = mostU > stepsU || mostV > stepsV ? cellsForTwist(net, corners) : 0;
  while (stepsU * stepsV < cells && (stepsU < mostU || stepsV < mostV)) {
    if (stepsV >= mostV || (stepsU < mostU && lengthU * stepsV > lengthV * stepsU)) stepsU++;
    else stepsV++;
  }
  steps[0] = stepsU;
  steps[1] = stepsV;
}
