import { BandRows, type RowSource } from "./band-rows";
import { BlockDecoder } from "./code-block/block-decoder";
import type { CodedTile, Codestream } from "./codestream";
import { untransformRow } from "./color-transforms";
import { type Area, isEmpty } from "./image-size";
import { PacketReader } from "./packet-reader";
import type { Picture } from "./picture";
import { readPackets } from "./progression";
import { layOutTile, type Resolution, type Tile } from "./tile";
import { WaveletRows } from "./wavelet-rows";
import type { Workspace } from "./workspace";

/** Takes tiles from their packets to their place in the picture. */
export class TileDecoder {
  private readonly blockDecoder: BlockDecoder;

  constructor(
    private readonly codestream: Codestream,
    private readonly droppedLevels: number,
    private readonly picture: Picture,
    private readonly workspace: Workspace,
  ) {
    this.blockDecoder = new BlockDecoder(workspace);
  }

  decode(coded: CodedTile): void {
    const { workspace, picture } = this;
    workspace.startTile();
    const tile = layOutTile(this.codestream, coded, this.droppedLevels, workspace);
    const packets = new PacketReader(coded, workspace);
    readPackets(tile, packets, workspace);
    const transformed = this.transformsColor(tile) ? 3 : 0;
    if (transformed > 0) this.writeTransformed(tile.components.slice(0, 3), packets.data);
    for (let component = transformed; component < tile.components.length; component++) {
      if (picture.uses(component)) this.writeComponent(tile.components[component], packets.data);
    }
  }

  /** G.1: the transform needs three components on the same grid. */
  private transformsColor(tile: Tile): boolean {
    if (!tile.style.transformsColor) return false;
    const [first, ...others] = this.codestream.size.components.slice(0, 3);
    if (others.filter(({ stepX, stepY }) => stepX === first.stepX && stepY === first.stepY).length === 2) return true;
    this.workspace.warnOnce("bad-image", "The components of a JPEG 2000 image do not fit its colour transform.");
    return false;
  }

  private writeComponent(resolutions: readonly Resolution[], data: Uint8Array): void {
    const area = this.outputArea(resolutions);
    if (isEmpty(area)) return;
    const rows = this.rowsOf(resolutions, data);
    for (let y = area.top; y < area.bottom; y++) {
      if ((y & 15) === 0) this.workspace.task.checkpoint();
      this.picture.writeRow(resolutions[0].component, area, y, rows.samples, rows.nextRow());
    }
  }

  private writeTransformed(components: readonly (readonly Resolution[])[], data: Uint8Array): void {
    const area = this.outputArea(components[0]);
    if (isEmpty(area)) return;
    const { isReversible } = components[0][0].bands[0].coding;
    const sources = components.map((resolutions) => this.rowsOf(resolutions, data));
    const width = (area.right - area.left) | 0;
    const colors = this.workspace.takeBuffer(3 * width);
    for (let y = area.top; y < area.bottom; y++) {
      if ((y & 15) === 0) this.workspace.task.checkpoint();
      untransformRow(sources, isReversible, colors, width);
      for (let component = 0; component < 3; component++) {
        this.picture.writeRow(component, area, y, colors, component * width);
      }
    }
  }

  private outputArea(resolutions: readonly Resolution[]): Area {
    return resolutions[resolutions.length - 1 - this.droppedLevels].area;
  }

  /** Chains the wavelet levels of a component. */
  private rowsOf(resolutions: readonly Resolution[], data: Uint8Array): RowSource {
    const { blockDecoder, workspace } = this;
    let rows: RowSource = new BandRows(resolutions[0].bands[0], data, blockDecoder, workspace);
    for (const { area, bands } of resolutions.slice(1, resolutions.length - this.droppedLevels)) {
      const details = bands.map((band) => new BandRows(band, data, blockDecoder, workspace));
      rows = new WaveletRows(area, [rows, ...details], bands[0].coding.isReversible, workspace);
    }
    return rows;
  }
}
