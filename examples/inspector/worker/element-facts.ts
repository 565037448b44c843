// What the element tree and the details say about each kind of element.
import type { PDEAnyElement, PDEGraphicState, PDEPaint, PDEPath, PDETextRun } from "cospdf";
import type { Fact } from "../protocol";
import { cosValue } from "./cos-tree";
import { counted, numbers, objectFact, reference, shorten } from "./format";

const paintOf = (paint: PDEPaint): string => String(paint.color ?? (paint.pattern ? "pattern" : "none"));

function pathValue({ fillRule, isStroked, graphicState: { fill, stroke } }: PDEPath): string {
  return [fillRule && `fill ${paintOf(fill)}`, isStroked && `stroke ${paintOf(stroke)}`].filter(Boolean).join(", ");
}

export function elementValue(element: PDEAnyElement): string | undefined {
  switch (element.type) {
    case "text":
      return shorten(element.text);
    case "path":
      return pathValue(element);
    case "image":
      return `${element.image.width} × ${element.image.height}`;
    case "form":
    case "shading":
      return reference(element.cos);
    case "container": {
      const first = element.content.at(0);
      const start = first?.type === "text" ? shorten(first.text.trim()) : first?.type;
      return [element.mcid === undefined ? "" : `MCID ${element.mcid}`, start].filter(Boolean).join(" · ");
    }
    default:
      return undefined;
  }
}

function blendFacts({ fillOpacity, blendMode, softMask }: PDEGraphicState): Fact[] {
  return [
    ["Opacity", fillOpacity < 1 ? numbers([fillOpacity]) : undefined],
    ["Blend mode", blendMode === "Normal" ? undefined : blendMode],
    ["Soft mask", softMask?.getName("S")],
  ];
}

export function runFacts({ font, fontSize, renderMode, matrix, graphicState }: PDETextRun): Fact[] {
  return [
    ["Font", shorten(`${font.baseName || "Unnamed"} (${font.subtype})`), font.cos.objectNumber],
    ["Size", numbers([fontSize])],
    ["Paint", `${renderMode} ${paintOf(renderMode === "stroke" ? graphicState.stroke : graphicState.fill)}`],
    ["Matrix", numbers(matrix)],
    ...blendFacts(graphicState),
  ];
}

export function elementFacts(element: PDEAnyElement): Fact[] {
  if (element.type === "group") return [];
  if (element.type === "text") return element.runs.slice(0, 1).flatMap(runFacts);
  if (element.type === "container" || element.type === "place") {
    return [...(element.properties ?? [])].slice(0, 50).map(([key, value]) => [shorten(key), cosValue(value)]);
  }
  const common: Fact[] = [["Matrix", numbers(element.matrix)], ...blendFacts(element.graphicState)];
  if (element.type !== "path") {
    const pixels = element.type === "image" ? elementValue(element) : undefined;
    return [objectFact("Object", element.cos), ["Pixels", pixels], ...common];
  }
  return [
    ["Paint", pathValue(element)],
    ["Shape", counted(element.segments.length, "segment")],
    ["Line width", element.isStroked ? numbers([element.graphicState.lineWidth]) : undefined],
    ...common,
  ];
}
