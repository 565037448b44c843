import type { Command } from "commander";
import type { Terminal } from "./terminal";

export type AddCommands = (program: Command, terminal: Terminal) => void;

/** The commands of each module, in the order of the help. */
const MODULES: readonly (readonly [names: string, load: () => Promise<AddCommands>])[] = [
  ["thumbnail", async (): Promise<AddCommands> => (await import("./commands/thumbnail")).addThumbnailCommand],
  ["render", async (): Promise<AddCommands> => (await import("./commands/render")).addRenderCommand],
  ["text", async (): Promise<AddCommands> => (await import("./commands/text")).addTextCommand],
  ["search", async (): Promise<AddCommands> => (await import("./commands/search")).addSearchCommand],
  ["fonts", async (): Promise<AddCommands> => (await import("./commands/fonts")).addFontsCommand],
  ["images", async (): Promise<AddCommands> => (await import("./commands/images")).addImagesCommand],
  ["tags", async (): Promise<AddCommands> => (await import("./commands/tags")).addTagsCommand],
  ["merge split pages", async (): Promise<AddCommands> => (await import("./commands/assemble")).addAssembleCommands],
  ["stamp", async (): Promise<AddCommands> => (await import("./commands/stamp")).addStampCommand],
  [
    "rotate flatten set-info",
    async (): Promise<AddCommands> => (await import("./commands/editing")).addEditingCommands,
  ],
  ["form", async (): Promise<AddCommands> => (await import("./commands/form")).addFormCommand],
  ["run", async (): Promise<AddCommands> => (await import("./commands/run")).addRunCommand],
  ["attachments", async (): Promise<AddCommands> => (await import("./commands/attachments")).addAttachmentsCommand],
  ["info", async (): Promise<AddCommands> => (await import("./commands/info")).addInfoCommand],
  ["show", async (): Promise<AddCommands> => (await import("./commands/show")).addShowCommand],
  ["check", async (): Promise<AddCommands> => (await import("./commands/check")).addCheckCommand],
  ["optimize encrypt decrypt", async (): Promise<AddCommands> => (await import("./commands/saving")).addSavingCommands],
  ["batch", async (): Promise<AddCommands> => (await import("./commands/batch")).addBatchCommand],
];

/** Loads only the module of the command that is named. The help, and the hint for a misspelt name, need them all. */
export function loadCommands(name?: string): Promise<AddCommands[]> {
  if (name === "--version" || name === "-V") return Promise.resolve([]);
  const wanted = MODULES.filter(([names]) => name !== undefined && names.split(" ").includes(name));
  return Promise.all((wanted.length > 0 ? wanted : MODULES).map(([, load]) => load()));
}
