import type { Bitmap } from "../../as/bitmap";
import type { Task } from "../../as/task";
import type { PDPage } from "../../pd/page/pd-page";
import { viewOf } from "../page-view";
import { drawView } from "../render-page";
import { coverBox, drawBook } from "./book";
import { type Drawing, framed, onCanvas, paintSheared, type Size } from "./compose";
import { normalize } from "./normalize";
import type { Style, Template } from "./style";

/** The page and its frame, fitted into a box. */
function fitted(page: PDPage, rotation: number, box: Size, style: Style, task: Task): Drawing {
  const [width, height] = [box.width, box.height].map((side) => Math.max(side - 2 * style.frame, 1));
  const view = viewOf(page, { width, height, rotation });
  const draw = (): Bitmap => {
    const bitmap = drawView(page, view, style.content, task);
    if (style.normalize) normalize(bitmap, task);
    return bitmap;
  };
  return framed({ width: view.width, height: view.height, draw }, style.frame, style.frameColor);
}

function onTemplate(page: Drawing, { image, x, y, width, height, shear }: Template, task: Task): Drawing {
  const indent = (width - page.width) >> 1;
  const top = y + ((height - page.height) >> 1) + shear * indent;
  const draw = (): Bitmap => {
    const result = { width: image.width, height: image.height, data: new Uint8ClampedArray(image.data) };
    paintSheared(result, page.draw(), { left: x + indent, top, shear }, task);
    return result;
  };
  return { width: image.width, height: image.height, draw };
}

function styled(page: PDPage, style: Style, task: Task): Drawing {
  const isLandscape = page.width > page.height;
  const isTurned = isLandscape && style.rotateLandscape;
  const { box, template } = isLandscape && !isTurned ? style.landscape : style.portrait;
  const pageIn = (room: Size): Drawing => fitted(page, isTurned ? 270 : 0, room, style, task);
  if (template === undefined) return pageIn(box);
  if (template !== "book") return onTemplate(pageIn(template), template, task);
  const cover = pageIn(coverBox(pageIn(box), box));
  return { ...box, draw: () => drawBook(cover.draw(), box, style.backdrop, task) };
}

/** A page's thumbnail, within the limit on pixels and not yet drawn. */
export function layOut(page: PDPage, style: Style, task: Task): Drawing {
  task.checkpoint();
  const picture = styled(page, style, task);
  const result = style.canvas ? onCanvas(picture, style.canvas, task) : picture;
  task.enforce("maxPixels", result.width * result.height, "The thumbnail");
  return result;
}
