import { extname } from "node:path";
import { invalidArgument } from "../../as/errors";
import { statIfThere } from "../../node/batch/paths";
import { systemFonts } from "../../node/system-fonts";
import type { PDOpenOptions } from "../../pd/document/pd-doc";
import { stemOf, writeOutput } from "../files";
import { refuseBytesOnScreen } from "../standard-streams";
import { printable } from "../terminal";
import type { Destination } from "./handler-command";

const FORMATS: Readonly<Record<string, string>> = { ".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif" };

function formatOf(output: string, chosen: unknown): unknown {
  const extension = extname(output).toLowerCase();
  const format = extension === "" ? chosen : FORMATS[extension];
  if (!format) throw invalidArgument(`The name ${output} must end with .png, .jpg, .jpeg or .gif.`);
  if (chosen && chosen !== format) throw invalidArgument(`--format ${chosen} does not suit the name ${output}.`);
  return format;
}

/** The output's name, with the page's number from the suffix. */
function pathFor(input: string, output: string | undefined, suffix: string): string {
  if (output === undefined) return stemOf(input) + suffix;
  const extension = extname(output);
  return output.slice(0, output.length - extension.length) + suffix.slice(0, suffix.lastIndexOf(".")) + extension;
}

/** For a command that draws pages. It prints the path of each file written. */
export const PICTURE_DESTINATION: Destination = {
  outputHelp: "a .png, .jpg or .gif file, or - (default: the input's name, in the current folder)",
  openOptions: (settings): PDOpenOptions => ({
    fallbackFont: settings.systemFonts === false ? undefined : systemFonts(),
  }),
  prepare(_input, { output }, { format, pages, allPages }): { format: unknown } | undefined {
    if (output !== "-") return output === undefined ? undefined : { format: formatOf(output, format) };
    if ((allPages || pages !== undefined) && format !== "gif")
      throw invalidArgument("-o - is for one picture. Use --page, or --format gif for an animation.");
    refuseBytesOnScreen();
    return undefined;
  },
  deliver({ input, settings, terminal, run }): void {
    run(({ suffix, bytes }) => {
      const path = pathFor(input, settings.output, suffix);
      writeOutput(input, path, bytes);
      // A device may be standard output itself, where the path would spoil the picture.
      if (path !== "-" && statIfThere(path)?.isFile()) terminal.out(`${printable(path)}\n`);
    });
  },
};
