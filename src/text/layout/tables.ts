// Tells a table, which is read row by row, from other text that stands side by side.
import { Trait } from "../meaning";
import { inRows, type Segment } from "./boxes";
import { isProse, letterCount } from "./columns";

type Column = readonly Segment[];

const MOST_LETTERS_IN_SHORT_CELL = 23;
const LEAST_ROWS_OF_LIST = 8;

function isData({ words }: Segment): boolean {
  return words.at(-1)?.text.endsWith(":") || words.every((word) => !(word.traits & Trait.Letter));
}

function isShort(cell: Segment): boolean {
  return cell.words.length <= 2 && letterCount(cell) <= MOST_LETTERS_IN_SHORT_CELL;
}

function isOverprinted(row: readonly Segment[]): boolean {
  return row.some((cell, i) => i > 0 && cell.right < row[i - 1].right + 0.1 && cell.left < row[i - 1].left + 0.1);
}

/** Whether a column has rows of several cells, and so is a table or a figure by itself. */
function hasRowsOfItsOwn(column: Column): boolean {
  const rows = inRows(column);
  return rows.length > 1 && rows.filter((row) => row.length > 1).length >= Math.max(2, 0.5 * rows.length);
}

/** Whether several of some blocks are tables already, whose rows are not to be run together. */
export function areSeparateTables(blocks: readonly Column[]): boolean {
  return blocks.filter(hasRowsOfItsOwn).length > 1;
}

/** Whether entries run on in sorted order from one column into the next, as in an index or a code chart. */
export function isSortedList(columns: readonly Column[]): boolean {
  const lists = columns.filter(
    (column) => column.length >= LEAST_ROWS_OF_LIST && column.filter(isData).length < 0.4 * column.length,
  );
  if (lists.length < 2) return false;
  const keyOf = ({ words }: Segment): string =>
    words[0].text
      .replace(/^[^\p{L}\p{N}\p{M}]+/u, "")
      .replace(/\d+/g, (digits) => digits.padStart(9, "0"))
      .toLowerCase();
  const keys = lists.slice(0, 3).flat().map(keyOf);
  // The first may be a heading.
  return keys.every((key, i) => i <= 1 || key > keys[i - 1]);
}

/** Whether side-by-side blocks, each in the order of drawing, are the columns of one table. */
export function isTable(columns: readonly Column[]): boolean {
  const cells = columns.flat();
  if (columns.length < 2) return false;
  const rows = inRows(cells);
  const fullRows = rows.filter((row) => row.length >= Math.max(2, 0.6 * columns.length));
  if (rows.length < 2 || fullRows.length < 0.8 * rows.length) return false;
  if (rows.filter(isOverprinted).length > 0.5 * rows.length) return false;
  if (areSeparateTables(columns) || isSortedList(columns)) return false;
  const holdsData = (column: Column): boolean =>
    column.length >= 0.6 * rows.length && column.filter(isData).length >= 0.6 * column.length;
  if (columns.some(holdsData)) return columns.filter(isProse).length < 2;
  // Addresses and lists that stand side by side seldom end on the same line.
  const endsLevel = rows[rows.length - 1].length >= columns.length;
  const isSmall = rows.length + columns.length >= 5 && rows.length <= 60;
  return endsLevel && isSmall && cells.filter(isShort).length >= 0.85 * cells.length;
}
