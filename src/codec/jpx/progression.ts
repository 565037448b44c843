import type { PacketReader, Precinct } from "./packet-reader";
import type { Progression, ProgressionOrder } from "./parameters";
import { cellsCovering, type Tile } from "./tile";
import type { Workspace } from "./workspace";

type Comparison = (a: Precinct, b: Precinct) => number;

const byResolution: Comparison = (a, b) => a.resolution.index - b.resolution.index;
const byComponent: Comparison = (a, b) => a.resolution.component - b.resolution.component;
const byPosition: Comparison = (a, b) => a.y - b.y || a.x - b.x;

/** The sort is stable, and starts from the order component, resolution, position. */
const PRECINCT_ORDERS: Record<ProgressionOrder, Comparison> = {
  LRCP: byResolution,
  RLCP: byResolution,
  RPCL: (a, b) => byResolution(a, b) || byPosition(a, b),
  PCRL: byPosition,
  CPRL: (a, b) => byComponent(a, b) || byPosition(a, b),
};

/** Reads the packets of a tile in their order (T.800 B.12), as far as the last one of a wanted resolution. */
export function readPackets(tile: Tile, reader: PacketReader, workspace: Workspace): void {
  const precincts = listPrecincts(tile, workspace);
  let packetsWanted = tile.style.layerCount * precincts.filter(({ resolution }) => resolution.isWanted).length;
  if (packetsWanted === 0) return;
  try {
    for (const precinct of packetSequence(tile, precincts, workspace)) {
      if (!reader.read(precinct)) {
        workspace.warnTruncated();
        return;
      }
      if (precinct.resolution.isWanted && --packetsWanted === 0) return;
    }
  } catch (error) {
    workspace.recoverFrom(error);
  }
}

/** The precinct of each packet. Reading the packet must advance the precinct's `nextLayer`. */
function* packetSequence(tile: Tile, precincts: readonly Precinct[], workspace: Workspace): Generator<Precinct> {
  const { layerCount, order } = tile.style;
  const whole = {
    resolutionStart: 0,
    componentStart: 0,
    layerEnd: layerCount,
    resolutionEnd: 33,
    componentEnd: 256,
    order,
  };
  for (const progression of tile.progressions.length > 0 ? tile.progressions : [whole]) {
    workspace.task.checkpoint();
    workspace.spend(precincts.length);
    const sorted = precincts
      .filter((precinct) => covers(progression, precinct))
      .sort(PRECINCT_ORDERS[progression.order]);
    const layerEnd = Math.min(progression.layerEnd, layerCount);
    for (let start = 0, end = 0; start < sorted.length; start = end) {
      end = groupEnd(sorted, start, progression.order);
      let firstLayer = layerEnd;
      for (let i = start; i < end; i++) firstLayer = Math.min(firstLayer, sorted[i].nextLayer);
      for (let layer = firstLayer; layer < layerEnd; layer++) {
        workspace.spend(end - start);
        for (let i = start; i < end; i++) if (sorted[i].nextLayer === layer) yield sorted[i];
      }
    }
  }
}

/** Where the run of precincts ends that go through their layers together. */
function groupEnd(sorted: readonly Precinct[], start: number, order: ProgressionOrder): number {
  if (order === "LRCP") return sorted.length;
  let end = start + 1;
  while (order === "RLCP" && end < sorted.length && byResolution(sorted[start], sorted[end]) === 0) end++;
  return end;
}

function covers(progression: Progression, { resolution: { index, component } }: Precinct): boolean {
  const { resolutionStart, resolutionEnd, componentStart, componentEnd } = progression;
  return index >= resolutionStart && index < resolutionEnd && component >= componentStart && component < componentEnd;
}

function listPrecincts(tile: Tile, workspace: Workspace): Precinct[] {
  const precincts: Precinct[] = [];
  for (const resolution of tile.components.flat()) {
    const { area, precinctWidth, precinctHeight, stepX, stepY } = resolution;
    const { left, top, right, bottom } = cellsCovering(area, precinctWidth, precinctHeight);
    const count = (right - left) * (bottom - top);
    workspace.spend(count);
    workspace.countObjects(count);
    for (let row = top; row < bottom; row++) {
      const y = Math.max(row * precinctHeight * stepY, tile.area.top);
      for (let column = left; column < right; column++) {
        const x = Math.max(column * precinctWidth * stepX, tile.area.left);
        precincts.push({ resolution, column, row, x, y, nextLayer: 0, trees: undefined });
      }
    }
  }
  return precincts;
}
