import { clamp } from "../as/geometry";
import { boundsOf, type Segment } from "./layout/boxes";

const MOST_COLUMNS = 500;
const MOST_BLANK_LINES = 5;
/** In ems. */
const USUAL_LINE_PITCH = 1.3;

/** Chinese, Japanese and Korean take two columns in a font of fixed width, and marks none. */
function columnsOf(text: string): number {
  if (/^[ -\u02ff]*$/.test(text)) return text.length;
  const wide =
    text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/gu)?.length ?? 0;
  return [...text.replace(/\p{Mn}/gu, "")].length + wide;
}

function textOf({ words }: Segment): string {
  return words.map(({ text, separator }, i) => (separator && i < words.length - 1 ? `${text} ` : text)).join("");
}

/** The width of a column: narrow enough for nearly all text to fit into the room that it has on the page. */
function columnWidth(segments: readonly Segment[], pageWidth: number): number {
  const level = segments.filter((segment) => segment.isLevel);
  const widths = level.map((segment) => ({ count: columnsOf(textOf(segment)), width: segment.right - segment.left }));
  widths.sort((a, b) => a.width / a.count - b.width / b.count);
  let left = 0.15 * widths.reduce((total, { count }) => total + count, 0);
  const chosen = widths.find(({ count }) => {
    left -= count;
    return left < 0;
  });
  return Math.max(chosen ? chosen.width / chosen.count : 0, pageWidth / MOST_COLUMNS, 1e-6);
}

/** Sets rows of text on a grid of characters, so that columns stay side by side. */
export function layOutText(rows: readonly (readonly Segment[])[]): string {
  const segments = rows.flat();
  const page = boundsOf(segments);
  const width = columnWidth(segments, page.right - page.left);
  let text = "";
  for (const [index, row] of rows.entries()) {
    const [{ bottom, run }] = row;
    const pitches = index === 0 ? 1 : (bottom - rows[index - 1][0].bottom) / (USUAL_LINE_PITCH * run.span.size);
    text += "\n".repeat(clamp(Math.round(pitches) - 1, 0, MOST_BLANK_LINES));
    let column = 0;
    for (const segment of row) {
      const own = textOf(segment);
      const padding = clamp(
        Math.round((segment.left - page.left) / width) - column,
        column === 0 ? 0 : 2,
        MOST_COLUMNS,
      );
      text += " ".repeat(padding) + own;
      column += padding + columnsOf(own);
    }
    text += "\n";
  }
  return text;
}
