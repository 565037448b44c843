// Path data as SVG 2 defines it (section 9.3).
import { invalidArgument } from "../../as/errors";
import { Path } from "../../as/path";

type Point = readonly [x: number, y: number];

const ARGUMENT_COUNTS: Readonly<Record<string, number>> = {
  m: 2,
  l: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  t: 2,
  a: 7,
  z: 0,
};

function* commandsIn(data: string): Generator<[command: string, values: number[]]> {
  const patterns = {
    command: /[mlhvcsqtaz]/iy,
    number: /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy,
    flag: /[01]/y,
    space: /[\s,]*/y,
  };
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const text = pattern.exec(data)?.[0];
    position += text?.length ?? 0;
    return text;
  };
  const fail = (expected: string): never => {
    throw invalidArgument(`The SVG path data needs ${expected} at character ${position + 1}.`);
  };
  let previous: string | undefined;
  for (take(patterns.space); position < data.length; take(patterns.space)) {
    // A command repeats for further numbers, and a move goes on as lines.
    const repeated: string | undefined = previous?.replace("m", "l").replace("M", "L").replace(/z/i, "");
    const command: string = take(patterns.command) ?? (repeated || fail("a command"));
    const kind = command.toLowerCase();
    if (!previous && kind !== "m") fail("to start with M");
    const values = Array.from({ length: ARGUMENT_COUNTS[kind] }, (_, i) => {
      take(patterns.space);
      const value = Number(take(kind === "a" && (i === 3 || i === 4) ? patterns.flag : patterns.number));
      return Number.isFinite(value) ? value : fail("a number");
    });
    yield [command, values];
    previous = command;
  }
}

/** Adds a part of an ellipse, from its start to its end angle, as curves of at most a quarter turn. */
export function addEllipticArc(
  path: Path,
  [centerX, centerY]: Point,
  [radiusX, radiusY]: Point,
  tilt: number,
  start: number,
  sweep: number,
): void {
  const [cosine, sine] = [Math.cos(tilt), Math.sin(tilt)];
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
  const reach = (4 / 3) * Math.tan(sweep / count / 4);
  const at = (angle: number, alongTangent: number): Point => {
    const x = radiusX * (Math.cos(angle) - alongTangent * Math.sin(angle));
    const y = radiusY * (Math.sin(angle) + alongTangent * Math.cos(angle));
    return [centerX + cosine * x - sine * y, centerY + sine * x + cosine * y];
  };
  for (let i = 0; i < count; i++) {
    const [from, to] = [start + (sweep * i) / count, start + (sweep * (i + 1)) / count];
    path.curveTo(...at(from, reach), ...at(to, -reach), ...at(to, 0));
  }
}

/** From end points to centre and angles (SVG 2, appendix B.2.4 and B.2.5). */
function addArc(
  path: Path,
  from: Point,
  to: Point,
  [givenX, givenY, degrees, isLarge, isPositive]: readonly number[],
): void {
  if (from[0] === to[0] && from[1] === to[1]) return;
  const tilt = (degrees * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(tilt), Math.sin(tilt)];
  const [halfX, halfY] = [(from[0] - to[0]) / 2, (from[1] - to[1]) / 2];
  // The start, from the chord's middle, in a space where the ellipse is the unit circle.
  const [x, y] = [
    (cosine * halfX + sine * halfY) / Math.abs(givenX),
    (cosine * halfY - sine * halfX) / Math.abs(givenY),
  ];
  const distance = Math.hypot(x, y);
  if (!(distance > 0 && distance < Infinity)) {
    path.lineTo(...to);
    return;
  }
  const growth = Math.max(distance, 1);
  const radii: Point = [Math.abs(givenX) * growth, Math.abs(givenY) * growth];
  const offset = (isLarge === isPositive ? -1 : 1) * Math.sqrt(Math.max(0, 1 / distance ** 2 - 1));
  const [unitX, unitY] = [offset * y, -offset * x];
  const start = Math.atan2(y / growth - unitY, x / growth - unitX);
  let sweep = Math.atan2(-y / growth - unitY, -x / growth - unitX) - start;
  if (isPositive ? sweep < 0 : sweep > 0) sweep += isPositive ? 2 * Math.PI : -2 * Math.PI;
  const [shiftX, shiftY] = [unitX * radii[0], unitY * radii[1]];
  const center: Point = [
    to[0] + halfX + cosine * shiftX - sine * shiftY,
    to[1] + halfY + sine * shiftX + cosine * shiftY,
  ];
  addEllipticArc(path, center, radii, tilt, start, sweep);
}

export function parseSvgPath(data: string): Path {
  if (typeof data !== "string") throw invalidArgument('SVG path data is a string, such as "M 0 0 L 10 10".');
  const path = new Path();
  let [current, start, control]: Point[] = [
    [0, 0],
    [0, 0],
    [0, 0],
  ];
  let previous = "";
  for (const [command, values] of commandsIn(data)) {
    const kind = command.toLowerCase();
    const from = current;
    const origin = command === kind ? from : [0, 0];
    const point = (index: number): Point => [values[index] + origin[0], values[index + 1] + origin[1]];
    const mirrored = (kinds: string): Point =>
      kinds.includes(previous) ? [2 * from[0] - control[0], 2 * from[1] - control[1]] : from;
    if (kind === "h") current = [values[0] + origin[0], from[1]];
    else if (kind === "v") current = [from[0], values[0] + origin[1]];
    else current = kind === "z" ? start : point(values.length - 2);
    if (previous === "z" && kind !== "m") path.moveTo(...start);
    if (kind === "m") {
      start = current;
      path.moveTo(...start);
    } else if (kind === "z") path.close();
    else if (kind === "a") addArc(path, from, current, values);
    else if (kind === "c" || kind === "s") {
      const first = kind === "c" ? point(0) : mirrored("cs");
      control = point(values.length - 4);
      path.curveTo(...first, ...control, ...current);
    } else if (kind === "q" || kind === "t") {
      control = kind === "q" ? point(0) : mirrored("qt");
      const towards = (end: Point): Point => [(end[0] + 2 * control[0]) / 3, (end[1] + 2 * control[1]) / 3];
      path.curveTo(...towards(from), ...towards(current), ...current);
    } else path.lineTo(...current);
    previous = kind;
  }
  return path;
}
