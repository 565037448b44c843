import { invalidArgument } from "../../as/errors";
import type { Task } from "../../as/task";
import { encodeGif } from "../../codec/gif/encode-gif";
import { CLEAR, type Drawing, onCanvas } from "./compose";

/** One looping GIF. Its frames are centred on a canvas as wide as the widest and as tall as the tallest. */
export function encodeAnimation(
  drawings: readonly Drawing[],
  delayMs: number | undefined,
  task: Task,
): Uint8Array<ArrayBuffer> {
  if (drawings.length === 0) throw invalidArgument("pages must hold at least one page.");
  const width = drawings.reduce((most, drawing) => Math.max(most, drawing.width), 0);
  const height = drawings.reduce((most, drawing) => Math.max(most, drawing.height), 0);
  task.enforce("maxPixels", width * height * drawings.length, "The animation, with all its frames,");
  const canvas = { width, height, background: CLEAR, centerX: true, centerY: true };
  const frames = drawings.map((drawing) => onCanvas(drawing, canvas, task).draw());
  return encodeGif(frames, { delayMs });
}
