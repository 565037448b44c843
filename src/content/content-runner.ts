import { concat, IDENTITY, type Matrix } from "../as/geometry";
import { Path } from "../as/path";
import type { Task } from "../as/task";
import type { CosDict } from "../cos/objects/containers";
import type { CosStream } from "../cos/objects/cos-stream";
import { Lexer } from "../cos/syntax/lexer";
import { Parser } from "../cos/syntax/parser";
import { shownAnnotations } from "../pd/annotation/appearance";
import { shownAppearance } from "../pd/annotation/shown-appearance";
import { decodeContent, pageContent } from "../pd/content-stream/page-content";
import { Resources } from "../pd/content-stream/resources";
import { derive } from "../pd/derive";
import type { PDDoc } from "../pd/document/pd-doc";
import type { FontSources } from "../pd/font/font-sources";
import { defaultFont, type LoadedFont } from "../pd/font/load-font";
import type { LayerVisibility } from "../pd/layer/layer-visibility";
import type { PDPage } from "../pd/page/pd-page";
import type { Device } from "./device";
import { GraphicsState } from "./graphics-state";
import { Interpreter } from "./interpreter";

const CONTENT = { weigh: (bytes: Uint8Array): number => 256 + bytes.length };
/** Most forms are painted once, so only a second use earns a place in the cache. */
const usedBefore = new WeakSet<CosStream>();
const OPERATORS_PER_CHECKPOINT = 256;
/** Starting a stream costs about as much as this many operators, and so does each 2 ** 10 bytes of it. */
const OPERATORS_PER_STREAM = 8;

/** Runs the content of one page, and the forms, patterns and glyphs in it, within one budget of operators. */
export class ContentRunner {
  readonly fontSources: FontSources;
  readonly pageResources: Resources;
  private readonly page: PDPage | undefined;
  private operators = 0;
  private nextCheckpoint = 0;
  private keptBytes = 0;
  private glyphDepth = 0;
  private fallbackFont: LoadedFont | undefined = undefined;
  private readonly running = new Set<CosStream>();
  /** One for each depth of nesting. */
  private readonly parsers: Parser[] = [];
  private depth = 0;

  /**
   * @param source A page, or else the document of the forms that are to be run.
   * @param layers Content in layers that are off is left out. Without it, all content is run.
   */
  constructor(
    source: PDPage | PDDoc,
    public task: Task,
    private readonly layers?: LayerVisibility,
  ) {
    this.page = "doc" in source ? source : undefined;
    this.fontSources = ("doc" in source ? source.doc : source).fontSources;
    this.pageResources = new Resources(this.page?.resources);
  }

  get isInGlyph(): boolean {
    return this.glyphDepth > 0;
  }

  /** About how much memory the last dictionary among the operands takes. */
  get operandBytes(): number {
    return this.parsers[this.depth - 1].objectBytes;
  }

  get defaultFont(): LoadedFont {
    this.fallbackFont ??= defaultFont(this.task);
    return this.fallbackFont;
  }

  isVisible(optionalContent: CosDict | undefined): boolean {
    return this.layers?.isVisible(optionalContent) ?? true;
  }

  countOperators(count: number): void {
    this.operators += count;
    if (this.operators < this.nextCheckpoint) return;
    this.nextCheckpoint = Math.min(this.operators + OPERATORS_PER_CHECKPOINT, this.task.limits.maxOperators + 1);
    this.task.enforce("maxOperators", this.operators, "The content of a page");
    this.task.checkpoint();
  }

  /** Counts memory that lasts as long as the page's result. The operators allowed would fill the heap many times over. */
  keep(bytes: number): void {
    this.keptBytes += bytes;
    this.task.enforce("maxStreamBytes", this.keptBytes, "The memory for a page's text and elements");
  }

  /** @param ctm From the page's default user space to the device's. */
  runPage(ctm: Matrix, device: Device): void {
    if (!this.page) return;
    const task = this.task.about(this.page.cos.objectNumber);
    this.interpret(pageContent(this.page.cos, task), device, new GraphicsState(ctm), this.pageResources, task);
  }

  /** Hands the device the appearance of each annotation that a viewer shows, as a form. */
  runAnnotations(ctm: Matrix, device: Device): void {
    const { page, task } = this;
    if (!page) return;
    for (const annot of shownAnnotations(page)) {
      if (!this.isVisible(annot.getDict("OC"))) continue;
      const annotTask = task.about(annot.objectNumber);
      annotTask.attempt("bad-annotation", () => {
        const shown = shownAppearance(annot, page, annotTask);
        if (shown) device.drawForm?.(shown.form, new GraphicsState(concat(shown.placement, ctm)), this.pageResources);
      });
    }
  }

  /** Runs a form XObject under its matrix, clipped to its box (ISO 32000-2, 8.10.1). */
  runForm(form: CosStream, outer: GraphicsState, resources: Resources, device: Device): void {
    const state = new GraphicsState(concat(form.dict.getMatrix("Matrix") ?? IDENTITY, outer.ctm), outer);
    this.runInBox(form, state, resources, device);
  }

  /** Runs a form or a pattern's cell in the state's own space, clipped to its /BBox. The state is used up. */
  runInBox(stream: CosStream, state: GraphicsState, resources: Resources, device: Device): void {
    const box = stream.dict.getRect("BBox");
    if (box) state.clipTo(Path.fromRect(box), "nonzero");
    this.runStream(stream, state, resources, device);
  }

  /** Runs a Type 3 glyph's procedure. The state is used up. */
  runGlyph(procedure: CosStream, state: GraphicsState, resources: Resources, device: Device): void {
    this.glyphDepth++;
    try {
      this.runStream(procedure, state, resources, device);
    } finally {
      this.glyphDepth--;
    }
  }

  /** The decoded content of a stream that may be run many times. */
  contentOf(stream: CosStream): Uint8Array {
    if (usedBefore.has(stream)) return derive(CONTENT, stream, () => decodeContent(stream, this.task).slice());
    usedBefore.add(stream);
    return decodeContent(stream, this.task);
  }

  /** Runs a stream with neither its matrix nor its box. The state is used up. */
  runStream(stream: CosStream, state: GraphicsState, resources: Resources, device: Device): void {
    const task = this.task.about(stream.objectNumber);
    if (this.running.has(stream)) {
      task.warn("bad-content", "A form, pattern or glyph uses itself.");
      return;
    }
    this.running.add(stream);
    try {
      this.interpret(this.contentOf(stream), device, state, resources.enter(stream.dict.getDict("Resources")), task);
    } finally {
      this.running.delete(stream);
    }
  }

  private interpret(content: Uint8Array, device: Device, state: GraphicsState, resources: Resources, task: Task): void {
    task.enforce("maxNesting", this.depth, "The nesting of forms, patterns and glyphs");
    this.countOperators(OPERATORS_PER_STREAM * (1 + (content.length >> 10)));
    this.parsers[this.depth] ??= new Parser(new Lexer(), task.limits);
    const interpreter = new Interpreter(this, this.parsers[this.depth++], device, state, resources, task);
    try {
      interpreter.run(content);
    } finally {
      this.depth--;
    }
  }
}
