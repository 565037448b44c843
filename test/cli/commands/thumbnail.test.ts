import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { encodeImage, thumbnail } from "../../../src/index";
import { paint } from "../../codec/png/pictures";
import { BLUE, gifSize, readPng, threePages } from "../../render/thumbnail/pages";
import { cli, scratchFolder } from "../../support/cli";

const pdf = threePages();
const image = encodeImage(paint(60, 80, () => BLUE));

function run(output, flags) {
  const { folder, file } = scratchFolder();
  const args = flags
    .split(" ")
    .filter(Boolean)
    .map((arg) => (arg === "IMAGE" ? file("template", image) : arg));
  const result = cli("thumbnail", file("in.pdf", pdf), "-o", file(output), ...args);
  const written = readdirSync(folder).filter((name) => name.startsWith("out"));
  return { ...result, file, written, read: (name = output) => new Uint8Array(readFileSync(file(name))) };
}

it("writes the input's name in the current folder, and prints it", () => {
  const { folder, file } = scratchFolder();
  const input = scratchFolder().file("report.v2.pdf", pdf);
  const inProject = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
  const tsx = [createRequire(import.meta.url).resolve("tsx/cli"), "--tsconfig", inProject("tsconfig.json")];
  const { stdout } = spawnSync(process.execPath, [...tsx, inProject("src/cli/main.ts"), "thumbnail", input], {
    cwd: folder,
  });
  expect(stdout.toString()).toBe("report.v2.png\n");
  expect(readPng(readFileSync(file("report.v2.png"))).size).toEqual([128, 256]);
});

it.each([
  ["out.png", "--page 2 --size 50 --landscape-size 80x30", { page: 1, landscapeSize: { width: 80, height: 30 } }],
  ["out.JPG", "--quality 30", { format: "jpeg", quality: 30 }],
  ["out", "--format gif", { format: "gif" }],
  ["out.gif", "--pages 3,1 --delay 200", { format: "gif", pages: [2, 0], delayMs: 200 }],
  ["out.png", "--frame 2 --frame-color 369 --normalize", { frame: 2, frameColor: "#369", normalize: true }],
  ["out.png", "--preset framed --no-normalize", { size: 125, frame: 6 }],
  ["out.png", "--page 2 --rotate-landscape --template book", { page: 1, rotateLandscape: true, template: "book" }],
  ["out.png", "--page 2 --preset book --no-rotate-landscape", { page: 1, preset: "book", rotateLandscape: false }],
  [
    "out.png",
    "--size 20 --canvas 50x40 --canvas-background #00f --no-center-x --no-center-y",
    { size: 20, canvas: { width: 50, height: 40, background: "#00f", centerX: false, centerY: false } },
  ],
  [
    "out.png",
    "--template IMAGE --template-place 5,20,30,40 --template-shear -0.4",
    { template: { image, x: 5, y: 20, width: 30, height: 40, shear: -0.4 } },
  ],
  [
    "out.png",
    "--page 2 --landscape-template IMAGE --landscape-template-place 5,20,30,40 --landscape-template-shear 0.2",
    { page: 1, landscapeTemplate: { image, x: 5, y: 20, width: 30, height: 40, shear: 0.2 } },
  ],
])("%s %s", (output, flags, options) => {
  const { stdout, stderr, file, read } = run(output, flags);
  expect([stdout, stderr]).toEqual([`${file(output)}\n`, ""]);
  expect(read()).toEqual(thumbnail(pdf, options));
});

it("numbers the files of a series by page, and makes one animation for a GIF", () => {
  const { written, stdout, file, read } = run("out.png", "--pages 2-last,3");
  expect(written).toEqual(["out-002.png", "out-003.png"]);
  expect(stdout).toBe(`${file("out-002.png")}\n${file("out-003.png")}\n`);
  expect(readPng(read("out-003.png")).at(127, 255)).toEqual(BLUE);
  const animation = run("out.gif", "--all-pages");
  expect([animation.written, gifSize(animation.read())]).toEqual([["out.gif"], [256, 256]]);
});

it.each([
  ["out.webp", "", "must end with"],
  ["out.png", "--format jpeg", "does not suit"],
  ["out.png", "--page 4", "no page 4"],
  ["out.png", "--page 0", "no page 0"],
  ["out.png", "--page 1 --all-pages", "--all-pages"],
  ["out.png", "--size 0", "--size"],
  ["out.png", "--quality 50", "--quality"],
  ["out.png", "--all-pages --delay 50", "--delay"],
  ["out.png", "--frame 200", "frame"],
  ["out.png", "--background pink", "--background"],
  ["out.png", "--no-center-y", "needs --canvas"],
  ["out.png", "--template IMAGE", "--template-place"],
  ["out.png", "--template book --template-shear 1", "--template-shear"],
  ["out.png", "--layer Notes", "NAME=on"],
])("refuses %s %s in one line", (output, flags, message) => {
  const { status, stderr, written } = run(output, flags);
  expect([status, written]).toEqual([2, []]);
  expect(stderr).toMatch(/^cospdf: .*\n$/);
  expect(stderr).toContain(message);
});
