import { colorOperators } from "./color-operators";
import { objectOperators } from "./object-operators";
import type { Operator } from "./operator";
import { pathOperators } from "./path-operators";
import { stateOperators } from "./state-operators";
import { textOperators } from "./text-operators";

let table: ReadonlyMap<number, Operator> | undefined;

/** All operators (ISO 32000-2, annex A), by their names packed as the lexer packs a keyword. */
export function operatorTable(): ReadonlyMap<number, Operator> {
  table ??= new Map(
    [...pathOperators(), ...stateOperators(), ...colorOperators(), ...textOperators(), ...objectOperators()].map(
      ([name, numbers, run]) => [
        [...name].reduce((packed, letter) => (packed << 8) | letter.charCodeAt(0), 0),
        { numbers, run },
      ],
    ),
  );
  return table;
}
