import { CosArray, CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import type { CosString } from "../../cos/objects/cos-string";
import type { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { findDestination } from "./name-trees";

/** How a page is fitted into the window (ISO 32000-2, table 149). */
export type DestinationFit = "XYZ" | "Fit" | "FitH" | "FitV" | "FitR" | "FitB" | "FitBH" | "FitBV";

/** @internal */
export type Coordinate = "left" | "bottom" | "right" | "top" | "zoom";

/** @internal The numbers that follow each fit, in order. */
export const COORDINATES: Readonly<Record<DestinationFit, readonly Coordinate[]>> = {
  XYZ: ["left", "top", "zoom"],
  Fit: [],
  FitH: ["top"],
  FitV: ["left"],
  FitR: ["left", "bottom", "right", "top"],
  FitB: [],
  FitBH: ["top"],
  FitBV: ["left"],
};

/** How many names may lead to one another. The standard allows none. */
const MAX_ALIASES = 8;

/** @internal The page of a structure element's first content (12.3.2.3). */
export function firstPageOfElement(doc: PDDoc, element: CosDict): PDPage | undefined {
  const seen = new Set<CosObj>();
  for (const pending: [CosObj, CosDict | undefined][] = [[element, undefined]]; pending.length > 0; ) {
    const [node, outerPage] = pending.pop() as [CosObj, CosDict | undefined];
    if (seen.has(node)) continue;
    seen.add(node);
    const page = (node.type === "dict" && node.getDict("Pg")) || outerPage;
    if (node.type === "array") for (const kid of [...node].reverse()) pending.push([kid, page]);
    else if (node.type === "dict" && node.has("S")) pending.push([node.get("K"), page]);
    else if (node.type !== "null" && doc.indexOfPage(page) >= 0) return doc.pageOf(page);
  }
  return doc.pageOf(element.getDict("Pg"));
}

/** A place in a document, and how to show it (12.3.2). A name is looked up each time that it is needed. */
export class PDDestination {
  /** @internal */
  constructor(
    readonly doc: PDDoc,
    /** An explicit destination's array, or the name or string that stands for one. */
    readonly cos: CosArray | CosName | CosString,
    /** Whether it lies in another file. Then it has no `page`, and a name cannot be looked up. */
    readonly isRemote = false,
    private readonly structure?: CosArray,
  ) {}

  /** @internal The destination at a key, with the /SD that may stand beside it. */
  static at(doc: PDDoc, holder: CosDict, key: string, isRemote = false): PDDestination | undefined {
    const structure = holder.getArray("SD");
    const given = holder.has(key) ? holder.get(key) : structure;
    const value = given?.type === "dict" ? given.get("D") : given;
    const isUsable = value?.type === "array" || value?.type === "name" || value?.type === "string";
    return isUsable ? new PDDestination(doc, value, isRemote, structure) : undefined;
  }

  /** Undefined for an explicit destination. */
  get name(): string | undefined {
    const { cos } = this;
    return cos.type === "array" ? undefined : cos.type === "name" ? cos.value : cos.text;
  }

  /** Undefined if it leads to no page of this document. */
  get page(): PDPage | undefined {
    if (this.isRemote) return undefined;
    const { doc, element } = this;
    const target = this.resolve().view?.direct(0);
    if (target instanceof CosDict && target !== element) return doc.pageOf(target);
    if (element) return firstPageOfElement(doc, element) ?? (doc.numPages > 0 ? doc.getPage(0) : undefined);
    // Only remote destinations should number their pages, but viewers follow local ones that do.
    const isIndex = typeof target === "number" && Number.isInteger(target) && target >= 0 && target < doc.numPages;
    return isIndex ? doc.getPage(target) : undefined;
  }

  /** From 0. For a remote destination, it counts the other file's pages. */
  get pageIndex(): number | undefined {
    return this.isRemote ? this.resolve().view?.getNumber(0) : this.page?.index;
  }

  /** The structure element that a structure destination leads to. */
  get element(): CosDict | undefined {
    const { view, structure } = this.resolve();
    const target = (structure ?? view)?.getDict(0);
    return target?.getName("S") !== undefined && target.getName("Type") !== "Page" ? target : undefined;
  }

  /** The /ID of the element that a remote structure destination leads to. */
  get elementId(): string | undefined {
    const { view, structure } = this.resolve();
    return (structure ?? view)?.getText(0);
  }

  get fit(): DestinationFit | undefined {
    const fit = this.resolve().view?.getName(1);
    return fit !== undefined && Object.hasOwn(COORDINATES, fit) ? (fit as DestinationFit) : undefined;
  }

  /** In default user space. Like the four below, it is undefined where the viewer is to keep what it has. */
  get left(): number | undefined {
    return this.coordinate("left");
  }

  get top(): number | undefined {
    return this.coordinate("top");
  }

  get right(): number | undefined {
    return this.coordinate("right");
  }

  get bottom(): number | undefined {
    return this.coordinate("bottom");
  }

  /** 1 is 100%. */
  get zoom(): number | undefined {
    return this.coordinate("zoom") || undefined;
  }

  /** @internal The explicit destination, and the structure destination that goes with it. */
  resolve(): { view: CosArray | undefined; structure: CosArray | undefined } {
    let { structure } = this;
    let value: CosObj | undefined = this.cos;
    for (let step = 0; step < MAX_ALIASES && !this.isRemote; step++) {
      if (value?.type !== "name" && value?.type !== "string") break;
      value = findDestination(this.doc, value);
      if (value?.type !== "dict") continue;
      structure ??= value.getArray("SD");
      value = value.get("D");
    }
    return { view: value instanceof CosArray ? value : structure, structure };
  }

  private coordinate(name: Coordinate): number | undefined {
    const { fit } = this;
    const index = fit ? COORDINATES[fit].indexOf(name) : -1;
    return index < 0 ? undefined : this.resolve().view?.getNumber(2 + index);
  }
}
