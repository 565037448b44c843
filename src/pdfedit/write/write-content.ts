// Putting elements into a page or a form, and keeping the structure tree in step.
import { IDENTITY } from "../../as/geometry";
import { encodeFlate } from "../../codec/flate";
import { GraphicsState } from "../../content/graphics-state";
import type { CosDoc } from "../../cos/cos-doc";
import { CosDict } from "../../cos/objects/containers";
import { type CosStream, dictOf } from "../../cos/objects/cos-stream";
import { ContentBuilder } from "../../pd/content-stream/content-builder";
import { DEFAULT_SPACE_NAMES } from "../../pd/content-stream/used-resources";
import { raiseVersion } from "../../pd/document/catalog";
import { addContent } from "../../pd/page/add-content";
import type { PDPage } from "../../pd/page/pd-page";
import { type ContentPlace, ContentTagger, firstFreeMcid } from "../../pd/structure/content-tags";
import { ownerOf } from "../../pd/structure/kids";
import { followXObjects } from "../../pd/structure/tagged-objects";
import type { PDEContainer } from "../elements/containers";
import type { PDEForm } from "../elements/xobjects";
import type { PDEContent } from "../pde-content";
import { ElementWriter, type WriteContext } from "./element-writer";
import { ResourcePlacer } from "./resource-placer";

/** One stream being written. Nothing that the document shows changes before `commit`. */
class StreamJob implements WriteContext {
  readonly tagger: ContentTagger;
  /** For each XObject that was read, the one that is now painted. */
  readonly xObjects = new Map<CosStream, CosStream>();
  private readonly mcids: [PDEContainer, number][] = [];
  private readonly forms: [PDEForm, StreamJob, CosStream][] = [];

  constructor(
    readonly placer: ResourcePlacer,
    private readonly content: PDEContent,
    owner: CosDict,
    leastMcid?: number,
    private readonly depth = 0,
  ) {
    const tags = [...content.descendants()].flatMap(
      (element) => (element.type === "container" && element.structure) || [],
    );
    this.tagger = new ContentTagger(
      placer.doc,
      leastMcid === undefined && owner.doc === placer.doc ? owner : undefined,
      tags,
      leastMcid,
    );
  }

  /** @param old The resources that the stream had. Its default colour spaces go on applying to images and forms. */
  write(old: CosDict | undefined, inherited?: GraphicsState): ContentBuilder {
    const resources = new CosDict();
    for (const name of DEFAULT_SPACE_NAMES) {
      const space = old?.getDict("ColorSpace")?.getArray(name);
      if (!space) continue;
      const placed = this.placer.place(space);
      if (!resources.has("ColorSpace")) resources.set("ColorSpace", {});
      resources.getDict("ColorSpace")?.set(name, placed.isIndirect ? placed : placed.clone());
    }
    const builder = new ContentBuilder(resources);
    new ElementWriter(builder, this, inherited).writeAll(this.content);
    return builder;
  }

  rewriteForm(form: PDEForm): CosStream {
    const { stream, content } = form;
    this.placer.task.enforce("maxNesting", this.depth, "The nesting of forms");
    const job = new StreamJob(this.placer, content, stream.dict, undefined, this.depth + 1);
    const { out, resources } = job.write(stream.dict.getDict("Resources"), content.inherited);
    const changes = [
      ["Resources", resources],
      ["Filter", "FlateDecode"],
      ["DecodeParms", null],
      ["DL", null],
    ] as const;
    const written = this.placer.variant(
      stream,
      changes.map(([key, slot]) => [key, slot, undefined]),
      stream.doc,
      encodeFlate(out.view()),
    );
    this.forms.push([form, job, written]);
    return written;
  }

  onXObject(written: CosStream, original: CosStream): void {
    if (this.xObjects.get(original) !== original) this.xObjects.set(original, written);
  }

  onMcid(container: PDEContainer, mcid: number): void {
    this.mcids.push([container, mcid]);
  }

  /** @param old The resources that the stream had, or undefined if it keeps what it had. */
  commit(place: ContentPlace, old: CosDict | undefined, replaces = true): void {
    const owner = ownerOf(place) as CosDict;
    if (replaces) this.tagger.replace(place);
    else this.tagger.append(place);
    for (const [container, mcid] of this.mcids) {
      const element = container.structure?.element;
      if (!element || element.doc === this.placer.doc) container.structure = { element, source: { owner, mcid } };
    }
    for (const [form, job, stream] of this.forms)
      job.commit({ page: place.page, stream }, form.stream.dict.getDict("Resources"));
    const listed = Array.from(old?.getDict("XObject") ?? [], ([, object]) => object).filter(
      (object) => object.type === "stream",
    );
    followXObjects(this.placer.doc, place.page, listed, this.xObjects);
    for (const [form, , stream] of this.forms) form.takeRewritten(stream);
    if (this.depth === 0) this.placer.finish();
  }
}

function placerFor(doc: CosDoc): ResourcePlacer {
  return new ResourcePlacer(doc, doc.store.task());
}

export function writePage(content: PDEContent, page: PDPage): void {
  const { cos } = page.doc;
  const old = page.resources;
  const job = new StreamJob(placerFor(cos), content, page.cos);
  const { out, resources } = job.write(old);
  page.cos.set("Contents", cos.createStream(out.view()));
  page.cos.set("Resources", resources);
  // A stored thumbnail would go on showing what was removed.
  page.cos.delete("Thumb");
  job.commit({ page: page.cos, stream: undefined }, old);
  raiseVersion(page.doc, job.placer.version);
}

export function writeForm(content: PDEContent, form: CosStream): void {
  const old = dictOf(form)?.getDict("Resources");
  const job = new StreamJob(placerFor(form.doc as CosDoc), content, form.dict);
  const { out, resources } = job.write(old, content.inherited ?? new GraphicsState(IDENTITY));
  form.setBytes(out.view());
  form.dict.set("Resources", resources);
  job.commit({ page: undefined, stream: form }, old);
  content.isModified = false;
}

export function addToPage(content: PDEContent, page: PDPage, position: "over" | "under"): void {
  const hasTags = [...content.descendants()].some((element) => element.type === "container" && element.structure);
  const job = new StreamJob(placerFor(page.doc.cos), content, page.cos, hasTags ? firstFreeMcid(page) : 0);
  addContent(page, position, (builder) => new ElementWriter(builder, job).writeAll(content));
  job.commit({ page: page.cos, stream: undefined }, undefined, false);
  raiseVersion(page.doc, job.placer.version);
}
