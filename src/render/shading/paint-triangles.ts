import type { Matrix } from "../../as/geometry";
import type { TriangleMesh } from "../../pd/shading/shading";
import type { MeshCanvas } from "./mesh-canvas";

function loadTriangle(mesh: TriangleMesh, first: number, matrix: Matrix, vertices: Float64Array): void {
  const { points, values, corners } = mesh;
  const { channels } = mesh.coloring;
  for (let corner = 0, offset = 0; corner < 3; corner++) {
    const index = corners[first + corner];
    const x = points[2 * index];
    const y = points[2 * index + 1];
    vertices[offset++] = matrix[0] * x + matrix[2] * y + matrix[4];
    vertices[offset++] = matrix[1] * x + matrix[3] * y + matrix[5];
    for (let i = 0; i < channels; i++) vertices[offset++] = values[index * channels + i];
  }
}

/** Types 4 and 5 (ISO 32000-2, 8.7.4.5.5 and 8.7.4.5.6). */
export function paintTriangles(mesh: TriangleMesh, matrix: Matrix, canvas: MeshCanvas): void {
  const size = canvas.vertexSize;
  const vertices = new Float64Array(3 * size);
  for (const isMending of [false, true]) {
    for (let first = 0; first < mesh.corners.length; first += 3) {
      canvas.spend(vertices.length);
      loadTriangle(mesh, first, matrix, vertices);
      if (canvas.misses(vertices, 3, size)) continue;
      if (isMending) {
        canvas.mendEdge(vertices, 0, size);
        canvas.mendEdge(vertices, size, 2 * size);
        canvas.mendEdge(vertices, 2 * size, 0);
        canvas.mendPoint(vertices, 0);
      } else {
        canvas.fillTriangle(vertices, 0, size, 2 * size);
      }
    }
  }
}
