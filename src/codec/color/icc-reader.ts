import { bytesToLatin1 } from "../../as/bytes";
import { damaged } from "../../as/errors";
import type { Vector3 } from "./colorimetry";

const TAG_COUNT_POSITION = 128;
const TAG_ENTRY_SIZE = 12;

/** Reads the numbers of an ICC profile (ICC.1:2010, 4). Only the data's length bounds them: declared sizes are often wrong. */
export class IccReader {
  readonly view: DataView;

  constructor(private readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  require(position: number, length: number): void {
    if (position + length > this.data.length) throw damaged("An ICC profile is cut short, or points past its end.");
  }

  uint8(position: number): number {
    this.require(position, 1);
    return this.data[position];
  }

  uint16(position: number): number {
    this.require(position, 2);
    return this.view.getUint16(position);
  }

  uint32(position: number): number {
    this.require(position, 4);
    return this.view.getUint32(position);
  }

  /** An s15Fixed16Number. */
  fixed(position: number): number {
    return (this.uint32(position) | 0) / 65536;
  }

  vector(position: number): Vector3 {
    return [this.fixed(position), this.fixed(position + 4), this.fixed(position + 8)];
  }

  signature(position: number): string {
    this.require(position, 4);
    return bytesToLatin1(this.data, position, position + 4);
  }

  /** Where a tag's data starts. */
  findTag(name: string): number | undefined {
    let wanted = 0;
    for (let i = 0; i < 4; i++) wanted = wanted * 256 + name.charCodeAt(i);
    const count = this.uint32(TAG_COUNT_POSITION);
    for (let i = 0, entry = TAG_COUNT_POSITION + 4; i < count; i++, entry += TAG_ENTRY_SIZE) {
      if (this.uint32(entry) === wanted) return this.uint32(entry + 4);
    }
    return undefined;
  }

  requireTag(name: string): number {
    const position = this.findTag(name);
    if (position === undefined) throw damaged(`An ICC profile lacks its ${name} tag.`);
    return position;
  }
}
