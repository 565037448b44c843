import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import type { MeshReader } from "./mesh-reader";
import type { TriangleMesh } from "./shading";

const TRUNCATED = "A mesh shading ends in the middle of a triangle or a row.";

interface Vertices {
  readonly flags: Uint8Array;
  readonly points: Float64Array;
  readonly values: Float32Array;
}

function readVertices(reader: MeshReader, task: Task): Vertices {
  const { flagBits, pointBits, colorBits, channels } = reader;
  const count = Math.floor(reader.bitsLeft / 8 / Math.ceil((flagBits + pointBits + colorBits) / 8));
  task.enforce("maxStreamBytes", count * (40 + 4 * channels), "A mesh shading");
  const flags = new Uint8Array(count);
  const points = new Float64Array(2 * count);
  const values = new Float32Array(channels * count);
  for (let i = 0; i < count; i++) {
    if ((i & 1023) === 0) task.checkpoint();
    if (flagBits > 0) flags[i] = reader.readFlag();
    reader.readPoint(points, i);
    reader.readColor(values, i);
    reader.skipPadding();
  }
  return { flags, points, values };
}

/** Type 4 (ISO 32000-2, 8.7.4.5.5). */
export function readFreeFormMesh(reader: MeshReader, task: Task): TriangleMesh {
  const { flags, points, values } = readVertices(reader, task);
  const corners = new Uint32Array(3 * flags.length);
  let length = 0;
  let vertex = 0;
  for (; vertex < flags.length; length += 3) {
    const flag = flags[vertex];
    if (length > 0 && (flag === 1 || flag === 2)) {
      corners[length] = corners[length - 1 - flag];
      corners[length + 1] = corners[length - 1];
    } else {
      if (vertex + 3 > flags.length) break;
      corners[length] = vertex++;
      corners[length + 1] = vertex++;
    }
    corners[length + 2] = vertex++;
  }
  if (vertex < flags.length || reader.hasLeftovers) task.warn("bad-color", TRUNCATED);
  const coloring = reader.finishColoring(values);
  return { kind: "triangles", points, values, coloring, corners: corners.slice(0, length) };
}

/** Type 5 (ISO 32000-2, 8.7.4.5.6). */
export function readLatticeMesh(reader: MeshReader, perRow: number, task: Task): TriangleMesh {
  if (!Number.isInteger(perRow) || perRow < 2) throw damaged("A lattice shading has no valid /VerticesPerRow.");
  const { flags, points, values } = readVertices(reader, task);
  const corners = new Uint32Array(6 * flags.length);
  let length = 0;
  for (let vertex = perRow; vertex < flags.length; vertex++) {
    if (vertex % perRow === 0) continue;
    const above = vertex - perRow;
    corners[length++] = above - 1;
    corners[length++] = above;
    corners[length++] = vertex - 1;
    corners[length++] = above;
    corners[length++] = vertex - 1;
    corners[length++] = vertex;
  }
  if (flags.length % perRow !== 0 || reader.hasLeftovers) task.warn("bad-color", TRUNCATED);
  const coloring = reader.finishColoring(values);
  return { kind: "triangles", points, values, coloring, corners: corners.subarray(0, length) };
}
