import { concatBytes } from "../../as/bytes";
import { damaged } from "../../as/errors";
import { ByteReader } from "./byte-reader";
import type { ImageSize } from "./image-size";
import { Parameters, readSegment } from "./parameters";
import type { Workspace } from "./workspace";

/** The tile-parts of one tile, not yet decoded. */
export interface CodedTile {
  readonly index: number;
  readonly parameters: Parameters;
  readonly bodies: Uint8Array[];
  /** The packet headers, if PPM or PPT segments keep them apart from the bodies. */
  readonly packetHeaders: Uint8Array[];
}

export interface Codestream {
  readonly size: ImageSize;
  readonly main: Parameters;
  readonly tiles: readonly CodedTile[];
}

const SOT = 0xff90;
const SOD = 0xff93;
const EOC = 0xffd9;

/** Reads every header, and sorts the tile-parts by tile (T.800 A.3, A.4). */
export function readCodestream(data: Uint8Array, size: ImageSize, workspace: Workspace): Codestream {
  const main = new Parameters();
  const reader = new ByteReader(data.subarray(2), "header");
  readHeader(reader, SOT, main);
  const packed = main.packedHeaders.length > 0 ? new ByteReader(joinPackedHeaders(main), "PPM segment") : undefined;
  const tiles = new Map<number, CodedTile>();
  let marker = SOT;
  try {
    while (marker === SOT) {
      workspace.task.checkpoint();
      readTilePart(reader, size, tiles, packed);
      marker = reader.remaining >= 2 ? reader.unsigned(2) : EOC;
    }
  } catch (error) {
    if (tiles.size === 0) throw error;
    workspace.recoverFrom(error);
  }
  // Any other damage to the chain of tile-parts shows when a tile runs out of packets.
  if (tiles.size < size.tileCount) workspace.warnTruncated();
  return { size, main, tiles: [...tiles.values()] };
}

function readHeader(reader: ByteReader, endMarker: number, into: Parameters): void {
  for (let marker = reader.unsigned(2); marker !== endMarker; marker = reader.unsigned(2)) {
    if (marker < 0xff30) throw damaged("A JPEG 2000 header holds something other than a marker.");
    // A.1.3: markers up to 0xFF3F stand alone.
    if (marker > 0xff3f) readSegment(marker, new ByteReader(reader.bytes(reader.unsigned(2) - 2), "segment"), into);
  }
}

function readTilePart(reader: ByteReader, size: ImageSize, tiles: Map<number, CodedTile>, packed?: ByteReader): void {
  const available = reader.remaining + 2;
  const segment = new ByteReader(reader.bytes(10).subarray(2), "SOT segment");
  const index = segment.unsigned(2);
  const length = Math.min(segment.unsigned(4) || available, available);
  if (index >= size.tileCount) throw damaged("A JPEG 2000 tile-part belongs to no tile.");
  const tile = tiles.get(index) ?? { index, parameters: new Parameters(), bodies: [], packetHeaders: [] };
  // Some encoders write an empty tile-part as a lone SOT segment.
  if (length === 12) return;
  const part = new ByteReader(reader.bytes(length - 12), "tile-part");
  const { parameters } = tile;
  readHeader(part, SOD, parameters);
  if (packed) tile.packetHeaders.push(packed.bytes(Math.min(packed.unsigned(4), packed.remaining)));
  else if (parameters.packedHeaders.length > 0) tile.packetHeaders.push(joinPackedHeaders(parameters));
  tile.bodies.push(part.bytes());
  tiles.set(index, tile);
}

/** Takes the PPM or PPT segments of the header just read, in the order of their indices (A.7.4, A.7.5). */
function joinPackedHeaders({ packedHeaders }: Parameters): Uint8Array {
  const segments = packedHeaders.splice(0).sort((a, b) => a[0] - b[0]);
  return concatBytes(segments.map((segment) => segment.subarray(1)));
}
