import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { cjkCMaps } from "../../../src/font/cmap/cjk-cmaps";
import { predefinedCMap } from "../../../src/font/cmap/predefined-cmaps";
import { recordingTask } from "../../support/task";

const FOLDER = "/usr/share/poppler/cMap";
const paths = new Map(readdirSync(FOLDER, { recursive: true }).map((path) => [basename(path), join(FOLDER, path)]));
const textCMaps = { load: (name) => readFileSync(paths.get(name)) };
const names = [...paths.keys()].filter((name) => cjkCMaps.load(name));

/** Each code that a text file maps, in hexadecimal. */
function* mappedCodes(name) {
  const source = textCMaps.load(name).toString("latin1");
  for (const [, kind, body] of source.matchAll(/begin(?:cid|notdef|bf)(char|range)(.*?)\nend/gs)) {
    for (const [, low, high = low] of body.matchAll(kind === "char" ? /^<(\w+)>/gm : /^<(\w+)>\s*<(\w+)>/gm)) {
      for (let code = Number.parseInt(low, 16); code <= Number.parseInt(high, 16); code++) {
        yield code.toString(16).padStart(low.length, "0");
      }
    }
  }
}

test("every bundled CMap has a text file to compare with", () => {
  expect(names).toHaveLength(168);
});

// Adobe has revised the Unicode CMaps since the bundled ones were made. The others must agree in full.
test.each(names.filter((name) => !/^Adobe.*UCS2$/.test(name)))("%s agrees with Adobe's text", (name) => {
  const { task, warnings } = recordingTask();
  const bundled = predefinedCMap(name, cjkCMaps, task);
  const reference = predefinedCMap(name, textCMaps, task);
  expect(bundled).toMatchObject({ name, vertical: reference.vertical, collection: reference.collection });
  const differences = [...mappedCodes(name)].filter((hex) => {
    const bytes = Buffer.from(`${hex}000000`, "hex");
    const [code, length] = [Number.parseInt(hex, 16), hex.length / 2];
    if (bundled.codeLength(bytes, 0) !== reference.codeLength(bytes, 0)) return true;
    return bundled.cidFor(code, length) !== reference.cidFor(code, length);
  });
  const revised = name.endsWith("-V") ? 8 : 44;
  expect(differences.length).toBeLessThanOrEqual(/^Uni.*UTF/.test(name) ? revised : 0);
  expect(warnings).toEqual([]);
});

test.each(["CNS1", "GB1", "Japan1", "Korea1"])("the text of %s agrees but for Adobe's revisions", (collection) => {
  const { task } = recordingTask();
  const name = `Adobe-${collection}-UCS2`;
  const bundled = predefinedCMap(name, cjkCMaps, task);
  const reference = predefinedCMap(name, textCMaps, task);
  const cids = [...mappedCodes(name)].map((hex) => Number.parseInt(hex, 16));
  const same = cids.filter((cid) => bundled.unicodeFor(cid) === reference.unicodeFor(cid)?.replace(/\p{VS}/u, ""));
  expect(same.length / cids.length).toBeGreaterThan(0.98);
});
