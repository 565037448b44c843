import { toJsonText } from "../av/json-file";

/** Where a command's output goes. */
export interface Terminal {
  out(data: string | Uint8Array): void;
  error(text: string): void;
  /** The width of the screen, if errors go to one. */
  readonly columns?: number;
  /** Asks for a line without showing it, if there is someone to ask. */
  askSecret?(prompt: string): string;
}

/** Text from a file must not break a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) =>
    /\s/.test(control) ? " " : `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function printJson(terminal: Terminal, value: unknown): void {
  terminal.out(`${toJsonText(value, 2)}\n`);
}

/** A JSON array with an item to a line, each printed as it comes. */
export function printJsonList(terminal: Terminal, items: Iterable<unknown>): void {
  let opening = "[";
  for (const item of items) {
    terminal.out(`${opening}\n${toJsonText(item)}`);
    opening = ",";
  }
  terminal.out(opening === "[" ? "[]\n" : "\n]\n");
}

/** The first row holds the headings. */
export function asTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, 60)), 0),
  );
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}
