// Building, painting and clipping paths (ISO 32000-2, 8.5).
import { type FillRule, Path, Verb } from "../../as/path";
import type { Interpreter } from "../interpreter";
import type { Action, OperatorList } from "./operator";

/** For the operators that add several points, which could otherwise grow a path past what an array can hold. */
function limitPoints({ path, task }: Interpreter): void {
  task.enforce("maxOperators", path.coords.length / 2, "The number of points in a path");
}

/** A move that no segment follows counts for nothing. */
function dropLastMove({ verbs, coords }: Path): void {
  if (verbs.length === 0 || verbs[verbs.length - 1] !== Verb.Move) return;
  verbs.pop();
  coords.length -= 2;
}

function moveTo({ path, points, device }: Interpreter, x: number, y: number): void {
  if (!device.drawPath) return;
  dropLastMove(path);
  path.moveTo(x, y);
  points[0] = points[2] = x;
  points[1] = points[3] = y;
}

function lineTo(interpreter: Interpreter, x: number, y: number): void {
  const { path, points } = interpreter;
  // With no current point it is an error, which viewers pass over.
  if (path.isEmpty) return;
  path.lineTo(x, y);
  points[0] = x;
  points[1] = y;
}

function curveTo(
  interpreter: Interpreter,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  x3: number,
  y3: number,
): void {
  const { path, points } = interpreter;
  if (path.isEmpty) moveTo(interpreter, x3, y3);
  else path.curveTo(x1, y1, x2, y2, x3, y3);
  limitPoints(interpreter);
  points[0] = x3;
  points[1] = y3;
}

function close({ path, points }: Interpreter): void {
  if (path.isEmpty || path.verbs[path.verbs.length - 1] === Verb.Close) return;
  path.close();
  points[0] = points[2];
  points[1] = points[3];
}

function rectangle(interpreter: Interpreter, x: number, y: number, width: number, height: number): void {
  const { path, points, device } = interpreter;
  if (!device.drawPath) return;
  dropLastMove(path);
  path.rect(x, y, width, height);
  points[0] = points[2] = x;
  points[1] = points[3] = y;
  limitPoints(interpreter);
}

function clip({ state, device, runner, task }: Interpreter, path: Path, rule: FillRule): void {
  state.clipTo(path, rule);
  task.enforce("maxStreamBytes", state.clipBytes, "The memory for a clip");
  if (device.keepsParameters) runner.keep(path.bytes);
}

function painter(fill: FillRule | undefined, stroke: boolean, closes = false): Action {
  return (interpreter) => {
    if (closes) close(interpreter);
    const { path, pendingClip, state } = interpreter;
    interpreter.pendingClip = undefined;
    if (path.isEmpty) return;
    interpreter.path = new Path();
    if (path.verbs.length > 1) dropLastMove(path);
    try {
      if ((fill || stroke) && !interpreter.isHidden)
        interpreter.device.drawPath?.(path, fill, stroke, state, interpreter.resources);
    } finally {
      if (pendingClip) clip(interpreter, path, pendingClip);
    }
  };
}

function clipper(rule: FillRule): Action {
  return (interpreter) => {
    interpreter.pendingClip = rule;
  };
}

export const pathOperators = (): OperatorList => [
  ["m", 2, (it, args): void => moveTo(it, args.at(0), args.at(1))],
  ["l", 2, (it, args): void => lineTo(it, args.at(0), args.at(1))],
  ["c", 6, (it, args): void => curveTo(it, args.at(0), args.at(1), args.at(2), args.at(3), args.at(4), args.at(5))],
  ["v", 4, (it, args): void => curveTo(it, it.points[0], it.points[1], args.at(0), args.at(1), args.at(2), args.at(3))],
  ["y", 4, (it, args): void => curveTo(it, args.at(0), args.at(1), args.at(2), args.at(3), args.at(2), args.at(3))],
  ["re", 4, (it, args): void => rectangle(it, args.at(0), args.at(1), args.at(2), args.at(3))],
  ["h", 0, close],
  ["S", 0, painter(undefined, true)],
  ["s", 0, painter(undefined, true, true)],
  ["f", 0, painter("nonzero", false)],
  ["F", 0, painter("nonzero", false)],
  ["f*", 0, painter("evenodd", false)],
  ["B", 0, painter("nonzero", true)],
  ["B*", 0, painter("evenodd", true)],
  ["b", 0, painter("nonzero", true, true)],
  ["b*", 0, painter("evenodd", true, true)],
  ["n", 0, painter(undefined, false)],
  ["W", 0, clipper("nonzero")],
  ["W*", 0, clipper("evenodd")],
];
