import { indexOfAscii, matchesAt } from "../as/bytes";
import { damaged } from "../as/errors";
import type { Task } from "../as/task";
import { CffFont } from "./cff/cff-font";
import { findCffHeader } from "./cff/header";
import { FontFaults } from "./font-faults";
import type { FontProgram } from "./font-program";
import { isSfnt } from "./sfnt/directory";
import { parseSfnt } from "./sfnt/sfnt-font";
import { isPfbSegment } from "./type1/eexec";
import { parseType1 } from "./type1/type1-font";

/**
 * Opens a TrueType, OpenType, CFF or Type 1 font, going by its bytes alone. Throws `damaged` if it has no usable glyphs.
 * The font keeps `data`, and keeps `task` for warnings about glyphs.
 */
export function parseFont(data: Uint8Array, task: Task, collectionIndex = 0): FontProgram {
  const faults = new FontFaults(task);
  if (isSfnt(data)) return parseSfnt(data, collectionIndex, faults);
  if (isPfbSegment(data, 0) || matchesAt(data, 0, "%!")) return parseType1(data, faults);
  const header = findCffHeader(data);
  if (header) return new CffFont(header, faults);
  if (indexOfAscii(data, "eexec") >= 0 || indexOfAscii(data, "/CharStrings") >= 0) return parseType1(data, faults);
  throw damaged("The font program is not TrueType, OpenType, CFF or Type 1.");
}
