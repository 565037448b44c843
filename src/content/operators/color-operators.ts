// ISO 32000-2, 8.6.8.
import { concat, IDENTITY } from "../../as/geometry";
import { CosDict } from "../../cos/objects/containers";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";
import type { Interpreter } from "../interpreter";
import { Paint, type PatternUse } from "../paint";
import { type Action, ALL_NUMBERS, type OperatorList } from "./operator";

type Role = "fill" | "stroke";

function setPaint({ state }: Interpreter, role: Role, paint: Paint): void {
  if (state.ignoresColor) return;
  if (role === "fill") state.fill = paint;
  else state.stroke = paint;
}

function patternOperand(it: Interpreter): PatternUse | undefined {
  const cos = it.resource("Pattern");
  if (!(cos instanceof CosDict || cos instanceof CosStream)) return undefined;
  return { cos, matrix: concat(dictOf(cos)?.getMatrix("Matrix") ?? IDENTITY, it.baseMatrix), resources: it.resources };
}

function deviceColor(role: Role, space: string): Action {
  return (it, args) => setPaint(it, role, new Paint(it.resources.colorSpace(space), args.list()));
}

function colorSpace(role: Role): Action {
  return (it, args) => setPaint(it, role, new Paint(it.resources.colorSpace(args.name ?? null)));
}

function color(role: Role): Action {
  return (it, args) => {
    const { space } = it.state[role];
    if (args.name === undefined) setPaint(it, role, new Paint(space, args.list()));
    else {
      const pattern = patternOperand(it);
      setPaint(it, role, new Paint(pattern ? space : "Pattern", args.list(), pattern));
    }
  };
}

export const colorOperators = (): OperatorList => [
  ["g", 1, deviceColor("fill", "DeviceGray")],
  ["G", 1, deviceColor("stroke", "DeviceGray")],
  ["rg", 3, deviceColor("fill", "DeviceRGB")],
  ["RG", 3, deviceColor("stroke", "DeviceRGB")],
  ["k", 4, deviceColor("fill", "DeviceCMYK")],
  ["K", 4, deviceColor("stroke", "DeviceCMYK")],
  ["cs", 0, colorSpace("fill")],
  ["CS", 0, colorSpace("stroke")],
  ["sc", ALL_NUMBERS, color("fill")],
  ["SC", ALL_NUMBERS, color("stroke")],
  ["scn", ALL_NUMBERS, color("fill")],
  ["SCN", ALL_NUMBERS, color("stroke")],
];
