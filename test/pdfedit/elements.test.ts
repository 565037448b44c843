import fc from "fast-check";
import { expect, test } from "vitest";
import {
  PDDoc,
  PDEClip,
  PDEContainer,
  PDEContent,
  PDEGroup,
  PDEImage,
  PDEPath,
  PDEPlace,
  PDEText,
  PDImage,
  PDOCContext,
  PDOCG,
} from "../../src/index";
import { errorCode, stream } from "../support/pdf";
import "../support/seed";
import { expectRefused } from "../support/errors";
import { BLUE, elementsOf, GREEN, look, pageOf, RED, reopened, WHITE } from "./support";

test("each operator gives its kind of element, with its geometry", () => {
  const [text, path, image, container] = elementsOf(
    pageOf(
      "BT /F 10 Tf 2 0 0 2 5 6 Tm (Hi) Tj ET 4 w 10 10 m 30 10 l S 20 0 0 10 1 2 cm BI /W 1/H 1/BPC 8/CS/G ID x EI /P BMC /M MP EMC",
    ),
  );
  const [run] = text.runs;
  expect([run.text, run.font.name, run.fontSize, run.matrix]).toEqual(["Hi", "Helvetica", 10, [2, 0, 0, 2, 5, 6]]);
  // H and i are 722 and 222 units wide.
  expect(text.bounds[2]).toBeCloseTo(5 + 20 * 0.944);
  expect([path.bounds, path.graphicState.lineWidth, path.fillRule]).toEqual([[10, 8, 30, 12], 4, undefined]);
  expect([image.bounds, image.image.toBitmap().data[0]]).toEqual([[1, 2, 21, 12], 120]);
  expect([container.tag, container.content.at(0).type]).toEqual(["P", "place"]);
});

test("hit tests respect the fill rule, the line's width and the clip", () => {
  const rings = "0 0 40 40 re 10 10 20 20 re";
  const [nonzero, evenOdd, line, clipped] = elementsOf(
    pageOf(`${rings} f ${rings} f* 10 w 0 70 m 99 70 l S 0 0 m 99 0 l 0 99 l W n 0 0 99 99 re f`),
  );
  expect([nonzero.isAtPoint(20, 20), evenOdd.isAtPoint(20, 20), evenOdd.isAtPoint(5, 20)]).toEqual([true, false, true]);
  expect([
    evenOdd.isAtRect([15, 15, 25, 25]),
    evenOdd.isAtRect([15, 15, 35, 25]),
    evenOdd.isAtRect([-9, -9, 99, 99]),
  ]).toEqual([false, true, true]);
  expect([line.isAtPoint(50, 74), line.isAtPoint(50, 76)]).toEqual([true, false]);
  expect([
    clipped.isAtPoint(20, 20),
    clipped.isAtPoint(80, 80),
    clipped.copy({ clip: false }).isAtPoint(80, 80),
  ]).toEqual([true, false, true]);
});

test("elements are moved with their clips, recoloured, reordered and removed", () => {
  const page = pageOf(
    "q 0 0 10 10 re W n 0 0 99 99 re f Q 1 0 0 rg 50 50 20 20 re f 0 0 1 rg 60 60 20 20 re f 0 90 9 9 re f",
  );
  const content = PDEContent.fromPage(page);
  const [clipped, red, , corner] = content;
  clipped.translate(20, 0).setGraphicState({ fill: "#0f0" });
  content.add(red);
  corner.remove();
  content.writeTo(page);
  const { at } = look(reopened(page));
  expect([at(5, 5), at(25, 5), at(35, 5), at(65, 65), at(75, 75), at(4, 94)]).toEqual([
    WHITE,
    GREEN,
    WHITE,
    RED,
    BLUE,
    WHITE,
  ]);
  expect(content.elementAt(65, 65)).toBe(red);
  content.insert(0, red);
  expect([content.indexOf(red), content.length]).toEqual([0, 3]);
});

test("a pattern moves with its element", () => {
  const tile = stream(
    "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 20 20]/XStep 20/YStep 20/Resources<<>>",
    "1 0 0 rg 0 0 10 20 re f",
  );
  const page = pageOf("/Pattern cs /T scn 0 0 40 40 re f", { resources: "/Pattern<</T 5 0 R>>", objects: { 5: tile } });
  const content = PDEContent.fromPage(page);
  content.at(0).translate(10, 0);
  content.writeTo(page);
  expect([look(page).at(15, 5), look(page).at(25, 5)]).toEqual([RED, WHITE]);
});

