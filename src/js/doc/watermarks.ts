import { bytesToLatin1 } from "../../as/bytes";
import { ASError } from "../../as/errors";
import { oneOf } from "../../as/options";

import type { PDPage } from "../../pd/page/pd-page";
import type { FontInput } from "../../pd/typesetting/resolve-font";
import { addWatermark, POSITIONS, type WatermarkOptions, type WatermarkPosition } from "../../pdfedit/draw/watermark";
import { componentsOf } from "../objects/color";
import { ALIGN } from "../objects/constants";
import { type Args, read } from "../parameters";
import type { Session } from "../session";
import { required } from "../util/arguments";
import { pageRange } from "./spaces";

const PLACING =
  "nStart nEnd bOnTop bOnScreen bOnPrint nHorizAlign nVertAlign nHorizValue nVertValue bPercentage nScale bFixedPrint nRotation nOpacity";

export type TextWatermarkArgs = Args<`cText nTextAlign cFont nFontSize aColor ${typeof PLACING}`>;
export type FileWatermarkArgs = Args<`cDIPath nSourcePage ${typeof PLACING}`>;
type Placing = ReturnType<typeof read<typeof PLACING>>;

/** More than any page needs, so that the watermark is made smaller to fit. */
const FITTING_FONT_SIZE = 1000;

function positionOf({ nHorizAlign = ALIGN.center, nVertAlign = ALIGN.center }: Placing): WatermarkPosition {
  const column = oneOf(nHorizAlign, [ALIGN.left, ALIGN.center, ALIGN.right], "nHorizAlign");
  const rows: number[] = [ALIGN.bottom, ALIGN.center, ALIGN.top];
  return POSITIONS[3 * rows.indexOf(oneOf(nVertAlign, rows, "nVertAlign")) + column];
}

function place({ doc, budget }: Session, given: Placing, mark: WatermarkOptions): void {
  const { nHorizValue = 0, nVertValue = 0, nScale = 1 } = given;
  if (given.bOnScreen === false || given.bOnPrint === false) {
    throw new ASError("unsupported", "A watermark that shows only on screen or only in print cannot be made.");
  }
  const pages = pageRange(doc, given).map((index) => doc.getPage(index));
  const common = {
    ...mark,
    position: positionOf(given),
    margin: 0,
    rotation: given.nRotation,
    opacity: given.nOpacity,
    under: given.bOnTop === false,
    scale: nScale === -1 || mark.fontSize === FITTING_FONT_SIZE ? undefined : nScale,
  };
  if (!given.bPercentage) addWatermark(pages, { ...common, offset: [nHorizValue, nVertValue] });
  else {
    for (const page of pages) {
      budget?.check();
      addWatermark(page, { ...common, offset: [nHorizValue * page.width, nVertValue * page.height] });
    }
  }
}

/** @internal */
export function watermarkFromText(session: Session, args: readonly unknown[]): void {
  const given = read(args, `cText nTextAlign cFont nFontSize aColor ${PLACING}`);
  const { cFont, nFontSize = 24, aColor } = given;
  place(session, given, {
    text: required(given.cText, "cText", "addWatermarkFromText").replace(/\r\n?/g, "\n"),
    font: (cFont as FontInput | undefined) ?? session.options.font,
    fontSize: nFontSize === 0 || given.nScale === -1 ? FITTING_FONT_SIZE : nFontSize,
    color: componentsOf(aColor).length > 0 ? componentsOf(aColor) : [0],
  });
}

/** @internal A page of a PDF, or the bytes of an image. Undefined if the host has no handler. */
export function pictureFrom(
  session: Session,
  method: string,
  path: string | Uint8Array,
  index = 0,
): PDPage | Uint8Array | undefined {
  const isOpened = typeof path === "string" && session.options.app?.openDoc && /\.pdf$/i.test(path);
  const file = isOpened ? path : session.readFile(method, path);
  if (file instanceof Uint8Array && !bytesToLatin1(file.subarray(0, 1024)).includes("%PDF-")) return file;
  return file === undefined ? undefined : session.openDoc(method, file)?.getPage(index);
}

/** @internal */
export function watermarkFromFile(session: Session, args: readonly unknown[]): void {
  const method = "addWatermarkFromFile";
  const given = read(args, `cDIPath nSourcePage ${PLACING}`);
  const picture = pictureFrom(session, method, required(given.cDIPath, "cDIPath", method), given.nSourcePage);
  if (picture) place(session, given, picture instanceof Uint8Array ? { image: picture } : { page: picture });
}
