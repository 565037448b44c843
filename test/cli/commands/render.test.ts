import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { BLACK, BLUE, CLEAR, gifSize, RED, readPng, threePages, WHITE } from "../../render/thumbnail/pages";
import { cli, scratchFolder } from "../../support/cli";
import { pagePdf, stream } from "../../support/pdf";

function render(flags, pdf = threePages(), output = "out.png") {
  const { file } = scratchFolder();
  const { stderr } = cli("render", file("in.pdf", pdf), "-o", file(output), ...flags.split(" ").filter(Boolean));
  expect(stderr).toBe("");
  return readFileSync(file(output));
}

it.each([
  ["", [208, 417], BLACK],
  ["--dpi 36", [50, 100], BLACK],
  ["--width 30", [30, 60], BLACK],
  ["--height 30 --page 3 --rotation 180", [15, 30], BLUE],
  ["--dpi 72 --region 0,0,40,10", [40, 10], RED],
])("draws with %s", (flags, size, corner) => {
  const picture = readPng(render(flags));
  expect([picture.size, picture.at(0, 0)]).toEqual([size, corner]);
});

it("makes one animation of all pages", () => {
  expect(gifSize(render("--all-pages --dpi 36", threePages(), "out.gif"))).toEqual([100, 100]);
});

it("heeds the background, annotations and layers", () => {
  const pdf = pagePdf("/OC /Plan BDC 1 0 0 rg 0 0 50 100 re f EMC", {
    resources: "/Properties<</Plan 5 0 R>>",
    catalog: "/OCProperties<</OCGs[5 0 R] /D<<>>>>",
    page: "/Annots[<</Subtype/Stamp /Rect[50 0 100 100] /AP<</N 6 0 R>>>>]",
    objects: { 5: "<</Type/OCG /Name(a=b)>>", 6: stream("/Subtype/Form /BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f") },
  });
  const halves = (flags) => [20, 180].map((x) => readPng(render(flags, pdf)).at(x, 20));
  expect(halves("--no-system-fonts")).toEqual([RED, BLUE]);
  expect(halves("--layer a=b=off")).toEqual([WHITE, BLUE]);
  expect(halves("--no-annotations --background transparent")).toEqual([RED, CLEAR]);
});

it("refuses a resolution together with a width", () => {
  expect(cli("render", "in.pdf", "--dpi", "72", "--width", "9")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--dpi.*--width/),
  });
});
