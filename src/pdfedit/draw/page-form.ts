import { IDENTITY, invert, type Matrix } from "../../as/geometry";
import { encodeFlate } from "../../codec/flate";
import type { CosDoc } from "../../cos/cos-doc";
import { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { shownAnnotations } from "../../pd/annotation/appearance";
import { shownAppearance } from "../../pd/annotation/shown-appearance";
import { ContentBuilder } from "../../pd/content-stream/content-builder";
import { Resources } from "../../pd/content-stream/resources";
import { ResourceUse } from "../../pd/content-stream/used-resources";
import { balancedContent } from "../../pd/page/add-content";
import type { PDPage } from "../../pd/page/pd-page";
import type { ResourcePlacer } from "../write/resource-placer";

interface KnownForms {
  readonly editCount: number;
  readonly forms: Map<string, CosStream>;
}

/** By target, then by source: so that a page drawn a thousand times is stored once. */
const known = new WeakMap<CosDoc, WeakMap<CosDoc, KnownForms>>();

function contentForm(page: PDPage, placer: ResourcePlacer): CosStream {
  const { cos } = page.doc;
  const task = cos.store.task().about(page.cos.objectNumber);
  const dict = new CosDict({
    Type: new CosName("XObject"),
    Subtype: new CosName("Form"),
    BBox: page.cropBox,
    Filter: new CosName("FlateDecode"),
  });
  const resources = new ResourceUse(task).ofPage(page.cos, page.resources);
  return placer.variant(new CosStream(dict, encodeFlate(balancedContent(page, task))), [["Resources", resources, cos]]);
}

function paintAnnotations(page: PDPage, builder: ContentBuilder, placer: ResourcePlacer): void {
  const { cos } = page.doc;
  for (const annot of shownAnnotations(page)) {
    const task = cos.store.task().about(annot.objectNumber);
    const shown = task.attempt("bad-annotation", () => shownAppearance(annot, page, task));
    if (!shown) continue;
    const layer = annot.getDict("OC");
    const isPlain = shown.form.isIndirect && shown.form.dict.getName("Subtype") === "Form";
    const form = isPlain
      ? placer.placeHolder(shown.form, new Resources(page.resources))
      : placer.variant(shown.form, [["Subtype", "Form", undefined]], cos);
    if (layer) builder.add("BDC", "OC", builder.resource("Properties", placer.place(layer)));
    builder.saved(() => builder.add("cm", ...shown.placement).add("Do", builder.resource("XObject", form)));
    if (layer) builder.add("EMC");
  }
}

function makeForm(page: PDPage, placer: ResourcePlacer, annotations: boolean): CosStream {
  const builder = new ContentBuilder();
  builder.add("Do", builder.resource("XObject", contentForm(page, placer)));
  if (annotations) paintAnnotations(page, builder, placer);
  const toDisplay: Matrix = invert(page.displayToUser) ?? IDENTITY;
  const form = builder.toForm(page.cropBox, toDisplay);
  // As a group, the page fades and blends as one picture.
  const group = page.cos.getDict("Group")?.toSlot() ?? CosDict.over(new Map([["S", "Transparency"]]));
  return placer.variant(form, [["Group", group, page.doc.cos]]);
}

/** A form that paints a page as it is displayed, from (0, 0) to its width and height. */
export function pageForm(page: PDPage, placer: ResourcePlacer, annotations: boolean): CosStream {
  const source = page.doc.cos;
  const bySource = known.get(placer.doc) ?? new WeakMap<CosDoc, KnownForms>();
  known.set(placer.doc, bySource);
  const { editCount } = source.store;
  const old = bySource.get(source);
  const forms = old?.editCount === editCount ? old.forms : new Map<string, CosStream>();
  bySource.set(source, { editCount, forms });
  const key = `${page.index} ${annotations}`;
  if (!forms.get(key)?.isIndirect) forms.set(key, makeForm(page, placer, annotations));
  return forms.get(key) as CosStream;
}
