// A free text's font, size and colours, which lie in /DA and in the CSS of /DS (ISO 32000-2, table 177).
import type { ColorInput } from "../../../as/color";
import { invalidArgument } from "../../../as/errors";
import { keywordFor } from "../../../as/keywords";
import type { CosDict } from "../../../cos/objects/containers";
import { ContentBuilder, type DeviceColor } from "../../content-stream/content-builder";
import type { PDDoc } from "../../document/pd-doc";
import { type FontInput, resolveFont } from "../../typesetting/resolve-font";
import { real } from "../../values/checks";
import { colorComponents } from "../../values/colors";
import { toCssColor } from "../../values/css";
import { readRichStyle } from "../generate/free-text";
import { BLACK } from "../generate/style";
import { ABBREVIATIONS, DEFAULT_SIZE, readDefaultAppearance } from "../generate/text/default-appearance";
import type { Draft, Writers } from "./draft";

interface FreeTextStyle {
  readonly font: CosDict;
  readonly fontName: string;
  readonly size: number;
  readonly textColor: DeviceColor;
  readonly borderColor: DeviceColor;
  readonly quadding: number;
}

/** What /DA calls a caller's font. The appearance's resources define it. */
const EMBEDDED_FONT_NAME = "Embedded";
const LEAST_SIZE = 0.1;
const MOST_SIZE = 9999;

export function readStyle(doc: PDDoc, annot: CosDict): FreeTextStyle {
  const { font, fontName, size, color } = readDefaultAppearance(
    { annot, doc },
    annot.getString("DA"),
    annot.getDict("DR"),
  );
  const rich = readRichStyle(annot.getText("DS"));
  return {
    font,
    fontName,
    size: rich.size ?? (size || DEFAULT_SIZE),
    textColor: rich.color ?? color,
    borderColor: color,
    quadding: annot.getNumber("Q") ?? rich.quadding,
  };
}

/** /DA has one colour, which Acrobat gives the border. /DS is written only where the text has another. */
export function restyle(draft: Draft, changes: Partial<FreeTextStyle>): void {
  const { fontName, size, textColor, borderColor, quadding } = { ...readStyle(draft.doc, draft.dict), ...changes };
  const source = new ContentBuilder().add("Tf", fontName, size).fillColor(borderColor).out.toBytes();
  const isPlain = toCssColor(textColor) === toCssColor(borderColor);
  draft.set({
    DA: source.subarray(0, -1).map((byte) => (byte === 10 ? 32 : byte)),
    DS: isPlain ? null : `font-size:${size}pt;color:${toCssColor(textColor)}`,
    Q: quadding || null,
  });
  // Rich text has styles of its own, which would win in a viewer that draws it.
  if (draft.changes.richContents === undefined) draft.set({ RC: null });
  draft.needsDrawing = true;
}

function visibleColor(color: ColorInput | undefined, name: string): DeviceColor {
  const parts = color === undefined ? BLACK : colorComponents(color, name);
  if (parts.length === 0) throw invalidArgument(`${name} cannot be transparent.`);
  return parts;
}

export const STYLE_WRITERS: Writers = {
  font: (draft, choice: FontInput = "Helvetica") => {
    const font = resolveFont(choice);
    const abbreviation = keywordFor(ABBREVIATIONS, choice);
    draft.font = abbreviation ? undefined : font;
    restyle(draft, { fontName: abbreviation ?? EMBEDDED_FONT_NAME });
  },
  fontSize: (draft, size: number = DEFAULT_SIZE, name) =>
    restyle(draft, { size: real(size, name, LEAST_SIZE, MOST_SIZE) }),
  textColor: (draft, color: ColorInput | undefined, name) => {
    const old = readStyle(draft.doc, draft.dict);
    const textColor = visibleColor(color, name);
    restyle(
      draft,
      toCssColor(old.textColor) === toCssColor(old.borderColor) ? { textColor, borderColor: textColor } : { textColor },
    );
  },
  borderColor: (draft, color: ColorInput | undefined, name) =>
    restyle(draft, {
      borderColor: color === undefined ? readStyle(draft.doc, draft.dict).textColor : visibleColor(color, name),
    }),
};
