import { clamp, type Rect } from "../../../as/geometry";
import { Path } from "../../../as/path";
import { ellipse, pointsOf, polyline, roundedRect, sizeOf } from "./geometry";
import type { Sketch } from "./sketch";
import { BLACK, colorOf } from "./style";

/** Lines through points, and perhaps a ring, on a grid of 20 by 20. */
interface Icon {
  readonly lines: readonly (readonly number[])[];
  readonly ring?: Rect;
}

const GRID = 20;
const SMALLEST_SIZE = 12;

// biome-ignore format: an icon to a line
const ICONS: Readonly<Record<string, Icon>> = {
  Note: { lines: [[5, 14, 15, 14], [5, 10, 15, 10], [5, 6, 12, 6]] },
  Comment: { lines: [[4, 15, 16, 15, 16, 8, 10, 8, 7, 4, 7, 8, 4, 8, 4, 15]] },
  Key: { lines: [[10.5, 10.5, 4, 4], [5, 5, 7, 3.5], [7.5, 7.5, 9.5, 6]], ring: [9.5, 9.5, 16, 16] },
  Help: { lines: [[7, 13, 7.5, 15, 10, 16, 12.5, 15, 13, 12.5, 10, 10, 10, 8]], ring: [9.6, 4.1, 10.4, 4.9] },
  NewParagraph: { lines: [[6, 11, 10, 16, 14, 11, 6, 11], [5, 4, 5, 8, 9, 4, 9, 8], [12, 4, 12, 8, 15, 8, 15, 6, 12, 6]] },
  Paragraph: { lines: [[8, 16, 15, 16], [10.5, 16, 10.5, 4], [13.5, 16, 13.5, 4]], ring: [5, 10.5, 10.5, 16] },
  Insert: { lines: [[4, 5, 10, 15, 16, 5]] },
  Check: { lines: [[4, 10, 8, 5, 16, 15]] },
  Cross: { lines: [[5, 5, 15, 15], [5, 15, 15, 5]] },
  Circle: { lines: [], ring: [5, 5, 15, 15] },
  PushPin: { lines: [[7, 16, 13, 16], [8, 16, 8, 11, 6, 9, 14, 9, 12, 11, 12, 16], [10, 9, 10, 3]] },
  Paperclip: { lines: [[14, 14, 14, 6, 12, 3.5, 8, 3.5, 6, 6, 6, 15, 7.5, 16.5, 10, 16.5, 11.5, 15, 11.5, 7, 10, 6, 8.5, 7, 8.5, 13]] },
  Graph: { lines: [[4, 16, 4, 4, 16, 4], [7.5, 4, 7.5, 9], [11, 4, 11, 14], [14.5, 4, 14.5, 11]] },
  Tag: { lines: [[3, 10, 7, 14, 16, 14, 16, 6, 7, 6, 3, 10]], ring: [7, 9.3, 8.4, 10.7] },
  Speaker: { lines: [[4, 8, 4, 12, 7, 12, 11, 16, 11, 4, 7, 8, 4, 8], [14, 14, 15.5, 11.5, 15.5, 8.5, 14, 6]] },
  Mic: { lines: [[5, 11, 6, 8, 10, 6.5, 14, 8, 15, 11], [10, 6.5, 10, 3.5], [7, 3.5, 13, 3.5]], ring: [7.5, 9, 12.5, 17] },
};

/** Table 187 spells two pairs of names as one. */
const ALIASES: Readonly<Record<string, string>> = { GraphPushPin: "PushPin", PaperclipTag: "Paperclip" };

/** The icon of a note, file attachment or sound, at the top left of /Rect (ISO 32000-2, 12.5.6.4, .15 and .16). */
export function drawIcon(sketch: Sketch, defaultName: "Note" | "PushPin" | "Speaker"): void {
  const { annot, rect } = sketch;
  if (!annot.getRect("Rect")) return;
  const given = annot.getName("Name") ?? defaultName;
  const name = Object.hasOwn(ALIASES, given) ? ALIASES[given] : given;
  const { lines, ring } = ICONS[Object.hasOwn(ICONS, name) ? name : defaultName];
  const size = clamp(Math.min(...sizeOf(rect)), SMALLEST_SIZE, GRID);
  sketch.include([rect[0], rect[3] - size, rect[0] + size, rect[3]]);
  sketch.content.add("cm", size / GRID, 0, 0, size / GRID, rect[0], rect[3] - size);
  sketch.content.add("J", 1).add("j", 1);
  const fill = colorOf(annot, "C", defaultName === "Note" ? [1, 1, 0] : [1]);
  sketch.paint(roundedRect([0.5, 0.5, GRID - 0.5, GRID - 0.5], 2), { fill, stroke: BLACK });
  const symbol = ring ? ellipse(ring) : new Path();
  for (const line of lines) polyline(pointsOf(line), symbol);
  sketch.paint(symbol, { stroke: BLACK, width: 1.2 });
}
