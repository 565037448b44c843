import { damaged } from "../../as/errors";
import type { CodedTile, Codestream } from "./codestream";
import { type Area, isEmpty, subsample, tileArea } from "./image-size";
import {
  type CodingStyle,
  type ComponentParameters,
  componentParameters,
  type Progression,
  type TileStyle,
} from "./parameters";
import type { Workspace } from "./workspace";

/** A code-block that some packet has included. Its column counts on the grid of its whole sub-band. */
export interface CodeBlock {
  readonly column: number;
  readonly bitPlanes: number;
  passCount: number;
  /** Lblock (T.800 B.10.7.1). */
  lengthBits: number;
  /** Three numbers for each piece of coded data: its position in the tile's data, its length and its passes. */
  readonly pieces: number[];
}

export interface Band {
  readonly area: Area;
  /** Bit 0 is set if the band is high-pass horizontally, and bit 1 if vertically: LL, HL, LH, HH. */
  readonly orientation: number;
  readonly coding: CodingStyle;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly bitPlanes: number;
  readonly regionShift: number;
  readonly stepSize: number;
  /** The included code-blocks, by their row. */
  readonly blockRows: Map<number, CodeBlock[]>;
}

export interface Resolution {
  readonly component: number;
  readonly index: number;
  readonly area: Area;
  readonly bands: readonly Band[];
  readonly precinctWidth: number;
  readonly precinctHeight: number;
  /** The distance between samples on the reference grid. */
  readonly stepX: number;
  readonly stepY: number;
  /** False if the resolution is finer than the output. */
  readonly isWanted: boolean;
}

export interface Tile {
  readonly area: Area;
  readonly style: TileStyle;
  readonly progressions: readonly Progression[];
  /** For each component, its resolutions from the coarsest. */
  readonly components: readonly (readonly Resolution[])[];
}

/** Works out the geometry of a tile (B.5 to B.7), and the quantization of its sub-bands. */
export function layOutTile(
  codestream: Codestream,
  coded: CodedTile,
  droppedLevels: number,
  workspace: Workspace,
): Tile {
  const { size, main } = codestream;
  const area = tileArea(size, coded.index);
  const style = coded.parameters.tileStyle ?? main.tileStyle;
  if (!style) throw damaged("A JPEG 2000 image lacks its COD segment.");
  const components = size.components.map(({ stepX, stepY, bits }, component) => {
    const parameters = componentParameters(main, coded.parameters, component);
    const { levels, precinctSizes } = parameters.coding;
    workspace.spend(levels + 1);
    return Array.from({ length: levels + 1 }, (_, index): Resolution => {
      const scale = 2 ** (levels - index);
      const exponents = precinctSizes?.[index] ?? 0xff;
      const resolution = {
        component,
        index,
        area: subsample(area, stepX * scale, stepY * scale),
        bands: [] as Band[],
        precinctWidth: 1 << (exponents & 15),
        precinctHeight: 1 << (exponents >> 4),
        stepX: stepX * scale,
        stepY: stepY * scale,
        isWanted: index <= levels - droppedLevels,
      };
      for (const orientation of index === 0 ? [0] : [1, 2, 3]) {
        resolution.bands.push(layOutBand(resolution, orientation, parameters, bits));
      }
      return resolution;
    });
  });
  const { progressions } = coded.parameters.progressions.length > 0 ? coded.parameters : main;
  return { area, style, progressions, components };
}

function layOutBand(resolution: Resolution, orientation: number, parameters: ComponentParameters, bits: number): Band {
  const { coding, quantization, regionShift } = parameters;
  const { steps, isDerived, guardBits } = quantization;
  const { index, area } = resolution;
  const level = Math.max(index - 1, 0);
  const step = steps[Math.min(3 * level + orientation, isDerived ? 0 : steps.length - 1)];
  const exponent = (step >> 11) - (isDerived ? level : 0);
  const gainBits = (orientation & 1) + (orientation >> 1);
  const halving = index === 0 ? 0 : 1;
  return {
    area: index === 0 ? area : subsample(area, 2, 2, orientation & 1, orientation >> 1),
    orientation,
    coding,
    blockWidth: Math.min(coding.blockWidth, resolution.precinctWidth >> halving),
    blockHeight: Math.min(coding.blockHeight, resolution.precinctHeight >> halving),
    // Equations E-2 and E-3.
    bitPlanes: guardBits + exponent - 1 + regionShift,
    regionShift,
    stepSize: coding.isReversible ? 1 : 2 ** (bits + gainBits - exponent) * (1 + (step & 0x7ff) / 2048),
    blockRows: new Map(),
  };
}

/** The cells of a grid anchored at the origin that `area` touches. */
export function cellsCovering(area: Area, cellWidth: number, cellHeight: number): Area {
  if (isEmpty(area)) return { left: 0, top: 0, right: 0, bottom: 0 };
  return {
    left: Math.floor(area.left / cellWidth),
    top: Math.floor(area.top / cellHeight),
    right: Math.ceil(area.right / cellWidth),
    bottom: Math.ceil(area.bottom / cellHeight),
  };
}
