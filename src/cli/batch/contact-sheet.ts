import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { BatchResult } from "../../node/batch/batch-types";
import { printable } from "../terminal";
import { GrowingFile, type Recorder } from "./report";

const HEAD = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Contact sheet</title>
<style>
body { display: grid; grid-template-columns: repeat(auto-fill, minmax(200px, 1fr)); gap: 24px; margin: 24px;
  font: 13px system-ui, sans-serif; background: #f2f2f2; text-align: center; overflow-wrap: anywhere }
figure { margin: 0; content-visibility: auto; contain-intrinsic-size: auto 300px }
img { max-width: 100%; max-height: 256px; margin-bottom: 4px; box-shadow: 0 1px 4px #0004 }
.failed { color: #b00020 }
</style>
<body>
`;

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A page with each file's first picture, which links to the file. Links are relative, so the folders can be moved. */
export class ContactSheet implements Recorder {
  private readonly file: GrowingFile;

  constructor(private readonly path: string) {
    this.file = new GrowingFile(path);
    this.file.write(HEAD);
  }

  add({ input, outputs, error }: BatchResult): void {
    const picture = outputs.find((path) => /\.(?:png|jpe?g|gif)$/i.test(path));
    const image = picture ? `<img src="${this.urlOf(picture)}" alt="" loading="lazy"><br>` : "";
    const others = outputs
      .filter((path) => path !== picture)
      .map((path) => `<a href="${this.urlOf(path)}">${escaped(basename(path))}</a>`);
    const caption = error ? `<span class="failed">${escaped(error.message)}</span>` : others.join(" ");
    const link = `<a href="${this.urlOf(input)}">${image}${escaped(input)}</a>`;
    this.file.write(`<figure>${link}${caption && `<figcaption>${caption}</figcaption>`}</figure>\n`);
  }

  close(): void {
    this.file.write("</body>\n</html>\n");
    this.file.close();
  }

  private urlOf(path: string): string {
    const way = relative(dirname(this.path), path);
    return escaped(isAbsolute(way) ? pathToFileURL(way).href : way.split(sep).map(encodeURIComponent).join("/"));
  }
}
