import type { Task } from "../../as/task";
import type { Direct } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import type { CMap } from "../../font/cmap/cmap";
import { parseCMap } from "../../font/cmap/parse-cmap";
import { predefinedCMap } from "../../font/cmap/predefined-cmaps";
import type { FontSources } from "./font-sources";

const MAX_PARENTS = 8;

export function warnOfMissingCMap(name: string, { cmaps }: FontSources, task: Task): void {
  const remedy = cmaps
    ? ""
    : ' Open the document with { cmaps: cjkCMaps }, after `import { cjkCMaps } from "cospdf/cjk"`.';
  task.warn("missing-cmap", `A font needs the CMap ${name}, which is not available.${remedy}`);
}

/** A CMap by its name or from its stream (ISO 32000-2, 9.7.5). One that cannot be had gives a warning. */
export function loadCMap(value: Direct, sources: FontSources, parentTask: Task, depth = 0): CMap | undefined {
  if (typeof value === "string") {
    const cmap = predefinedCMap(value, sources.cmaps, parentTask);
    if (!cmap) warnOfMissingCMap(value, sources, parentTask);
    return cmap;
  }
  if (!(value instanceof CosStream) || depth > MAX_PARENTS) return undefined;
  const task = parentTask.about(value.objectNumber);
  const parent = loadCMap(value.dict.direct("UseCMap"), sources, task, depth + 1);
  // A ToUnicode stream often names a parent that exists nowhere, and does not need it.
  const useCMap = (name: string): CMap | undefined =>
    name.endsWith("UCS") ? undefined : loadCMap(name, sources, task, depth + 1);
  return task.attempt("bad-font", () => parseCMap(value.decode(task).bytes, task, useCMap, parent));
}
