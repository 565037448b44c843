import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf, positive } from "../../as/options";
import { wrongValue } from "../../as/wording";
import { isPage } from "../document/is-doc";

/** A width and a height in points, of which an inch has 72. */
export interface PageSize {
  width: number;
  height: number;
}

/** A size of paper, upright. */
export type PaperName = "A3" | "A4" | "A5" | "Letter" | "Legal" | "Tabloid";

const PAPERS: Readonly<Record<PaperName, readonly [width: number, height: number]>> = {
  A3: [841.89, 1190.551],
  A4: [595.276, 841.89],
  A5: [419.528, 595.276],
  Letter: [612, 792],
  Legal: [612, 1008],
  Tabloid: [792, 1224],
};

/** @internal */
export function newPageSize(size: PaperName | PageSize): readonly [width: number, height: number] {
  if (typeof size === "string") return PAPERS[oneOf(size, Object.keys(PAPERS), "A paper's name")];
  if (isPage(size))
    throw invalidArgument(
      "A blank page takes a size, not a PDPage. To copy one, use addPages(page.doc, { pages: [page.index] }) or insertPages.",
    );
  if (typeof size !== "object" || size === null || Array.isArray(size))
    throw wrongValue('A page\'s size is { width, height } or a name such as "Letter"', size);
  checkOptionNames(size, ["width", "height"], "page size");
  return [positive(size.width, "width"), positive(size.height, "height")];
}
