import { type Clip, type GraphicsState, TextEffect } from "../../content/graphics-state";
import { CosArray, CosDict, isContainer } from "../../cos/objects/containers";
import { CosRef, type Slot } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { ContentBuilder } from "../../pd/content-stream/content-builder";
import { abbreviatedEntries } from "../../pd/content-stream/inline-image";
import { isStencil } from "../../pd/image/image-entries";
import type { ContentTagger } from "../../pd/structure/content-tags";
import type { PDEElementList } from "../element-list";
import type { PDEContainer } from "../elements/containers";
import type { PDEAnyElement } from "../elements/pde-element";
import type { PDEPath } from "../elements/pde-path";
import type { PDEText } from "../elements/pde-text";
import type { PDEForm, PDEImage } from "../elements/xobjects";
import type { ResourcePlacer } from "./resource-placer";
import { Needs, StateWriter } from "./state-writer";

/** What only the writer of a whole stream can do. */
export interface WriteContext {
  readonly placer: ResourcePlacer;
  readonly tagger: ContentTagger;
  /** A new form for an element whose content was changed. */
  rewriteForm(form: PDEForm): CosStream;
  /** Told of each XObject that is painted, and of the stream that it was read as. */
  onXObject(written: CosStream, original: CosStream): void;
  /** Told the MCID that a container was given. */
  onMcid(container: PDEContainer, mcid: number): void;
}

function holdsReference(slot: Slot): boolean {
  return slot instanceof CosRef || (isContainer(slot) && [...slot.slots.values()].some(holdsReference));
}

/** The innermost clip that all of some elements lie in, or null if none of them paints. */
function commonClip(
  list: PDEElementList,
  known: Map<PDEElementList, Clip | undefined | null>,
): Clip | undefined | null {
  if (known.has(list)) return known.get(list);
  let common: Clip | undefined | null = null;
  const narrower = new Set<Clip | undefined>();
  for (const element of list.items) {
    const clip =
      element.type === "container" || element.type === "group"
        ? commonClip(element.content, known)
        : element.type === "place"
          ? null
          : element.state.clip;
    if (clip === null || clip === common || narrower.has(clip)) continue;
    if (common === null) common = clip;
    else {
      const around = new Set<Clip | undefined>();
      for (let link: Clip | undefined = common; link; link = link.parent) around.add(link);
      let link: Clip | undefined = clip;
      for (; link && !around.has(link) && !narrower.has(link); link = link.parent) narrower.add(link);
      if (!link || around.has(link)) common = link;
    }
    if (common === undefined) break;
  }
  known.set(list, common);
  return common;
}

/** Writes elements as the operators of one content stream. */
export class ElementWriter {
  private readonly state: StateWriter;
  private readonly commonClips = new Map<PDEElementList, Clip | undefined | null>();

  constructor(
    private readonly builder: ContentBuilder,
    private readonly context: WriteContext,
    inherited?: GraphicsState,
  ) {
    this.state = new StateWriter(builder, context.placer, inherited);
  }

  writeAll(list: PDEElementList): void {
    this.writeList(list, 0);
    this.state.holdClip(undefined);
  }

  private writeList(list: PDEElementList, depth: number): void {
    const { task } = this.context.placer;
    task.enforce("maxNesting", depth, "The nesting of elements");
    for (const element of list.items) {
      this.write(element, depth);
      task.enforce("maxStreamBytes", this.builder.out.length, "The content of a page");
    }
  }

  private write(element: PDEAnyElement, depth: number): void {
    if (element.type === "text") this.writeText(element);
    else if (element.type === "path") this.writePath(element);
    else if (element.type === "image" || element.type === "form") this.writeXObject(element);
    else if (element.type === "container") this.writeContainer(element, depth);
    else if (element.type === "group") this.writeList(element.content, depth + 1);
    else if (element.type === "place") this.mark("MP", "DP", element.tag, element.properties);
    else {
      this.state.set(element.state, 0);
      this.builder.add("sh", this.builder.resource("Shading", this.context.placer.place(element.cos)));
    }
  }

