import type { Matrix, Rect } from "../../as/geometry";
import type { ColorTransform } from "../../codec/color/color-transform";
import type { ColorRamp, ShadingColors } from "./shading-colors";

/** A shading (ISO 32000-2, 8.7.4), ready to paint. It keeps no task, so it can be cached. */
export interface Shading {
  readonly geometry: FunctionField | Gradient | Mesh;
  readonly bbox: Rect | undefined;
  /** As 0xRRGGBB. It fills `bbox`, and so reaches past `bounds`. */
  readonly background: number | undefined;
  /** In shading space. Undefined for a shading without an end. */
  readonly bounds: Rect | undefined;
  /** True for the colorant /None. */
  readonly isInvisible: boolean;
  /** Roughly the memory that it holds. */
  readonly byteSize: number;
}

/** Type 1. */
export interface FunctionField {
  readonly kind: "function";
  readonly domain: Rect;
  /** From the domain to shading space. */
  readonly matrix: Matrix;
  readonly colors: ShadingColors;
}

/** Types 2 and 3. */
export interface Gradient {
  readonly kind: "axial" | "radial";
  readonly coords: readonly number[];
  readonly extendsStart: boolean;
  readonly extendsEnd: boolean;
  readonly ramp: ColorRamp;
}

/** What is interpolated across a mesh: `channels` values from 0 to 255, and the way from those to a colour. */
export interface MeshColoring {
  readonly channels: number;
  /** For one channel, which is a position on this ramp. */
  readonly ramp?: ColorRamp;
  /** For the components of a colour space. With neither, the channels are red, green and blue. */
  readonly transform?: ColorTransform;
}

interface MeshData {
  /** Pairs of x and y. */
  readonly points: Float64Array;
  readonly values: Float32Array;
  readonly coloring: MeshColoring;
}

/** Types 4 and 5. Each point has its values. */
export interface TriangleMesh extends MeshData {
  readonly kind: "triangles";
  /** The indices of three points for each triangle. */
  readonly corners: Uint32Array;
}

/**
 * Types 6 and 7. A patch has 16 points, with p(i, j) at 4i + j, where i goes with u and j with v. Its values are for
 * the corners (u, v) = (0, 0), (0, 1), (1, 1) and (1, 0).
 */
export interface PatchMesh extends MeshData {
  readonly kind: "patches";
}

export type Mesh = TriangleMesh | PatchMesh;
