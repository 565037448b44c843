// What portfolios and media share.

import type { ColorInput } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import type { CosDict } from "../../cos/objects/containers";
import { raiseVersion } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";
import { components, toRgb as rgbOf } from "../navigation/values";

/** Before PDF 2.0, folders, colours, splits and navigators belong to Adobe's extension level 3. */
export function declarePortfolioExtension(doc: PDDoc): void {
  raiseVersion(doc, "1.7");
  const known = doc.cos.getExtensionLevel();
  if (doc.version >= "2.0" || (known && known.baseVersion >= "1.7" && known.level >= 3)) return;
  doc.cos.setExtensionLevel({ baseVersion: "1.7", level: 3 });
}

/** Portfolios and media know only DeviceRGB. */
export function toRgb(color: ColorInput, name: string): number[] {
  const given = components(color, name);
  if (given.length === 0) throw invalidArgument(`${name} must be opaque.`);
  return rgbOf(given);
}

export function readRgb(dict: CosDict | undefined, key: string): number[] | undefined {
  const numbers = dict?.getNumbers(key);
  return numbers?.length === 3 ? numbers.map((value) => Math.min(1, Math.max(0, value))) : undefined;
}
