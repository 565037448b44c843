import { invalidArgument } from "../../as/errors";
import { Path, Verb } from "../../as/path";

/** One step of a path. A curve is a cubic Bézier curve: two control points, then its end. */
export type PathSegment =
  | readonly [type: "move" | "line", x: number, y: number]
  | readonly [type: "curve", x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | readonly [type: "close"];

const TYPES = ["move", "line", "curve", "close"];
const NUMBER_COUNTS = [2, 2, 6, 0];

/** @internal */
export function segmentsOf({ verbs, coords }: Path): PathSegment[] {
  let end = 0;
  return verbs.map((verb) => {
    end += NUMBER_COUNTS[verb];
    return [TYPES[verb], ...coords.slice(end - NUMBER_COUNTS[verb], end)] as unknown as PathSegment;
  });
}

/** @internal */
export function pathOf(segments: readonly PathSegment[]): Path {
  if (!Array.isArray(segments)) throw invalidArgument("A path is an array of segments.");
  const path = new Path();
  for (const [index, segment] of segments.entries()) {
    const [type, ...numbers] = Array.isArray(segment) ? segment : [];
    const verb: Verb = TYPES.indexOf(type);
    if (numbers.length !== NUMBER_COUNTS[verb] || !numbers.every(Number.isFinite)) {
      throw invalidArgument(
        `Segment ${index} must be ["move", x, y], ["line", x, y], ["curve", x1, y1, x2, y2, x, y] or ["close"].`,
      );
    }
    if (index === 0 && verb !== Verb.Move) throw invalidArgument("A path must start with a move.");
    path.verbs.push(verb);
    path.coords.push(...numbers);
  }
  return path;
}
