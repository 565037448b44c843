import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { isBinaryCMap, readBinaryCMap } from "./binary-cmap";
import { CMap, identityCMap } from "./cmap";
import type { CMapProvider } from "./cmap-provider";
import { parseCMap } from "./parse-cmap";

/** Adobe's longest chain has three CMaps. */
const MAX_ANCESTORS = 8;

/** Predefined CMaps are constant tables, and the large ones take as long to read as a page takes to draw. */
const decoded = /* @__PURE__ */ new WeakMap<CMapProvider, Map<string, CMap>>();

function collectionOf(name: string): string | undefined {
  if (/^(?:Uni)?GB|^Adobe-GB1/.test(name)) return "GB1";
  if (/CNS|B5/.test(name)) return "CNS1";
  if (/^(?:Uni)?KS|^Adobe-Korea1/.test(name)) return "Korea1";
  if (/^UniAKR|^Adobe-KR/.test(name)) return "KR";
  return /Hojo|Japan2/.test(name) ? "Japan2" : "Japan1";
}

function fromBinary(name: string, data: Uint8Array, task: Task, useCMap: (name: string) => CMap | undefined): CMap {
  const { definition, parentName } = readBinaryCMap(data, task);
  definition.name = name;
  definition.collection = collectionOf(name);
  if (parentName !== undefined) definition.parent = useCMap(parentName);
  return new CMap(definition);
}

function load(name: string, provider: CMapProvider | undefined, task: Task, depth: number): CMap | undefined {
  if (name === "Identity-H" || name === "Identity-V") return identityCMap(name === "Identity-V");
  // The name comes from a document, and a provider may well make a path of it.
  if (!provider || !/^[A-Za-z\d-]{1,64}$/.test(name)) return undefined;
  const known = decoded.get(provider)?.get(name);
  if (known) return known;
  const data = provider.load(name);
  if (!data) return undefined;

  const useCMap = (parentName: string): CMap => {
    if (depth === MAX_ANCESTORS) throw damaged(`The CMap "${name}" has too many ancestors, or builds on itself.`);
    const parent = load(parentName, provider, task, depth + 1);
    if (!parent) throw damaged(`The CMap "${name}" builds on "${parentName}", which the provider lacks.`);
    return parent;
  };
  const cmap = isBinaryCMap(data) ? fromBinary(name, data, task, useCMap) : parseCMap(data, task, useCMap);
  decoded.set(provider, (decoded.get(provider) ?? new Map<string, CMap>()).set(name, cmap));
  return cmap;
}

/** A CMap of ISO 32000-2, 9.7.5.2. An unknown name gives undefined, and the warning is left to the caller. */
export function predefinedCMap(name: string, provider: CMapProvider | undefined, task: Task): CMap | undefined {
  return task.attempt("missing-cmap", () => load(name, provider, task, 0));
}

/** The text of the CIDs in one of Adobe's character collections, such as "Japan1" (9.10.2). */
export function cidToUnicode(
  collection: string,
  provider: CMapProvider | undefined,
  task: Task,
): ((cid: number) => string | undefined) | undefined {
  if (!/^(?:Japan1|GB1|CNS1|Korea1|KR)$/.test(collection)) return undefined;
  const cmap = predefinedCMap(`Adobe-${collection}-UCS2`, provider, task);
  if (!cmap) return undefined;
  return (cid: number): string | undefined => {
    const text = cmap.unicodeFor(cid);
    return text === "\ufffd" ? undefined : text;
  };
}
