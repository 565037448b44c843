import { COLOR_OPERATORS } from "./color-operators";
import { OBJECT_OPERATORS } from "./object-operators";
import type { Operator } from "./operator";
import { PATH_OPERATORS } from "./path-operators";
import { STATE_OPERATORS } from "./state-operators";
import { TEXT_OPERATORS } from "./text-operators";

let table: ReadonlyMap<number, Operator> | undefined;

/** All operators (ISO 32000-2, annex A), by their names packed as the lexer packs a keyword. */
export function operatorTable(): ReadonlyMap<number, Operator> {
  table ??= new Map(
    [...PATH_OPERATORS, ...STATE_OPERATORS, ...COLOR_OPERATORS, ...TEXT_OPERATORS, ...OBJECT_OPERATORS].map(
      ([name, numbers, run]) => [
        [...name].reduce((packed, letter) => (packed << 8) | letter.charCodeAt(0), 0),
        { numbers, run },
      ],
    ),
  );
  return table;
}