test("layers are given to containers and images, and can be made to show", () => {
  const page = pageOf("0 0 9 9 re f");
  const layer = PDOCG.create(page.doc, "Notes", { visible: false });
  const content = PDEContent.fromPage(page);
  const [path] = content;
  content.add(new PDEContainer("Span", [path])).layer = layer;
  const pixel = PDImage.fromBitmap(page.doc, { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
  content.add(PDEImage.create(pixel, [9, 0, 0, 9, 20, 0])).layer = layer;
  content.add(PDEImage.create(pixel, [9, 0, 0, 9, 40, 0]));
  content.writeTo(page);
  const { at } = look(reopened(page));
  expect([at(4, 4), at(24, 4), at(44, 4)]).toEqual([WHITE, WHITE, RED]);
  const layers = new PDOCContext(page.doc);
  expect([path.isVisible(layers), path.makeVisible(layers), path.isVisible(layers)]).toEqual([false, true, true]);
  expect(look(page, { layers }).at(24, 4)).toEqual(RED);
});

test("misuse is refused", () => {
  const group = new PDEGroup();
  const inner = group.content.add(new PDEGroup());
  const path = PDEPath.create([["move", 0, 0]]);
  const calls = [
    () => inner.content.add(group),
    () => group.content.add({}),
    () => group.content.insert(5, path),
    () => path.setGraphicState({ fil: "#000" }),
    () => path.transform([1, 2, 3]),
    () => PDEPath.create([["line", 0, 0]]),
    () => new PDEContent().writeTo(undefined),
    () => PDEText.create(PDDoc.create(), "a\nb"),
  ];
  expect(calls.map(errorCode)).toEqual(calls.map(() => "invalid-argument"));
});

const number = fc.integer({ min: -400, max: 400 }).map((value) => value / 4);
const unit = fc.integer({ min: 0, max: 4 }).map((value) => value / 4);
const segments = fc
  .array(
    fc.oneof(
      fc.tuple(fc.constant("line"), number, number),
      fc.tuple(fc.constant("curve"), number, number, number, number, number, number),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((rest) => [["move", 1, 2], ...rest]);
const paint = fc.oneof(fc.tuple(unit), fc.tuple(unit, unit, unit), fc.tuple(unit, unit, unit, unit));
const style = fc.record(
  {
    fill: paint,
    stroke: paint,
    fillOpacity: unit,
    blendMode: fc.constantFrom("Normal", "Multiply"),
    lineWidth: unit,
    dash: fc.constantFrom([], [3, 1]),
  },
  { requiredKeys: [] },
);
const common = {
  style,
  matrix: fc.constantFrom([1, 0, 0, 1, 0, 0], [0, 2, -1, 0, 5, 6], [0.5, 0, 0, 0.5, 9, 0]),
  clip: fc.nat(3),
};
const { list } = fc.letrec((tie) => ({
  list: fc.array(tie("element"), { maxLength: 5 }),
  element: fc.oneof(
    { maxDepth: 3 },
    fc.record({ ...common, segments }),
    fc.record({ ...common, text: fc.stringMatching(/^[a-z(\\) ]{1,8}$/), size: fc.integer({ min: 1, max: 40 }) }),
    fc.record({ ...common, pixel: fc.nat(255) }),
    fc.record({ place: fc.constantFrom("A", "B c#") }),
    fc.record({ tag: fc.constantFrom("P", "Ü/"), kids: tie("list"), lang: fc.option(fc.string(), { nil: undefined }) }),
  ),
}));

function build(doc, spec, clips) {
  if (spec.place) return new PDEPlace(spec.place);
  if (spec.tag)
    return new PDEContainer(
      spec.tag,
      spec.kids.map((kid) => build(doc, kid, clips)),
      spec.lang === undefined ? undefined : { Lang: spec.lang },
    );
  const bitmap = { width: 1, height: 1, data: Uint8ClampedArray.of(spec.pixel, 0, 0, 255) };
  const element = spec.segments
    ? PDEPath.create(spec.segments, spec.style)
    : spec.text
      ? PDEText.create(doc, spec.text, { fontSize: spec.size })
      : PDEImage.create(PDImage.fromBitmap(doc, bitmap), [1, 0, 0, 1, 0, 0]);
  element.setGraphicState(spec.style);
  return Object.assign(element, { matrix: spec.matrix, clip: clips[spec.clip] });
}

function describe(element) {
  const { type, tag } = element;
  if (type === "place") return { tag };
  if (type === "container")
    return { tag, lang: element.properties?.getText("Lang"), kids: [...element.content].map(describe) };
  const { fill, stroke, fillOpacity, blendMode, lineWidth, dash } = element.graphicState;
  const shared = {
    type,
    matrix: element.matrix.map((value) => value + 0),
    clip: element.clip?.shapes,
    fillOpacity,
    blendMode,
  };
  if (type === "image") return { ...shared, pixel: element.image.toBitmap().data[0] };
  if (type === "text") return { ...shared, text: element.text, size: element.runs[0].fontSize, fill: fill.color };
  return {
    ...shared,
    segments: element.segments,
    fill: element.fillRule && fill.color,
    stroke: element.isStroked && [stroke.color, lineWidth, dash],
  };
}

test("any list of elements survives writing and reading", () => {
  const outer = PDEClip.fromRect([0, 0, 50, 50]);
  const clips = [
    undefined,
    outer,
    PDEClip.fromRect([9, 9, 70, 20], outer),
    PDEClip.fromPath(
      [
        ["move", 0, 0],
        ["line", 9, 0],
        ["line", 0, 9],
      ],
      "evenodd",
    ),
  ];
  fc.assert(
    fc.property(list, (specs) => {
      const page = PDDoc.create().addPage();
      const content = new PDEContent(specs.map((spec) => build(page.doc, spec, clips)));
      content.writeTo(page);
      const saved = reopened(page);
      expect(elementsOf(saved).map(describe)).toEqual([...content].map(describe));
      expect(saved.doc.warnings).toEqual([]);
    }),
  );
});

test("a matrix or a colour with holes is refused", () => {
  const [path] = elementsOf(pageOf("0 0 9 9 re f"));
  expectRefused(() => Object.assign(path, { matrix: Array(6) }));
  expectRefused(() => path.setGraphicState({ fill: Array(3) }));
  path.setGraphicState({ fill: Array(3).fill(0) });
  expect(path.matrix).toEqual([1, 0, 0, 1, 0, 0]);
});
