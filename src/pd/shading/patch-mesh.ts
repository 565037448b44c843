import type { Task } from "../../as/task";
import type { MeshReader } from "./mesh-reader";
import type { PatchMesh } from "./shading";

/** Where each point of the stream goes: round the boundary, then round the inside. */
const STREAM_ORDER = [0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 5, 6, 10, 9];
/** For the corners (0, 0), (0, 3), (3, 0) and (3, 3): what mirrors an index so that the corner is at 0. */
const MIRRORS = [0, 3, 12, 15];

/** Gives a Coons patch the inner points of the tensor patch with the same surface (8.7.4.5.8). */
function addInnerPoints(points: Float64Array, first: number): void {
  for (const mirror of MIRRORS) {
    for (let start = 2 * first; start < 2 * first + 2; start++) {
      const near = points[start + 2 * (1 ^ mirror)] + points[start + 2 * (4 ^ mirror)];
      const far = points[start + 2 * (7 ^ mirror)] + points[start + 2 * (13 ^ mirror)];
      const adjacent = points[start + 2 * (3 ^ mirror)] + points[start + 2 * (12 ^ mirror)];
      const diagonal = 4 * points[start + 2 * mirror] + points[start + 2 * (15 ^ mirror)];
      points[start + 2 * (5 ^ mirror)] = (6 * near + 3 * far - 2 * adjacent - diagonal) / 9;
    }
  }
}

/** Starts a patch with the edge of the one before it that `flag` names. */
function shareEdge(points: Float64Array, values: Float32Array, channels: number, patch: number, flag: number): void {
  for (let i = 0; i < 4; i++) {
    const from = 32 * (patch - 1) + 2 * STREAM_ORDER[(3 * flag + i) % 12];
    points[32 * patch + 2 * i] = points[from];
    points[32 * patch + 2 * i + 1] = points[from + 1];
  }
  for (let i = 0; i < 2; i++) {
    const from = channels * (4 * (patch - 1) + ((flag + i) % 4));
    values.copyWithin(channels * (4 * patch + i), from, from + channels);
  }
}

/** Types 6 and 7 (ISO 32000-2, 8.7.4.5.7 and 8.7.4.5.8). */
export function readPatchMesh(reader: MeshReader, isTensor: boolean, task: Task): PatchMesh {
  const { flagBits, pointBits, colorBits, channels } = reader;
  const pointCount = isTensor ? 16 : 12;
  const wholeBits = pointCount * pointBits + 4 * colorBits;
  const sharingBits = wholeBits - 4 * pointBits - 2 * colorBits;
  const capacity = Math.floor(reader.bitsLeft / (flagBits + sharingBits));
  task.enforce("maxStreamBytes", capacity * (256 + 16 * channels), "A mesh shading");
  const points = new Float64Array(32 * capacity);
  const allValues = new Float32Array(4 * channels * capacity);
  let count = 0;
  let hasOrphan = false;
  for (let turn = 0; reader.bitsLeft >= flagBits + sharingBits; turn++) {
    if ((turn & 255) === 0) task.checkpoint();
    const flag = reader.peekFlag();
    if (flag === 0 && reader.bitsLeft < flagBits + wholeBits) break;
    reader.readFlag();
    for (let i = flag ? 4 : 0; i < pointCount; i++) reader.readPoint(points, 16 * count + STREAM_ORDER[i]);
    for (let i = flag ? 2 : 0; i < 4; i++) reader.readColor(allValues, 4 * count + i);
    reader.skipPadding();
    if (flag !== 0 && count === 0) {
      hasOrphan = true;
      continue;
    }
    if (flag !== 0) shareEdge(points, allValues, channels, count, flag);
    if (!isTensor) addInnerPoints(points, 16 * count);
    count++;
  }
  if (hasOrphan) task.warn("bad-color", "A mesh shading starts with a patch that lacks an edge. It is left out.");
  if (reader.hasLeftovers) task.warn("bad-color", "A mesh shading ends in the middle of a patch.");
  const values = allValues.subarray(0, 4 * channels * count);
  return { kind: "patches", points: points.subarray(0, 32 * count), values, coloring: reader.finishColoring(values) };
}
