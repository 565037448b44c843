import { indexOfAscii, matchesAt } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import { readExifOrientation } from "./exif";
import {
  type Component,
  type Frame,
  findMarker,
  type HuffmanSpec,
  isRestart,
  Marker,
  type Scan,
  type ScanPart,
} from "./format";

/** Each scan can cost a pass over the whole image for a few bytes. Real files have about ten. */
const MAX_SCANS = 500;

function isFrameMarker(marker: number): boolean {
  if (marker === Marker.HuffmanTables || marker === Marker.Reserved) return false;
  return marker <= Marker.LastFrameType && marker !== Marker.ArithmeticConditioning;
}

/** The marker segments of a JPEG file (T.81, annex B). */
export class JpegFile {
  readonly frame: Frame;
  readonly scans: Scan[] = [];
  /** Messages for the faults that reading recovered from. */
  readonly faults = new Set<string>();
  isJfif = false;
  adobeTransform: number | undefined = undefined;
  orientation: number | undefined = undefined;

  private readonly quantization: (Uint16Array | undefined)[] = [];
  private readonly huffman: (HuffmanSpec | undefined)[] = [];
  private readonly conditioning: (number | undefined)[] = [];
  private restartInterval = 0;
  private hasSeenScan = false;

  /** @param headerOnly Stops at the first scan, unless the height comes after it. */
  constructor(
    private readonly data: Uint8Array,
    headerOnly: boolean,
  ) {
    let frame: Frame | undefined;
    let position = Math.max(indexOfAscii(data, "\xff\xd8\xff"), 0);
    for (let at = findMarker(data, position); at < data.length; at = findMarker(data, position)) {
      const marker = data[at];
      position = at + 1;
      if (marker === Marker.StartOfImage || marker === Marker.EndOfImage) {
        if (this.hasSeenScan) break;
      } else if (isFrameMarker(marker)) {
        if (this.hasSeenScan || !this.looksLikeFrame(position)) continue;
        frame = this.readFrame(marker, position + 2);
        position += 8 + 3 * frame.components.length;
      } else if (marker === Marker.StartOfScan && frame) {
        if (headerOnly && frame.height > 0) break;
        position = this.readScan(frame, position + 2);
      } else if (marker === Marker.NumberOfLines && frame) {
        const lines = this.uint16(position + 2);
        if (this.uint16(position) === 4 && lines > 0 && (frame.height === 0 || lines < frame.height)) {
          frame.height = lines;
        }
      } else if (!isRestart(marker)) {
        position = this.readSegment(marker, position);
      }
    }
    if (!frame) throw damaged("The JPEG data has no frame header.");
    this.frame = frame;
  }

  private uint16(at: number): number {
    return (this.data[at] << 8) | this.data[at + 1];
  }

  /** Returns where to look for the next marker. Tables end where their contents do, whatever their length says. */
  private readSegment(marker: number, lengthAt: number): number {
    const start = lengthAt + 2;
    const end = Math.max(start, Math.min(lengthAt + this.uint16(lengthAt), this.data.length));
    if (marker === Marker.QuantizationTables) return this.readQuantizationTables(start);
    if (marker === Marker.HuffmanTables) return this.readHuffmanTables(start);
    if (marker === Marker.RestartInterval) {
      this.restartInterval = this.uint16(start);
      return start + 2;
    }
    const body = this.data.subarray(start, end);
    if (marker === Marker.Jfif && matchesAt(body, 0, "JFIF")) this.isJfif = true;
    if (marker === Marker.Adobe && matchesAt(body, 0, "Adobe")) this.adobeTransform = body[11];
    if (marker === Marker.Exif) this.orientation ??= readExifOrientation(body);
    if (marker === Marker.ArithmeticConditioning) {
      for (let i = 0; i + 1 < body.length; i += 2) this.conditioning[body[i] & 0x1f] = body[i + 1];
    }
    return this.data[end] === 0xff && this.data[end + 1] >= Marker.Baseline ? end : this.findOverrunSegment(start, end);
  }

  /** For a length that leads to no marker: the first sound segment that it would jump over, or else `end`. */
  private findOverrunSegment(start: number, end: number): number {
    const within = this.data.subarray(0, end);
    for (let at = findMarker(within, start); at < within.length; at = findMarker(within, at)) {
      // What follows belongs to an embedded thumbnail.
      if (within[at] === Marker.StartOfImage) break;
      const length = this.uint16(at + 1);
      if (length > 2 && length < 1024 && this.data[at + 1 + length] === 0xff) {
        this.faults.add("A JPEG marker segment has a wrong length.");
        return at - 1;
      }
    }
    return end;
  }

  private readQuantizationTables(start: number): number {
    const { data } = this;
    let at = start;
    while ((data[at] & ~0x13) === 0) {
      const valueBytes = (data[at] >> 4) + 1;
      if (at + 1 + 64 * valueBytes > data.length) return data.length;
      const table = new Uint16Array(64);
      for (let k = 0; k < 64; k++) table[k] = valueBytes === 1 ? data[at + 1 + k] : this.uint16(at + 1 + 2 * k);
      this.quantization[data[at] & 3] = table;
      at += 1 + 64 * valueBytes;
      if (this.endsTables(start, at)) break;
    }
    return at;
  }

