import type { Frame, Scan, ScanPart } from "./format";

/** One block of an MCU. In the MCU at (column, row) it is block (column * across + x, row * down + y). */
export interface McuBlock extends ScanPart {
  readonly x: number;
  readonly y: number;
  readonly across: number;
  readonly down: number;
}

export interface ScanLayout {
  readonly columns: number;
  readonly rows: number;
  /** Rows of pixels that one row of MCUs covers. */
  readonly rowHeight: number;
  readonly blocks: readonly McuBlock[];
}

export function mcuColumns(frame: Frame): number {
  return Math.ceil(frame.width / (8 * frame.maxHorizontal));
}

export function mcuRows(frame: Frame): number {
  return Math.ceil(frame.height / (8 * frame.maxVertical));
}

/** The order of blocks in a scan (T.81, A.2). */
export function layOutScan(frame: Frame, { parts }: Scan): ScanLayout {
  if (parts.length === 1) {
    const { horizontal, vertical } = frame.components[parts[0].component];
    return {
      columns: Math.ceil((frame.width * horizontal) / (8 * frame.maxHorizontal)),
      rows: Math.ceil((frame.height * vertical) / (8 * frame.maxVertical)),
      rowHeight: (8 * frame.maxVertical) / vertical,
      blocks: [mcuBlock(parts[0], 0, 1, 1)],
    };
  }
  const blocks = parts.flatMap((part) => {
    const { horizontal, vertical } = frame.components[part.component];
    return Array.from({ length: horizontal * vertical }, (_, index) => mcuBlock(part, index, horizontal, vertical));
  });
  return { columns: mcuColumns(frame), rows: mcuRows(frame), rowHeight: 8 * frame.maxVertical, blocks };
}

function mcuBlock({ component, dcSlot, acSlot }: ScanPart, index: number, across: number, down: number): McuBlock {
  return { component, dcSlot, acSlot, x: index % across, y: (index / across) | 0, across, down };
}
