import { generateAppearance } from "../../../src/pd/annotation/generate/generate-appearance";
import { draw, textOf } from "../../support/pdf";

export const [WHITE, BLACK, RED, GREEN, BLUE] = [
  [255, 255, 255],
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Draws a page of 100 by 100 with one annotation, and also generates that annotation's form. */
export function annotated(entries, { content = "", form = "", objects = {} } = {}) {
  const page = draw(content, {
    page: "/Annots[5 0 R]",
    catalog: `/AcroForm<<${form}>>`,
    objects: { 5: `<</Type/Annot ${entries}>>`, ...objects },
  });
  const { doc } = page;
  const warnings = [...doc.warnings];
  const appearance = generateAppearance(doc.getPage(0).cos.getArray("Annots").getDict(0), doc, doc.cos.store.task());
  const source = appearance ? textOf(appearance.getBytes()) : "";
  return {
    ...page,
    warnings,
    appearance,
    source,
    /** The operands of each Tj, as they are written. */
    strings: [...source.matchAll(/^\((.*)\) Tj$/gm)].map((match) => match[1]),
    /** Where each line of text starts. */
    origins: [...source.matchAll(/(\S+) (\S+) Tm/g)].map((match) => [Number(match[1]), Number(match[2])]),
    fontSize: Number(/(\S+) Tf/.exec(source)?.[1]),
    ink: inkBounds(page),
  };
}

/** The left, bottom, right and top of all that is not white. */
function inkBounds({ at }) {
  let box: number[] | undefined;
  for (let y = 0; y < 100; y++) {
    for (let x = 0; x < 100; x++) {
      if (Math.min(...at(x, y)) > 230) continue;
      box = [Math.min(box?.[0] ?? x, x), box?.[1] ?? y, Math.max(box?.[2] ?? 0, x + 1), y + 1];
    }
  }
  return box;
}
