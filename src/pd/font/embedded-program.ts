import type { Task } from "../../as/task";
import type { FontProgram } from "../../font/font-program";
import { parseFont } from "../../font/parse-font";
import { derive } from "../derive";
import type { FontDescription } from "./font-description";

interface Loaded {
  readonly program: FontProgram | undefined;
  readonly bytes: number;
}

const PROGRAM = { weigh: (loaded: Loaded): number => loaded.bytes };

/** Undefined if the font is not embedded or, with a warning, if its program is unusable. */
export function embeddedProgram({ file }: FontDescription, parentTask: Task): FontProgram | undefined {
  if (!file) return undefined;
  const task = parentTask.about(file.objectNumber);
  return derive(PROGRAM, file, (): Loaded => {
    const data = task.attempt("bad-font", () => file.decode(task).bytes);
    return { program: data && task.attempt("bad-font", () => parseFont(data, task)), bytes: data?.length ?? 0 };
  }).program;
}
