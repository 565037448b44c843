import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ASError, invalidArgument, messageOf } from "../../as/errors";
import { AVCommandRegistry } from "../../av/av-command-registry";
import { within } from "../../av/check-params";
import type { AVCommandHandler } from "../../av/handler";
import { withFile } from "../file-errors";

async function defaultExportOf(path: string): Promise<unknown> {
  withFile("read", path, () => statSync(path));
  try {
    return (await import(pathToFileURL(path).href)).default;
  } catch (cause) {
    throw new ASError("invalid-argument", `${path} cannot be loaded: ${messageOf(cause)}`, { cause });
  }
}

/** The built-in commands, and those of the user's modules. */
export async function loadRegistry(modules: readonly string[]): Promise<AVCommandRegistry> {
  const registry = new AVCommandRegistry();
  for (const path of modules) {
    const exported = await defaultExportOf(path);
    if (exported === undefined) throw invalidArgument(`${path} must export a command, or a list of them, as default.`);
    for (const handler of [exported].flat()) within(path, () => registry.register(handler as AVCommandHandler));
  }
  return registry;
}
