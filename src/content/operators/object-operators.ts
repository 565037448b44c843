// XObjects, inline images, shadings and marked content (ISO 32000-2, 8.7.4.2, 8.8, 8.9.7 and 14.6).
import { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { readInlineImage } from "../../pd/content-stream/inline-image";
import type { Operands } from "../../pd/content-stream/operands";
import type { Interpreter } from "../interpreter";
import type { Action, OperatorList } from "./operator";

function drawImage({ device, state, resources, task }: Interpreter, image: CosStream): void {
  task.about(image.objectNumber).attempt("bad-image", () => device.drawImage?.(image, state, resources));
}

function drawXObject(it: Interpreter): void {
  const object = it.isHidden ? null : it.resource("XObject");
  if (!(object instanceof CosStream) || !it.runner.isVisible(object.dict.getDict("OC"))) return;
  const subtype = object.dict.getName("Subtype") ?? (object.dict.has("Width") ? "Image" : undefined);
  if (subtype === "Image") drawImage(it, object);
  else if (subtype === "Form") it.device.drawForm?.(object, it.state, it.resources);
  else if (subtype !== "PS") it.warn("An XObject is neither an image nor a form.");
}

function drawInlineImage(it: Interpreter): void {
  const image = readInlineImage(it.parser, it.resources, it.task);
  if (!it.isHidden) drawImage(it, image);
}

function drawShading(it: Interpreter): void {
  const shading = it.isHidden ? null : it.resource("Shading");
  if (shading instanceof CosDict || shading instanceof CosStream)
    it.device.drawShading?.(shading, it.state, it.resources);
}

/** The operands of BDC and DP: a tag, then a dictionary or the name of one. */
function tagAndProperties(it: Interpreter, args: Operands): [tag: string, properties: CosDict | undefined] {
  if (args.dict || args.earlierName === undefined) return [args.name ?? "", args.dict];
  const properties = it.resources.find("Properties", args.name ?? "");
  return [args.earlierName, properties instanceof CosDict ? properties : undefined];
}

function beginMarkedContent(it: Interpreter, args: Operands): void {
  const [tag, properties] = tagAndProperties(it, args);
  it.marks.push(it.isHidden);
  if (tag === "OC" && !it.runner.isVisible(properties)) it.isHidden = true;
  it.device.beginMarkedContent?.(tag, properties);
}

function endMarkedContent(it: Interpreter): void {
  const wasHidden = it.marks.pop();
  if (wasHidden === undefined) return;
  it.isHidden = wasHidden;
  it.device.endMarkedContent?.();
}

const markPoint: Action = (it, args) => it.device.markPoint?.(...tagAndProperties(it, args));

function compatibility(change: number): Action {
  return (it) => {
    it.compatibilityDepth = Math.max(0, it.compatibilityDepth + change);
  };
}

export const objectOperators = (): OperatorList => [
  ["Do", 0, drawXObject],
  ["BI", 0, drawInlineImage],
  ["sh", 0, drawShading],
  ["BMC", 0, beginMarkedContent],
  ["BDC", 0, beginMarkedContent],
  ["EMC", 0, endMarkedContent],
  ["MP", 0, markPoint],
  ["DP", 0, markPoint],
  ["BX", 0, compatibility(1)],
  ["EX", 0, compatibility(-1)],
];
