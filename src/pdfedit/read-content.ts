import { IDENTITY } from "../as/geometry";
import type { FillRule, Path } from "../as/path";
import type { TaskOptions } from "../as/task";
import { ContentRunner } from "../content/content-runner";
import type { Device } from "../content/device";
import type { GlyphRun } from "../content/glyph-run";
import { GraphicsState } from "../content/graphics-state";
import type { CosDict } from "../cos/objects/containers";
import type { CosStream } from "../cos/objects/cos-stream";
import { spellOutInlineImage } from "../pd/content-stream/inline-image";
import { Resources } from "../pd/content-stream/resources";
import type { PDDoc } from "../pd/document/pd-doc";
import type { PDPage } from "../pd/page/pd-page";
import { isMcid } from "../pd/structure/content-tags";
import { ParentTree } from "../pd/structure/parent-tree";
import type { PDEElementList } from "./element-list";
import { PDEContainer, PDEPlace } from "./elements/containers";
import type { PDEAnyElement } from "./elements/pde-element";
import { PDEPath } from "./elements/pde-path";
import { PDEText, PDETextRun } from "./elements/pde-text";
import { PDEForm, PDEImage, PDEShading } from "./elements/xobjects";
import type { FormReader, PDEContent } from "./pde-content";

const ELEMENT_BYTES = 512;

/** Makes elements of what one stream paints. */
class ElementDevice implements Device {
  readonly keepsParameters = true;
  private readonly lists: PDEElementList[];
  /** Sequences that are open beyond the limit on nesting. */
  private excessMarks = 0;
  private runs: PDETextRun[] = [];
  /** Whether the runs are all that the text object has shown. */
  private isWholeText = true;

  constructor(
    private readonly doc: PDDoc,
    private readonly owner: CosDict,
    content: PDEContent,
    private readonly runner: ContentRunner,
    private readonly readForm: FormReader,
  ) {
    this.lists = [content];
  }

  drawPath(path: Path, fill: FillRule | undefined, stroke: boolean, state: GraphicsState): void {
    this.runner.keep(path.bytes);
    this.add(new PDEPath(path, fill, stroke, state.copy()));
  }

  drawText(run: GlyphRun, state: GraphicsState, resources: Resources): void {
    const last = this.runs.at(-1)?.state;
    if (last && (last.ctm !== state.ctm || last.clip !== state.clip)) this.flushText();
    this.runner.keep(run.bytes);
    this.runs.push(new PDETextRun(this.doc, run.copy(), state.copy(), resources));
  }

  endText({ clip }: GraphicsState): void {
    const { isWholeText } = this;
    const text = this.flushText();
    const isOwnClip =
      clip?.kind === "text" && clip.parent === text?.state.clip && clip.runs.length === text?.runs.length;
    if (text && isOwnClip && isWholeText) text.madeClip = clip;
    this.isWholeText = true;
  }

  drawImage(image: CosStream, state: GraphicsState, resources: Resources): void {
    if (!image.isIndirect) this.runner.keep(2 * ELEMENT_BYTES + image.rawLength);
    this.add(new PDEImage(this.doc, image.isIndirect ? image : spellOutInlineImage(image, resources), state.copy()));
  }

  drawShading(shading: CosDict | CosStream, state: GraphicsState): void {
    this.add(new PDEShading(shading, state.copy()));
  }

  drawForm(form: CosStream, state: GraphicsState, resources: Resources): void {
    this.add(new PDEForm(this.doc, form, state.copy(), resources, this.readForm));
  }

  beginMarkedContent(tag: string, properties: CosDict | undefined): void {
    const { doc, lists, owner } = this;
    this.flushText();
    // Content that never closes its sequences is read as if each ended where the next begins.
    if (lists.length > doc.cos.store.limits.maxNesting) {
      doc.cos.store.task().about(owner.objectNumber).warn("bad-content", "Marked content is nested too deeply.");
      lists.pop();
      this.excessMarks++;
    }
    this.keepProperties(properties);
    const container = new PDEContainer(tag.replaceAll("\0", ""), [], properties);
    const mcid = properties?.getNumber("MCID");
    container.doc = doc;
    if (isMcid(mcid))
      container.structure = { element: ParentTree.of(doc.cos)?.parentOfContent(owner, mcid), source: { owner, mcid } };
    this.add(container);
    lists.push(container.content);
  }

  endMarkedContent(): void {
    this.flushText();
    if (this.excessMarks > 0) this.excessMarks--;
    else this.lists.pop();
  }

  markPoint(tag: string, properties: CosDict | undefined): void {
    this.keepProperties(properties);
    this.add(new PDEPlace(tag.replaceAll("\0", ""), properties));
  }

  flushText(): PDEText | undefined {
    if (this.runs.length === 0) return undefined;
    const text = new PDEText(this.runs);
    this.runs = [];
    this.isWholeText = false;
    return this.lists[this.lists.length - 1].add(text);
  }

  /** A dictionary that is written in the content is parsed anew at each use. */
  private keepProperties(properties: CosDict | undefined): void {
    if (properties && !properties.enclosingRef) this.runner.keep(this.runner.operandBytes);
  }

  private add(element: PDEAnyElement): void {
    this.runner.keep(ELEMENT_BYTES);
    this.flushText();
    this.lists[this.lists.length - 1].add(element);
  }
}

/** Reads a page or a form, and later the forms in it that are asked for, within one budget of operators. */
export class ContentReader {
  private readonly runner: ContentRunner;

  constructor(
    private readonly doc: PDDoc,
    page: PDPage | undefined,
    options: TaskOptions,
    private readonly newContent: () => PDEContent,
  ) {
    this.runner = new ContentRunner(page ?? doc, doc.cos.store.task(options));
  }

  readPage(page: PDPage): PDEContent {
    return this.read(page.cos, (device) => this.runner.runPage(IDENTITY, device));
  }

  readForm(form: CosStream, outer?: GraphicsState, resources = new Resources(undefined)): PDEContent {
    const inherited = new GraphicsState(IDENTITY, outer).forGroup();
    inherited.parameters = undefined;
    const content = this.read(form.dict, (device) => this.runner.runStream(form, inherited.copy(), resources, device));
    content.inherited = inherited;
    return content;
  }

  private read(owner: CosDict, run: (device: Device) => void): PDEContent {
    this.runner.keep(ELEMENT_BYTES);
    const content = this.newContent();
    const device = new ElementDevice(this.doc, owner, content, this.runner, (form) =>
      this.readForm(form.stream, form.state, form.resources),
    );
    run(device);
    device.flushText();
    content.isModified = false;
    // The deadline was for this call. A form may be opened much later.
    this.runner.task = this.doc.cos.store.task();
    return content;
  }
}
