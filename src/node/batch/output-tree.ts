// The output folder: what is up to date there, and how finished drafts take their places.
import { randomUUID } from "node:crypto";
import {
  type BigIntStats,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { ASError } from "../../as/errors";
import { systemCode, withFile } from "../file-errors";
import { writeAtomically } from "../save-file";
import type { InputTree } from "./input-tree";
import { Ledger } from "./ledger";
import { draftPath, type FileJob } from "./messages";
import { isSameFile, realPathIfThere, statIfThere } from "./paths";

/** What an input gave last time. */
type Done = [version: string, outputs: [suffix: string, size: number][]];
/** Which input an output came from. */
type Claim = [input: string, output: string, run: string];

const DAY_MS = 86_400_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) !== "ESRCH";
  }
}

/** The drafts of a run that was killed. Another computer's are left until they are a day old. */
function removeStaleDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const [, pid, host] = /^drafts-(\d+)-[\da-f]{8}-(.*)$/.exec(name) ?? [];
    const stats = pid === undefined ? undefined : statIfThere(join(folder, name));
    if (!stats) continue;
    const isStale = host === hostname() ? !isRunning(Number(pid)) : Date.now() - Number(stats.mtimeMs) > DAY_MS;
    if (isStale) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function move(draft: string, path: string): void {
  try {
    renameSync(draft, path);
  } catch (error) {
    if (systemCode(error) !== "EXDEV") throw error;
    writeAtomically(path, (sink) => sink.write(readFileSync(draft)));
    unlinkSync(draft);
  }
}

export class OutputTree {
  private readonly run = randomUUID().slice(0, 8);
  private readonly drafts: string;
  private readonly ledger: Ledger;
  private readonly realFolder: string;
  private jobCount = 0;

  /** @param fingerprint Stands for all but the input that the outputs depend on. */
  constructor(
    private readonly folder: string,
    private readonly inputs: InputTree,
    private readonly fingerprint: string,
    private readonly force: boolean,
  ) {
    const state = resolve(folder, ".cospdf");
    this.drafts = join(state, `drafts-${process.pid}-${this.run}-${hostname()}`);
    this.ledger = withFile("write", folder, () => {
      mkdirSync(this.drafts, { recursive: true });
      removeStaleDrafts(state);
      return new Ledger(join(state, "done"), join(this.drafts, "ledger"));
    });
    this.realFolder = realPathIfThere(folder) ?? resolve(folder);
  }

  /** The outputs, if the same sequence made them from this version of the input, and all are still there. */
  upToDate(input: string, stats: BigIntStats): string[] | undefined {
    if (this.force) return undefined;
    const stem = this.inputs.stemOf(input);
    const done = this.ledger.get(`done ${stem}`) as Done | undefined;
    if (done?.[0] !== this.versionOf(input, stats)) return undefined;
    const paths = done[1].map(([suffix]) => join(this.folder, stem + suffix));
    return paths.every((path, i) => Number(statIfThere(path)?.size) === done[1][i][1]) ? paths : undefined;
  }

  newJob(input: string): FileJob {
    return { input: resolve(input), draft: join(this.drafts, String(this.jobCount++)) };
  }

  /** Moves the drafts into place. If one may not go there, none does. */
  commit(job: FileJob, stats: BigIntStats, suffixes: readonly string[]): string[] {
    const stem = this.inputs.stemOf(job.input);
    const paths = suffixes.map((suffix) => join(this.folder, stem + suffix));
    for (const [index, path] of paths.entries()) this.check(job.input, stem + suffixes[index], path);
    const outputs = paths.map((path, index): Done[1][number] =>
      withFile("write", path, () => {
        const { size } = statSync(draftPath(job, index));
        const name = stem + suffixes[index];
        this.ledger.set(claimKey(name), [job.input, name, this.run] satisfies Claim);
        move(draftPath(job, index), path);
        return [suffixes[index], size];
      }),
    );
    const done: Done = [this.versionOf(job.input, stats), outputs];
    withFile("write", this.folder, () => this.ledger.set(`done ${stem}`, done));
    return paths;
  }

  discard(job: FileJob): void {
    const prefix = `${basename(job.draft)}.`;
    const names = withFile("write", this.drafts, () => readdirSync(this.drafts));
    for (const name of names) if (name.startsWith(prefix)) rmSync(join(this.drafts, name), { force: true });
  }

  close(): void {
    rmSync(this.drafts, { recursive: true, force: true, maxRetries: 3 });
  }

  private versionOf(input: string, { size, mtimeNs }: BigIntStats): string {
    return `${this.fingerprint} ${size} ${mtimeNs} ${basename(input)}`;
  }

  private check(input: string, name: string, path: string): void {
    const refuse = (reason: string): never => {
      throw new ASError("batch:conflict", `Cannot write ${path}: ${reason}`);
    };
    withFile("write", path, () => mkdirSync(dirname(path), { recursive: true }));
    const realPath = join(realPathIfThere(dirname(path)) ?? dirname(path), basename(path));
    if (realPath === realPathIfThere(input) || this.inputs.holds(realPath, this.realFolder))
      refuse("it would replace an input, or become one. Choose another output folder.");
    const existing = statIfThere(path);
    if (existing?.isDirectory()) refuse("it is a folder.");
    const claim = existing && this.ledger.get(claimKey(name));
    if (!Array.isArray(claim)) return;
    const [owner, ownersName, run] = claim as Claim;
    const isOthers = statIfThere(owner) && !isSameFile(owner, input) && isSameFile(join(this.folder, ownersName), path);
    if (isOthers && run === this.run) refuse(`it is an output of ${owner} too. Rename one of them.`);
    if (isOthers && !this.force) refuse(`it was made from ${owner}. Choose another output folder, or force it.`);
  }
}

/** Names that some file systems take for one have one key. */
function claimKey(name: string): string {
  return `claim ${name.normalize().toLowerCase()}`;
}