  private readHuffmanTables(start: number): number {
    const { data } = this;
    let at = start;
    while (at + 17 <= data.length && (data[at] & ~0x13) === 0) {
      let symbols = 0;
      for (let length = 1; length <= 16; length++) symbols += data[at + length];
      if (symbols > 256 || at + 17 + symbols > data.length) break;
      this.huffman[data[at]] = data.subarray(at + 1, at + 17 + symbols);
      at += 17 + symbols;
      if (this.endsTables(start, at)) break;
    }
    return at;
  }

  /** Whether too little of the declared segment is left for another table. */
  private endsTables(start: number, at: number): boolean {
    return at + 17 > start - 2 + this.uint16(start - 2);
  }

  /** Tells a frame header from junk: its length fits its components, or else its fields are the usual ones. */
  private looksLikeFrame(lengthAt: number): boolean {
    const count = this.data[lengthAt + 7];
    return this.uint16(lengthAt) === 8 + 3 * count || (this.data[lengthAt + 2] === 8 && count <= 4);
  }

  private readFrame(marker: number, start: number): Frame {
    const { data } = this;
    const arithmetic = marker === Marker.ArithmeticSequential || marker === Marker.ArithmeticProgressive;
    if (marker > Marker.Progressive && !arithmetic) {
      throw new ASError("unsupported", "Lossless and hierarchical JPEG images are not supported.");
    }
    const count = data[start + 5];
    if (!(start + 6 + 3 * count <= data.length)) throw damaged("The JPEG frame header is cut short.");
    if (count < 1 || count > 4) throw damaged(`A JPEG image has ${count} components, not 1 to 4.`);
    const precision = data[start];
    if (precision !== 8 && precision !== 12) throw damaged(`A JPEG image has ${precision}-bit samples, not 8 or 12.`);
    const components: Component[] = [];
    for (let at = start + 6; components.length < count; at += 3) {
      // A lone component is never interleaved, so its sampling factors mean nothing (A.2.2).
      const [horizontal, vertical] = count === 1 ? [1, 1] : [data[at + 1] >> 4, data[at + 1] & 15];
      if (horizontal < 1 || horizontal > 4 || vertical < 1 || vertical > 4) {
        throw damaged(`A JPEG component has sampling factors of ${horizontal} x ${vertical}.`);
      }
      components.push({ id: data[at], horizontal, vertical, quantizationSlot: data[at + 2], quantization: undefined });
    }
    return {
      width: this.uint16(start + 3),
      height: this.uint16(start + 1),
      precision,
      progressive: marker === Marker.Progressive || marker === Marker.ArithmeticProgressive,
      arithmetic,
      components,
      maxHorizontal: Math.max(...components.map((component) => component.horizontal)),
      maxVertical: Math.max(...components.map((component) => component.vertical)),
    };
  }

  private readScan(frame: Frame, start: number): number {
    const { data } = this;
    const count = data[start];
    const bandAt = start + 1 + 2 * count;
    const dataStart = bandAt + 3;
    this.hasSeenScan = true;
    if (!(count >= 1 && count <= frame.components.length && dataStart <= data.length)) {
      this.faults.add("A JPEG scan header is damaged.");
      return start;
    }
    if (this.scans.length === MAX_SCANS) {
      this.faults.add(`A JPEG image has more than ${MAX_SCANS} scans. The rest are ignored.`);
      return data.length;
    }
    const { progressive } = frame;
    const isWholeImage = !progressive && count === frame.components.length && frame.height > 0;
    const end = isWholeImage ? data.length : this.findScanEnd(dataStart);
    const first = progressive ? data[bandAt] : 0;
    const last = progressive ? first && Math.min(data[bandAt + 1], 63) : 63;
    const approximation = progressive ? data[bandAt + 2] : 0;
    if (first > last || (first > 0 && count > 1) || (approximation & 15) > 13) {
      this.faults.add("A JPEG scan header is damaged.");
      return end;
    }
    this.scans.push({
      parts: this.readScanParts(frame, start + 1, count),
      first,
      last,
      refines: approximation > 15,
      shift: approximation & 15,
      restartInterval: this.restartInterval,
      huffman: this.huffman.slice(),
      conditioning: this.conditioning.slice(),
      data: data.subarray(dataStart, end),
    });
    return end;
  }

  private readScanParts({ components }: Frame, start: number, count: number): ScanPart[] {
    const parts: ScanPart[] = [];
    const isFree = (_: Component, index: number): boolean => parts.every((part) => part.component !== index);
    for (let at = start; parts.length < count; at += 2) {
      // Some writers repeat an id, or number the components differently here.
      const named = components.findIndex((each, index) => each.id === this.data[at] && isFree(each, index));
      const index = named >= 0 ? named : components.findIndex(isFree);
      components[index].quantization ??= this.quantizationIn(components[index].quantizationSlot);
      parts.push({ component: index, dcSlot: (this.data[at + 1] >> 4) & 3, acSlot: this.data[at + 1] & 3 });
    }
    return parts;
  }

  private quantizationIn(slot: number): Uint16Array | undefined {
    if (!this.quantization[slot]) this.faults.add("A JPEG quantization table is missing.");
    return this.quantization[slot] ?? this.quantization.findLast((table) => table !== undefined);
  }

  private findScanEnd(start: number): number {
    const { data } = this;
    let at = findMarker(data, start);
    while (isRestart(data[at])) at = findMarker(data, at);
    return at < data.length ? at - 1 : at;
  }
}
