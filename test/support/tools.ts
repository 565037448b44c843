// The programs of tools/package.json, which `npm ci --prefix tools` installs.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../tools/", import.meta.url));

export const toolPath = (name: string) => join(folder, "node_modules/.bin", name);

/** The browser that $CHROMIUM names, or else the one on the path. Playwright turns off its background traffic. */
export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((directory) => join(directory, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  const { chromium } = createRequire(folder)("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
