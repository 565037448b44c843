import { invalidArgument } from "../as/errors";
import type { Limits } from "../as/limits";
import { checkOptionNames, oneOf } from "../as/options";
import type { TaskOptions } from "../as/task";
import type { Password } from "./crypt/passwords";
import { isEntries } from "./objects/cos-object";

export interface CreateOptions {
  limits?: Partial<Limits>;
}

export interface OpenOptions extends CreateOptions, TaskOptions {
  /** The user's or the owner's. The empty password is always tried. */
  password?: Password | undefined;
  /** False throws `damaged` where reading would otherwise recover with a warning. */
  repair?: boolean;
  /** Opens the file as it was at an index of `revisions`. */
  revision?: number;
}

export interface CosOpenOptions extends OpenOptions {
  /** What the file starts with, before its version. The default is "%PDF-"; form data has "%FDF-". */
  header?: string;
}

export interface CosCreateOptions extends CreateOptions {
  /** What the file starts with, before its version. The default is "%PDF-". */
  header?: string;
}

const OPEN_NAMES = ["password", "repair", "revision", "timeoutMs", "signal"];

/** @internal @param ownNames The options that the calling class adds. */
export function checkDocOptions(options: OpenOptions, call: "open" | "create", ownNames: readonly string[]): void {
  if (typeof options === "string" && call === "open")
    throw invalidArgument("The open options must be an object, such as { password }.");
  checkOptionNames(options, [...(call === "open" ? OPEN_NAMES : []), "limits", ...ownNames], call);
  if (options.limits !== undefined && !isEntries(options.limits)) throw invalidArgument("limits must be an object.");
  oneOf(options.repair ?? true, [true, false], "repair");
}

/** @internal */
export function refusePath(saveOptions: unknown): void {
  if (typeof saveOptions === "string")
    throw invalidArgument(
      'save takes options, and returns bytes. To write to a path, use saveFile from "cospdf/node".',
    );
}