  private writeText({ runs, madeClip }: PDEText): void {
    const { state: writer } = this;
    if (madeClip && runs.every(({ state }) => state.textEffects === TextEffect.Clip)) {
      writer.setClip(madeClip, true);
      return;
    }
    for (const { run, state, resources, actualText } of runs) {
      // A Type 3 glyph may stroke, whatever the mode.
      const effects = run.font.kind === "type3" ? TextEffect.Fill | TextEffect.Stroke : state.textEffects;
      writer.set(
        state,
        (effects & TextEffect.Fill ? Needs.Fill : 0) | (effects & TextEffect.Stroke ? Needs.Stroke : 0),
      );
      writer.text.show(run, state, state.textMode & 3, resources, actualText);
    }
    writer.text.end();
  }

  private writePath({ path, fillRule, isStroked, state }: PDEPath): void {
    if (path.isEmpty) return;
    this.state.set(state, (fillRule ? Needs.Fill : 0) | (isStroked ? Needs.Stroke : 0));
    const painting = fillRule ? (isStroked ? "B" : "f") + (fillRule === "evenodd" ? "*" : "") : isStroked ? "S" : "n";
    this.builder.path(path).add(painting);
  }

  private writeXObject(element: PDEImage | PDEForm): void {
    const { builder, context } = this;
    const { placer } = context;
    const { stream, state, layerDict, doc } = element;
    let object: CosStream;
    if (element.type === "form") {
      this.state.set(state, Needs.Fill | Needs.Stroke);
      this.state.text.setFor(state, element.resources);
      object = element.loaded?.isModified
        ? context.rewriteForm(element)
        : placer.placeHolder(stream, element.resources);
    } else {
      this.state.set(state, isStencil(stream.dict) ? Needs.Fill : 0);
      if (!stream.isIndirect && !layerDict) {
        this.writeInlineImage(element);
        return;
      }
      object = stream.isIndirect ? placer.place(stream) : placer.variant(stream, [], doc.cos);
    }
    if (layerDict !== stream.dict.getDict("OC")) {
      const plain = object;
      object = placer.once(plain, layerDict, () =>
        placer.variant(plain, [["OC", layerDict?.toSlot() ?? null, layerDict?.doc]]),
      );
    }
    placer.noteXObject(object);
    context.onXObject(object, stream);
    builder.add("Do", builder.resource("XObject", object));
  }

  private writeInlineImage({ stream, doc }: PDEImage): void {
    const { builder } = this;
    const entries = abbreviatedEntries(stream.dict);
    const space = stream.dict.direct("ColorSpace");
    if (space instanceof CosArray && holdsReference(space.toSlot())) {
      entries.set("CS", builder.resource("ColorSpace", this.context.placer.place(space, doc.cos)));
    }
    builder.inlineImage(CosDict.over(entries), stream.raw());
  }

  private writeContainer(container: PDEContainer, depth: number): void {
    const { context, state } = this;
    const mcid = container.structure && context.tagger.mcidFor(container.structure);
    let { properties } = container;
    if (mcid !== properties?.getNumber("MCID")) {
      properties = properties ? context.placer.place(properties).clone() : new CosDict();
      properties.set("MCID", mcid);
    }
    if (mcid !== undefined) context.onMcid(container, mcid);
    const clip = commonClip(container.content, this.commonClips);
    // Saved states must not reach across the ends of a sequence (ISO 32000-2, 14.6.1).
    if (clip !== null) state.holdClip(clip);
    this.mark(
      "BMC",
      "BDC",
      container.tag,
      properties?.slots.size === 0 && container.tag !== "OC" ? undefined : properties,
    );
    this.writeList(container.content, depth + 1);
    if (clip !== null) state.holdClip(clip);
    this.builder.add("EMC");
  }

  private mark(bare: string, withProperties: string, tag: string, properties: CosDict | undefined): void {
    const { builder } = this;
    if (tag === "OC") this.context.placer.needs("1.5");
    if (!properties) builder.add(bare, tag);
    else if (!holdsReference(properties.toSlot()) && tag !== "OC") builder.add(withProperties, tag, properties);
    else builder.add(withProperties, tag, builder.resource("Properties", this.context.placer.place(properties)));
  }
}
