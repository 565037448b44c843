// The kids that are no elements.
import { ASError, invalidArgument } from "../as/errors";
import type { Rect } from "../as/geometry";
import { integerIn } from "../as/options";
import { CosDict } from "../cos/objects/containers";
import { CosStream } from "../cos/objects/cos-stream";
import type { PDDoc } from "../pd/document/pd-doc";
import { PDPage } from "../pd/page/pd-page";
import { MAX_MCID } from "../pd/structure/content-tags";
import type { ContentKid, ObjectKid } from "../pd/structure/kids";
import { boundsOfLeaf, textOfLeaf } from "./content";

function checkPlace(page: PDPage, ...objects: (CosDict | CosStream | undefined)[]): void {
  if (!(page instanceof PDPage) || page.index < 0) throw invalidArgument("Expected a page that is in its document.");
  for (const object of objects) {
    if (object === undefined) continue;
    if (!(object instanceof CosDict || object instanceof CosStream) || !object.isIndirect)
      throw invalidArgument("Only an indirect dictionary or a stream can be referred to.");
    if (object.doc !== page.doc.cos)
      throw new ASError("wrong-document", "The object belongs to another document than the page.");
  }
}

/** A marked-content sequence, by its MCID (ISO 32000-2, 14.7.5.2). */
export class PDSMarkedContent {
  /** @internal */
  readonly kid: ContentKid;

  /** @internal */
  constructor(
    readonly doc: PDDoc,
    kid: ContentKid,
  ) {
    this.kid = kid;
  }

  /**
   * Refers to a sequence that the content already has. `element.tag` marks content that has none.
   * @param within For a sequence in a form or an appearance stream: that stream, and the annotation that has it.
   */
  static create(page: PDPage, mcid: number, within: { stream?: CosStream; owner?: CosDict } = {}): PDSMarkedContent {
    checkPlace(page, within.stream, within.owner);
    integerIn(mcid, 0, MAX_MCID - 1, "mcid");
    return new PDSMarkedContent(page.doc, {
      kind: "content",
      mcid,
      page: page.cos,
      stream: within.stream,
      streamOwner: within.owner,
    });
  }

  get kind(): "content" {
    return "content";
  }

  get mcid(): number {
    return this.kid.mcid;
  }

  get page(): PDPage | undefined {
    return this.doc.pageOf(this.kid.page);
  }

  /** Undefined for a sequence in the page's own content. */
  get stream(): CosStream | undefined {
    return this.kid.stream;
  }

  get streamOwner(): CosDict | undefined {
    return this.kid.streamOwner;
  }

  get text(): string {
    return textOfLeaf(this.doc, this.kid).trim();
  }

  /** In its page's default user space. */
  get bounds(): Rect | undefined {
    return boundsOfLeaf(this.doc, this.kid);
  }
}

/** A whole annotation or XObject (14.7.5.3). */
export class PDSObjectRef {
  /** @internal */
  readonly kid: ObjectKid;

  /** @internal */
  constructor(
    readonly doc: PDDoc,
    kid: ObjectKid,
  ) {
    this.kid = kid;
  }

  static create(page: PDPage, object: CosDict | CosStream): PDSObjectRef {
    checkPlace(page, object ?? null);
    return new PDSObjectRef(page.doc, { kind: "object", object, page: page.cos });
  }

  get kind(): "object" {
    return "object";
  }

  get object(): CosDict | CosStream {
    return this.kid.object;
  }

  get page(): PDPage | undefined {
    return this.doc.pageOf(this.kid.page);
  }

  /** In its page's default user space. */
  get bounds(): Rect | undefined {
    return boundsOfLeaf(this.doc, this.kid);
  }
}
