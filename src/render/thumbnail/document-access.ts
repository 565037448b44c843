import type { ByteInput, ByteSource } from "../../as/byte-source";
import { invalidArgument } from "../../as/errors";
import { resolveLimits } from "../../as/limits";
import { Task } from "../../as/task";
import { PDDoc } from "../../pd/document/pd-doc";
import type { ThumbnailOptions } from "./options";

export const OPEN_OPTIONS = ["password", "repair", "revision", "limits", "cmaps", "fallbackFont", "onWarning"] as const;

/** One call's hold on a document: the caller's own, or one that is opened on first use and closed afterwards. */
export class DocumentAccess {
  /** Made before the document is opened, so that one deadline covers everything. */
  readonly task: Task;
  private opened: PDDoc | undefined = undefined;
  private warningsPassed = 0;

  constructor(
    private readonly input: ByteInput | PDDoc,
    private readonly options: ThumbnailOptions,
  ) {
    if (input instanceof PDDoc) {
      const name = OPEN_OPTIONS.find((each) => options[each] !== undefined);
      const remedy = name === "onWarning" ? "Read doc.warnings." : "Pass it to PDDoc.open.";
      if (name) throw invalidArgument(`${name} cannot be used with a document that is already open. ${remedy}`);
      this.task = input.cos.store.task(options);
      return;
    }
    if (options.onWarning !== undefined && typeof options.onWarning !== "function") {
      throw invalidArgument("onWarning must be a function.");
    }
    this.task = new Task(resolveLimits(options.limits), (warning) => this.doc.cos.store.log.report(warning), options);
  }

  get doc(): PDDoc {
    if (this.input instanceof PDDoc) return this.input;
    const { password, repair, revision, limits, cmaps, fallbackFont, timeoutMs, signal } = this.options;
    this.opened ??= PDDoc.open(this.input, {
      password,
      repair,
      revision,
      limits,
      cmaps,
      fallbackFont,
      timeoutMs,
      signal,
    });
    return this.opened;
  }

  passOnWarnings(): void {
    const warnings = this.opened?.warnings ?? [];
    while (this.warningsPassed < warnings.length) {
      const warning = warnings[this.warningsPassed++];
      this.options.onWarning?.(warning);
    }
  }

  /** A source is closed even if it held no PDF, since the caller may have kept no reference to it. */
  release(): void {
    if (this.input instanceof PDDoc) return;
    try {
      this.passOnWarnings();
    } finally {
      const source = this.input as Partial<ByteSource> | undefined;
      if (this.opened) this.opened.close();
      else if (typeof source?.read === "function") source.close?.();
    }
  }
}
