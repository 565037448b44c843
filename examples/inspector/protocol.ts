// What the page and its workers say to each other. It is all plain data, and names no object that a worker holds, so a
// worker can be replaced between any two calls.
import type { ASWarning, Matrix, Quad, Rect } from "cospdf";

export interface Source {
  readonly file: File;
  readonly password?: string;
}

export interface Summary {
  readonly numPages: number;
  readonly version: string;
  readonly isEncrypted: boolean;
  readonly isTagged: boolean;
}

export interface PageShape {
  readonly label: string;
  /** As displayed, in points. */
  readonly width: number;
  readonly height: number;
  /** From the displayed page, with y downwards from its top left corner, to default user space. */
  readonly toUser: Matrix;
}

export type TreeName = "cos" | "elements" | "tags";

/** The index of a kid at each level, from the top. */
export type Path = readonly number[];

export interface Address {
  readonly tree: TreeName;
  /** The page that is shown, whose content the element tree lists. */
  readonly page: number;
  readonly path: Path;
}

export interface Row {
  readonly name: string;
  /** Chooses its colour. */
  readonly kind: string;
  readonly value?: string;
  readonly hasKids: boolean;
  /** It is also one of the rows that lead to it. */
  readonly isCycle: boolean;
}

/** A longer list is shown as ranges of this many rows, or of this many ranges. */
export const MAX_ROWS = 100;

export interface Listing {
  readonly total: number;
  /** Empty if more than MAX_ROWS were asked for. */
  readonly rows: readonly Row[];
}

/** An object number makes the value a link into the Cos tree. */
export type Fact = readonly [name: string, value: string | undefined, objectNumber?: number];

export interface Details {
  readonly title: string;
  readonly facts: readonly Fact[];
  /** A stream's data, or a long text. */
  readonly data?: string;
  /** Where it is, if it is on a page. */
  readonly page?: number;
  readonly quads?: readonly Quad[];
  /** The same thing in the other trees. */
  readonly related?: Partial<Record<TreeName, Path>>;
}

export interface Hit {
  readonly page: number;
  readonly quads: readonly Quad[];
}

export const MAX_HITS = 10_000;

export interface SearchStep {
  readonly hits: readonly Hit[];
  readonly pagesDone: number;
  readonly pagesFailed: number;
}

export interface Calls {
  summary(): Summary;
  pageShape(page: number): PageShape;
  render(page: number, scale: number, region?: Rect): ImageData;
  thumbnail(page: number, size: number): { image: ImageData; label: string };
  printSheet(page: number): Promise<{ png: Blob; width: number; height: number }>;
  /** Searches for a moment: at most `count` pages from `first`, going on at the start after the last. */
  search(query: string, matchCase: boolean, first: number, count: number): SearchStep;
  list(address: Address, start: number, end: number): Listing;
  details(address: Address): Details;
  elementAt(page: number, x: number, y: number, reach: number): Path | undefined;
  pathOfObject(objectNumber: number): Path | undefined;
}

export interface CallMessage {
  readonly source: Source;
  readonly name: keyof Calls;
  readonly args: readonly unknown[];
}

export interface ReplyMessage {
  readonly result?: unknown;
  readonly error?: { readonly code: string; readonly message: string };
  /** Those that are new since the last reply. */
  readonly warnings: readonly ASWarning[];
}
