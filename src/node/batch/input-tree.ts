// Finding the files of a batch, and the name that each has in the output folder.
import { type BigIntStats, lstatSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames } from "../../as/options";
import { checkPath, withFile } from "../file-errors";
import type { BatchOptions } from "./batch-types";
import { isSameFile, isWithin, realPathIfThere, statIfThere } from "./paths";

export type FoundInput =
  | { readonly path: string; readonly stats: BigIntStats }
  /** Something that should have been read, and could not be. */
  | { readonly path: string; readonly error: unknown };

type Folders = Partial<Pick<BatchOptions, "inputFolder" | "outputFolder">>;

const PDF_NAME = /\.pdf$/i;

/** Undefined for paths on different drives. */
function commonFolder(folders: readonly string[]): string | undefined {
  let common = folders[0];
  for (const folder of folders) {
    while (!isWithin(common, folder)) {
      if (dirname(common) === common) return undefined;
      common = dirname(common);
    }
  }
  return common;
}

function inspect(path: string): FoundInput {
  try {
    if (path.includes("\ufffd") && !statIfThere(path))
      throw new ASError("io", `Cannot read ${path}: its name is not valid UTF-8. Rename it.`);
    const stats = withFile("read", path, () => statSync(path, { bigint: true }));
    if (!stats.isFile()) throw new ASError("io", `Cannot read ${path}: it is not a regular file.`);
    return { path, stats };
  } catch (error) {
    return { path, error };
  }
}

/** It holds the names of only the folders that it is in. */
export class InputTree implements Iterable<FoundInput> {
  /** As they were given, by their absolute paths. */
  private readonly folders = new Map<string, string>();
  private readonly files = new Map<string, string>();
  private readonly realFolders: string[];
  private realFiles: Set<string | undefined> | undefined = undefined;
  private readonly root: string | undefined;

  constructor(
    inputs: string | Iterable<string>,
    private readonly options: Folders,
  ) {
    if (typeof inputs !== "string" && !(Symbol.iterator in Object(inputs)))
      throw invalidArgument("The inputs are a path, or a list of paths.");
    for (const path of typeof inputs === "string" ? [inputs] : inputs) {
      if (typeof path !== "string") throw invalidArgument("Each input is a path, as a string.");
      checkPath(path);
      (statIfThere(path)?.isDirectory() ? this.folders : this.files).set(resolve(path), path);
    }
    const homes = [...this.folders.keys(), ...Array.from(this.files.keys(), (path) => dirname(path))];
    const { inputFolder } = options;
    const stray = inputFolder === undefined ? undefined : homes.find((home) => !isWithin(inputFolder, home));
    if (stray !== undefined) throw invalidArgument(`${stray} is not inside inputFolder, ${inputFolder}.`);
    this.root = inputFolder ?? commonFolder(homes);
    this.realFolders = [...this.folders.keys()].map((path) => realPathIfThere(path) ?? path);
  }

  *[Symbol.iterator](): IterableIterator<FoundInput> {
    const { outputFolder } = this.options;
    const output = outputFolder === undefined ? undefined : realPathIfThere(outputFolder);
    for (const path of this.files.values()) yield inspect(path);
    const linked = new Set<string>();
    for (const [index, path] of [...this.folders.values()].entries())
      yield* this.walk(path, this.realFolders[index], output, linked, false);
  }

  /** The path of the outputs inside the output folder, before their suffixes. */
  stemOf(path: string): string {
    const mirrored = this.root === undefined ? resolve(path).replace(/^\\+|:/g, "") : relative(this.root, path);
    const extension = PDF_NAME.test(path) ? extname(path) : "";
    const stem = mirrored.slice(0, mirrored.length - extension.length);
    if (extension === ".pdf") return stem;
    // Beside a.pdf, a.PDF keeps its extension.
    const twin = join(dirname(path), `${basename(stem)}.pdf`);
    return statIfThere(twin) && !isSameFile(twin, path) ? mirrored : stem;
  }

  /** Whether a file at this real path is an input, or would be one next time. */
  holds(realPath: string, realOutputFolder: string): boolean {
    this.realFiles ??= new Set(Array.from(this.files.keys(), realPathIfThere));
    if (this.realFiles.has(realPath)) return true;
    const isSetApart = (folder: string): boolean =>
      folder !== realOutputFolder && isWithin(folder, realOutputFolder) && isWithin(realOutputFolder, realPath);
    return PDF_NAME.test(realPath) && this.realFolders.some((each) => isWithin(each, realPath) && !isSetApart(each));
  }

  /** @param linked The folders that have been reached through a link, each of which is read once. */
  private *walk(
    folder: string,
    real: string,
    output: string | undefined,
    linked: Set<string>,
    isLinked: boolean,
  ): Generator<FoundInput> {
    let names: string[];
    try {
      names = withFile("read", folder, () => readdirSync(folder)).sort();
    } catch (error) {
      yield { path: folder, error };
      return;
    }
    for (const name of names) {
      const path = join(folder, name);
      const isPdf = PDF_NAME.test(name);
      const stats = statIfThere(path);
      if (!stats?.isDirectory()) {
        // A name that cannot be decoded may be a folder's.
        const isLost = !stats && name.includes("\ufffd") && extname(name) === "";
        if ((isPdf || isLost) && !this.files.has(resolve(path)))
          yield stats?.isFile() ? { path, stats } : inspect(path);
        continue;
      }
      const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
      const target = isLink ? realPathIfThere(path) : real.endsWith(sep) ? real + name : real + sep + name;
      if (target === undefined || target === output || name === ".cospdf" || this.folders.has(resolve(path))) continue;
      if (isLink || isLinked) {
        // What is inside an input is reached by its own name, and what is above one would lead back to it.
        const isKnown = this.realFolders.some((each) => isWithin(each, target) || isWithin(target, each));
        if (isKnown || linked.size === linked.add(target).size) continue;
      }
      yield* this.walk(path, target, output, linked, isLink || isLinked);
    }
  }
}

/** The paths that `runBatch` would work on, each found when it is asked for. */
export function* findBatchInputs(
  inputs: string | Iterable<string>,
  options: { outputFolder?: string } = {},
): IterableIterator<string> {
  checkOptionNames(options, ["outputFolder"], "findBatchInputs");
  for (const { path } of new InputTree(inputs, options)) yield path;
}
