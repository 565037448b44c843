import { concatBytes, latin1ToBytes } from "../../as/bytes";
import type { Task } from "../../as/task";
import { encodeFlate } from "../../codec/flate";
import { CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { ContentBuilder } from "../content-stream/content-builder";
import { contentParts, pageContent } from "../content-stream/page-content";
import { Resources } from "../content-stream/resources";
import { scanContent } from "../content-stream/scan-content";
import type { PDPage } from "./pd-page";

/** What has been added to a page, so that the next addition costs only its own length. */
interface Additions {
  readonly resources: CosDict;
  /** The page's streams when it was last added to. If they differ now, someone else has changed the page. */
  streams: CosStream[];
  over?: Appendix;
  under?: Appendix;
  isIsolated: boolean;
}

/** A stream that grows, and is compressed when it is read. */
class Appendix {
  readonly stream: CosStream;
  private readonly chunks: Uint8Array[] = [];
  private encoded: Uint8Array | undefined = undefined;

  constructor(page: PDPage) {
    this.stream = page.doc.cos.createStream(new Uint8Array(0));
  }

  /** False once the stream has been read, since the reader may have changed it or given it to another page. */
  get isOpen(): boolean {
    return this.encoded === undefined;
  }

  add(bytes: Uint8Array, atStart: boolean): void {
    this.chunks[atStart ? "unshift" : "push"](bytes);
    this.stream.defer(() => {
      this.encoded = encodeFlate(concatBytes(this.chunks));
      return { encoded: this.encoded, entries: { Filter: "FlateDecode" } };
    });
  }
}

const OPENERS: Readonly<Record<string, string>> = { q: "Q", BT: "ET", BMC: "EMC", BDC: "EMC", BX: "EX" };

const additionsOf = new WeakMap<CosDict, Additions>();

function streamsOf(page: PDPage): CosStream[] {
  return contentParts(page.cos).filter((part) => part instanceof CosStream);
}

/** What it takes to balance some content: the places of the Qs that have no q, and the operators that are missing at its end. */
function imbalanceOf(content: Uint8Array, page: PDPage, task: Task): { strayRestores: number[]; closing: string } {
  const open: string[] = [];
  const strayRestores: number[] = [];
  let depth = 0;
  scanContent(content, new Resources(page.resources), task, ({ name, position }) => {
    if (Object.hasOwn(OPENERS, name)) {
      if (name !== "BT" || open.at(-1) !== "ET") open.push(OPENERS[name]);
      if (name === "q") depth++;
    } else if (name === "Q" && depth === 0) strayRestores.push(position);
    else if (name === "Q" || name === "ET" || name === "EMC" || name === "EX") {
      if (name === "Q") depth--;
      // Only the innermost few are looked at, so that stray closers cannot make this quadratic.
      const from = name === "Q" ? 0 : Math.max(0, open.length - 64);
      for (let i = open.length - 1; i >= from; i--) {
        if (open[i] !== name) continue;
        open.splice(i, 1);
        break;
      }
    }
  });
  return { strayRestores, closing: `\n${open.reverse().join("\n")}\n` };
}

/** Viewers pass over a Q that has no q. Inside another q it would take effect. */
function withoutStrays(content: Uint8Array, strayRestores: readonly number[]): Uint8Array {
  const mended = content.slice();
  for (const position of strayRestores) mended[position] = 32;
  return mended;
}

/** A page's content, with every q, text object and marked sequence closed. */
export function balancedContent(page: PDPage, task: Task): Uint8Array {
  const content = pageContent(page.cos, task);
  const { strayRestores, closing } = imbalanceOf(content, page, task);
  return concatBytes([withoutStrays(content, strayRestores), latin1ToBytes(closing)]);
}

/** Streams that draw the same as the page's, and leave the graphics state as they found it. */
function isolated(page: PDPage, task: Task): CosStream[] {
  const { cos } = page.doc;
  const content = pageContent(page.cos, task);
  if (content.length === 0) return [];
  const { strayRestores, closing } = imbalanceOf(content, page, task);
  const streams =
    strayRestores.length > 0 ? [cos.createStream(withoutStrays(content, strayRestores))] : streamsOf(page);
  const literal = (text: string): CosStream => cos.createStream(latin1ToBytes(text), { filters: [] });
  return [literal("q\n"), ...streams, literal(`${closing}Q\n`)];
}

/** A copy of a page's resources that can be added to without touching the pages that share them. */
function unsharedResources(page: PDPage): CosDict {
  const resources = page.resources?.clone() ?? new CosDict();
  for (const key of resources.keys()) {
    const category = resources.getDict(key);
    if (category?.isIndirect) resources.set(key, category.clone());
  }
  return resources;
}

function currentAdditions(page: PDPage): Additions {
  const known = additionsOf.get(page.cos);
  const streams = streamsOf(page);
  const isCurrent = known?.resources === page.cos.getDict("Resources") && known?.streams.length === streams.length;
  if (isCurrent && known.streams.every((stream, i) => stream === streams[i])) return known;
  return { resources: unsharedResources(page), streams, isIsolated: false };
}

/** For a page whose streams another is about to share: what is added from now on goes into new ones. */
export function closeAdditions(page: CosDict): void {
  const additions = additionsOf.get(page);
  if (additions) additions.over = additions.under = undefined;
}

/**
 * Adds content over or under what a page has, in default user space and the initial graphics state, however the page
 * leaves them. `draw` must balance its own operators. If it throws, the page shows what it did before.
 */
export function addContent(page: PDPage, position: "over" | "under", draw: (builder: ContentBuilder) => void): void {
  const additions = currentAdditions(page);
  const builder = new ContentBuilder(additions.resources);
  builder.saved(() => draw(builder));
  if (position === "over" && !additions.isIsolated) {
    additions.streams = isolated(page, page.doc.cos.store.task().about(page.cos.objectNumber));
    additions.isIsolated = true;
    additions.under = undefined;
  }
  let appendix = additions[position];
  if (!appendix?.isOpen) {
    appendix = new Appendix(page);
    additions[position] = appendix;
    additions.streams[position === "over" ? "push" : "unshift"](appendix.stream);
    page.cos.set("Contents", additions.streams);
  }
  appendix.add(builder.out.toBytes(), position === "under");
  page.cos.set("Resources", additions.resources);
  additionsOf.set(page.cos, additions);
}
