import { bytesToLatin1 } from "../../as/bytes";
import { IDENTITY, invert, type Matrix } from "../../as/geometry";
import type { Task } from "../../as/task";
import { encodeFlate } from "../../codec/flate";
import { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { shownAnnotations } from "../../pd/annotation/appearance";
import { shownAppearance } from "../../pd/annotation/shown-appearance";
import { haveSameContent } from "../../pd/assemble/names";
import { ContentBuilder } from "../../pd/content-stream/content-builder";
import { Resources } from "../../pd/content-stream/resources";
import { scanContent } from "../../pd/content-stream/scan-content";
import { ResourceUse } from "../../pd/content-stream/used-resources";
import { balancedContent } from "../../pd/page/add-content";
import type { PDPage } from "../../pd/page/pd-page";
import type { ResourcePlacer } from "../write/resource-placer";

interface KnownForm {
  /** The source's. */
  readonly editCount: number;
  readonly form: CosStream;
}

/** By target, then by page, then by whether it has its annotations: so that a page drawn a thousand times is stored once. */
const knownForms = (): WeakMap<CosDict, Map<boolean, KnownForm>> => new WeakMap();

/** The operands of a sequence that has an MCID and nothing else. */
const BARE_MARK = /\/[^\s/<]*\s*<<\s*\/MCID\s+\d+\s*>>\s*$/;
/** Strings are matched so that one which quotes the key is passed over. */
const STRING_OR_MCID = /\([^()]*\)|\/MCID\s+\d+/g;

/** A page's MCIDs would be taken for those of the page that it is drawn on. */
function untaggedContent(page: PDPage, task: Task): Uint8Array {
  const content = balancedContent(page, task);
  const isBlanked: boolean[] = [];
  let start = 0;
  scanContent(content, new Resources(page.resources), task, ({ name, operands, position }) => {
    const text = name === "BDC" && operands.dict?.has("MCID") ? bytesToLatin1(content, start, position) : "";
    const bare = BARE_MARK.exec(text);
    if (name === "BDC" || name === "BMC") isBlanked.push(bare !== null);
    if (bare) content.fill(32, start + bare.index, position + name.length);
    else if (name === "EMC" && isBlanked.pop()) content.fill(32, position, position + name.length);
    else {
      for (const { 0: match, index } of text.matchAll(STRING_OR_MCID))
        if (match[0] === "/") content.fill(32, start + index, start + index + match.length);
    }
    start = position;
  });
  return content;
}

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
  return placer.variant(new CosStream(dict, encodeFlate(untaggedContent(page, task))), [["Resources", resources, cos]]);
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
  const byPage = placer.doc.store.companion(knownForms);
  const forms = byPage.get(page.cos) ?? new Map<boolean, KnownForm>();
  byPage.set(page.cos, forms);
  const old = forms.get(annotations);
  if (old?.form.isIndirect && old.editCount === source.store.editCount) return old.form;
  const made = makeForm(page, placer, annotations);
  // Drawing into its own document is an edit too, so only the result can tell whether the page has changed.
  const form = source === placer.doc && old?.form.isIndirect && haveSameContent(old.form, made) ? old.form : made;
  forms.set(annotations, { editCount: source.store.editCount, form });
  return form;
}
