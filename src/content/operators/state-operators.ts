// The graphics state's operators and parameter dictionaries (ISO 32000-2, 8.4.4 and 8.4.5).
import { clamp, concat } from "../../as/geometry";
import { CosArray, CosDict } from "../../cos/objects/containers";
import type { Operands } from "../../pd/content-stream/operands";
import { itemsIn } from "../../pd/cos-access";
import { loadFont } from "../../pd/font/load-font";
import { blendNamed } from "../../raster/blend";
import type { LineCap, LineJoin, LineStyle } from "../../raster/stroker";
import type { Interpreter } from "../interpreter";
import type { OperatorList } from "./operator";

const CAPS: readonly LineCap[] = ["butt", "round", "square"];
const JOINS: readonly LineJoin[] = ["miter", "round", "bevel"];
const PARAMETER_BYTES = 256;

function setLine({ state }: Interpreter, change: Partial<LineStyle>): void {
  const { line } = state;
  state.line = {
    width: change.width ?? line.width,
    cap: change.cap ?? line.cap,
    join: change.join ?? line.join,
    miterLimit: change.miterLimit ?? line.miterLimit,
    dash: change.dash ?? line.dash,
    dashPhase: change.dashPhase ?? line.dashPhase,
  };
}

const setWidth = (it: Interpreter, width: number): void => setLine(it, { width: Math.abs(width) });
const setCap = (it: Interpreter, index: number): void => setLine(it, { cap: CAPS[index] ?? "butt" });
const setJoin = (it: Interpreter, index: number): void => setLine(it, { join: JOINS[index] ?? "miter" });
const setMiterLimit = (it: Interpreter, limit: number): void => setLine(it, { miterLimit: Math.max(limit, 1) });

function setDash(it: Interpreter, lengths: readonly number[], dashPhase: number): void {
  it.runner.keep(8 * lengths.length);
  setLine(it, { dash: lengths.some((length) => length < 0) ? [] : lengths, dashPhase });
}

function dashOperands({ items, itemEnd }: Operands): number[] {
  return items.slice(0, itemEnd).filter((_, i) => i % 2 === 0);
}

function transform({ state }: Interpreter, args: Operands): void {
  state.ctm = concat([args.at(0), args.at(1), args.at(2), args.at(3), args.at(4), args.at(5)], state.ctm);
}

/** The first mode that is known, of one name or a list of them (11.6.3). */
function blendModeOf(parameters: CosDict): string {
  const value = parameters.direct("BM");
  const names = itemsIn(value);
  const known = names.find((name) => typeof name === "string" && (name === "Normal" || blendNamed(name)));
  return typeof known === "string" ? known : "Normal";
}

function noteParameters({ state, device, runner }: Interpreter, dict: CosDict): void {
  if (!device.keepsParameters || dict === state.parameters?.dict) return;
  runner.keep(PARAMETER_BYTES);
  state.parameters = { dict, earlier: state.parameters };
}

/** An operator that does what one entry of a parameter dictionary does. */
function noteParameter(it: Interpreter, key: string, value: string | number | undefined): void {
  if (it.device.keepsParameters && value !== undefined) noteParameters(it, CosDict.over(new Map([[key, value]])));
}

function setParameters(it: Interpreter): void {
  const parameters = it.resource("ExtGState");
  if (!(parameters instanceof CosDict)) return;
  const { state } = it;
  noteParameters(it, parameters);
  for (const key of parameters.slots.keys()) {
    const value = parameters.direct(key);
    if (typeof value === "number") {
      if (key === "LW") setWidth(it, value);
      else if (key === "LC") setCap(it, value);
      else if (key === "LJ") setJoin(it, value);
      else if (key === "ML") setMiterLimit(it, value);
      else if (key === "CA") state.strokeAlpha = clamp(value, 0, 1);
      else if (key === "ca") state.fillAlpha = clamp(value, 0, 1);
    } else if (key === "BM") state.blendMode = blendModeOf(parameters);
    else if (key === "AIS") state.alphaIsShape = value === true;
    else if (key === "SMask") {
      state.softMask = value instanceof CosDict ? { dict: value, ctm: state.ctm, resources: it.resources } : undefined;
    } else if (key === "TR2" || (key === "TR" && !parameters.has("TR2")))
      state.transfer = typeof value === "string" ? null : value;
    else if (key === "D" && value instanceof CosArray) setDash(it, value.getNumbers(0) ?? [], value.getNumber(1) ?? 0);
    else if (key === "Font" && value instanceof CosArray) {
      const font = value.getDict(0);
      if (font) state.font = loadFont(font, it.runner.fontSources, it.task);
      state.fontSize = value.getNumber(1) ?? state.fontSize;
    }
  }
}

export const stateOperators = (): OperatorList => [
  ["q", 0, (it): void => it.save()],
  ["Q", 0, (it): void => it.restore()],
  ["cm", 6, transform],
  ["w", 1, (it, args): void => setWidth(it, args.at(0))],
  ["J", 1, (it, args): void => setCap(it, args.at(0))],
  ["j", 1, (it, args): void => setJoin(it, args.at(0))],
  ["M", 1, (it, args): void => setMiterLimit(it, args.at(0))],
  ["d", 1, (it, args): void => setDash(it, dashOperands(args), args.at(0))],
  ["gs", 0, setParameters],
  ["ri", 0, (it, args): void => noteParameter(it, "RI", args.name)],
  ["i", 1, (it, args): void => noteParameter(it, "FL", args.at(0))],
];
