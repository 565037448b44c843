import type { Matrix } from "../../as/geometry";
import { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import type { ContentBuilder } from "../content-stream/content-builder";
import { addContent } from "../page/add-content";
import type { PDPage } from "../page/pd-page";
import { retagAsContent } from "../structure/tagged-objects";
import { withDependents } from "./annot-list";
import { shownAnnotations } from "./appearance";
import { removeAnnotations } from "./remove";
import { shownAppearance } from "./shown-appearance";
import { copyStream, storeForm } from "./store-form";

interface Picture {
  readonly annot: CosDict;
  readonly form: CosStream;
  readonly placement: Matrix;
}

/** Viewers let an appearance leave out entries that `Do` needs, and look a field's fonts up in the form's /DR. */
function asXObject(page: PDPage, { annot, form }: Picture): CosStream {
  const { doc } = page;
  const { dict } = form;
  const isBareWidget = annot.getName("Subtype") === "Widget" && !dict.has("Resources");
  const defaults = isBareWidget ? doc.cos.root.getDict("AcroForm")?.getDict("DR") : undefined;
  if (dict.getName("Subtype") === "Form" && dict.getRect("BBox") && !defaults) return storeForm(doc, form);
  const [left, bottom, right, top] = annot.getRect("Rect") ?? [0, 0, 0, 0];
  return copyStream(doc, form, {
    Type: new CosName("XObject"),
    Subtype: new CosName("Form"),
    BBox: dict.getRect("BBox") ?? [0, 0, right - left, top - bottom],
    ...(defaults && { Resources: defaults.isIndirect ? defaults : defaults.clone() }),
  });
}

function draw(page: PDPage, picture: Picture, content: ContentBuilder): void {
  const name = content.resource("XObject", asXObject(page, picture));
  const layer = picture.annot.getDict("OC");
  if (layer) content.add("BDC", "OC", content.resource("Properties", layer));
  const place = retagAsContent(page, picture.annot);
  if (place) content.add("BDC", place.tag, new CosDict({ MCID: place.mcid }));
  else content.add("BMC", "Artifact");
  content.saved(() => content.add("cm", ...picture.placement).add("Do", name));
  content.add("EMC");
  if (layer) content.add("EMC");
}

/**
 * Draws annotations into a page's content as a viewer shows them, and removes them, with their pop-ups and replies.
 * One whose appearance cannot be made is removed with a warning, as it shows nothing.
 */
export function flattenAnnotations(page: PDPage, annots: readonly CosDict[]): void {
  if (annots.length === 0) return;
  const chosen = withDependents(page, annots);
  const pictures: Picture[] = [];
  for (const annot of shownAnnotations(page)) {
    if (!chosen.has(annot)) continue;
    const task = page.doc.cos.store.task().about(annot.objectNumber);
    const shown = task.attempt("bad-annotation", () => shownAppearance(annot, page, task));
    if (shown) pictures.push({ annot, ...shown });
  }
  if (pictures.length > 0) {
    addContent(page, "over", (content) => {
      for (const picture of pictures) draw(page, picture, content);
    });
  }
  removeAnnotations(page, annots);
}
