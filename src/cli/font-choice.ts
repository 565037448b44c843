import { readFileSync } from "node:fs";
import { embedFont } from "../fonts/embed-font";
import { withFile } from "../node/file-errors";
import type { FontChoice } from "../pd/typesetting/resolve-font";

/** What a --font flag stands for: a file if it has an extension or a folder, and otherwise a standard font's name. */
export function fontChoice(flag: string | undefined): FontChoice | undefined {
  if (flag === undefined || !/[./\\]/.test(flag)) return flag as FontChoice | undefined;
  return embedFont(withFile("read", flag, () => readFileSync(flag)));
}
