import { invalidArgument } from "../as/errors";
import { unknownName } from "../as/wording";
import { AVCommand } from "./av-command";
import { flattenCommand, rotateCommand, setInfoCommand } from "./commands/editing";
import { renderCommand } from "./commands/render";
import { runScriptCommand } from "./commands/run-script";
import { decryptCommand, encryptCommand, optimizeCommand } from "./commands/saving";
import { stampCommand } from "./commands/stamp";
import { textCommand } from "./commands/text";
import { thumbnailCommand } from "./commands/thumbnail";
import type { AVInputs } from "./context";
import { type AVCommandHandler, checkHandler } from "./handler";

/** Command handlers by name. Each registry starts with the built-in ones, and shares nothing with another. */
export class AVCommandRegistry implements Iterable<AVCommandHandler> {
  private readonly handlers = new Map<string, AVCommandHandler>();

  constructor() {
    const makers = [thumbnailCommand, renderCommand, textCommand, optimizeCommand, encryptCommand, decryptCommand];
    for (const make of [...makers, rotateCommand, stampCommand, flattenCommand, setInfoCommand, runScriptCommand])
      this.register(make());
  }

  register(handler: AVCommandHandler): this {
    checkHandler(handler);
    if (this.handlers.has(handler.name)) throw invalidArgument(`There is a command "${handler.name}" already.`);
    this.handlers.set(handler.name, handler);
    return this;
  }

  get(name: string): AVCommandHandler | undefined {
    return this.handlers.get(name);
  }

  create(name: string, params?: Readonly<Record<string, unknown>>, inputs?: AVInputs): AVCommand {
    return new AVCommand(this.require(name), params, inputs);
  }

  [Symbol.iterator](): IterableIterator<AVCommandHandler> {
    return this.handlers.values();
  }

  /** @internal */
  require(name: string): AVCommandHandler {
    const handler = this.get(name);
    if (!handler) throw unknownName("command", String(name), [...this.handlers.keys()]);
    return handler;
  }
}
