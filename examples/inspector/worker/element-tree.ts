import {
  type CosDict,
  type CosStream,
  type PDAnyAnnot,
  type PDEAnyElement,
  PDEContent,
  type PDEElementList,
  type PDETextRun,
  PDOCContext,
  type PDPage,
  type Quad,
  type Rect,
} from "cospdf";
import { intersect, quadOf, toDOMMatrix, transformRect } from "../geometry";
import type { Details, Path } from "../protocol";
import { elementFacts, elementValue, runFacts } from "./element-facts";
import { longText, numbers, objectFact, shorten } from "./format";
import type { TagLeaf } from "./tag-tree";
import { folder, type Kids, kidsFrom, type TreeNode } from "./tree-node";

type FindTag = (part: PDEAnyElement | CosDict) => Path | undefined;

function contentOf(element: PDEAnyElement): PDEElementList | undefined {
  return "content" in element ? element.content : undefined;
}

function nameOf(element: PDEAnyElement): string {
  return "tag" in element ? `/${shorten(element.tag)}` : element.type;
}

/** The path to the topmost element that paints part of a rectangle. A form's elements have a space of their own. */
function pathAt(list: PDEElementList, rect: Rect, layers: PDOCContext, forms: CosStream[]): Path | undefined {
  for (let index = list.length - 1; index >= 0; index--) {
    const element = list.at(index);
    if (!element?.isAtRect(rect) || !element.isVisible(layers)) continue;
    if (!("content" in element)) return [index];
    const isForm = element.type === "form";
    if (isForm && forms.includes(element.cos)) continue;
    const innerRect = isForm ? transformRect(rect, toDOMMatrix(element.contentMatrix).inverse()) : rect;
    if (!innerRect.every(Number.isFinite)) continue;
    const rest = pathAt(element.content, innerRect, layers, isForm ? [...forms, element.cos] : forms);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

/** The path to the marked content or the XObject that a tag refers to. Each form is searched once. */
function pathOf(list: PDEElementList, leaf: TagLeaf, seen: Set<CosStream>, form?: CosStream): Path | undefined {
  for (const [index, element] of [...list].entries()) {
    const isIt =
      leaf.kind === "object"
        ? "cos" in element && element.cos === leaf.object
        : element.type === "container" && element.mcid === leaf.mcid && form === leaf.stream;
    if (isIt) return [index];
    if (element.type === "form") {
      if (seen.has(element.cos) || (leaf.kind === "content" && !leaf.stream)) continue;
      seen.add(element.cos);
    }
    const content = contentOf(element);
    const rest = content && pathOf(content, leaf, seen, element.type === "form" ? element.cos : form);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

/** What one page paints, in the order of painting: its content, and then its annotations. */
export class ElementTree {
  readonly root: TreeNode;
  private readonly content: PDEContent;
  private readonly annotations: readonly PDAnyAnnot[];

  constructor(
    readonly page: PDPage,
    private readonly findTag: FindTag,
  ) {
    this.content = PDEContent.fromPage(page);
    this.annotations = [...page.annotations];
    const elements = this.kidsOf(this.content, new DOMMatrix());
    this.root = folder("Elements", () => ({
      length: elements.length + this.annotations.length,
      at: (index) =>
        index < elements.length ? elements.at(index) : this.annotationNode(this.annotations[index - elements.length]),
    }));
  }

  pathAt(rect: Rect): Path | undefined {
    const layers = new PDOCContext(this.page.doc);
    const shows = ({ subtype, flags, layer }: PDAnyAnnot): boolean =>
      subtype !== "Popup" && !flags.hidden && !flags.noView && (!layer || layers.isVisible(layer));
    const index = this.annotations.findLastIndex((annot) => intersect(annot.rect, rect) && shows(annot));
    return index < 0 ? pathAt(this.content, rect, layers, []) : [this.content.length + index];
  }

  pathOf(leaf: TagLeaf): Path | undefined {
    const owner = leaf.kind === "object" ? leaf.object : leaf.streamOwner;
    const index = this.annotations.findIndex(({ cos }) => cos === owner);
    return index < 0 ? pathOf(this.content, leaf, new Set()) : [this.content.length + index];
  }

  private kidsOf(list: PDEElementList, toPage: DOMMatrix): Kids {
    return kidsFrom([...list], (element) => this.elementNode(element, toPage));
  }

  private elementNode(element: PDEAnyElement, toPage: DOMMatrix): TreeNode {
    let kids: TreeNode["kids"];
    if (element.type === "form") {
      kids = () => this.kidsOf(element.content, toPage.multiply(toDOMMatrix(element.contentMatrix)));
    } else if (element.type === "text" && element.runs.length > 1) {
      kids = () => kidsFrom(element.runs, (run) => this.runNode(run, element, toPage));
    } else if ("content" in element && element.content.length > 0) {
      kids = () => this.kidsOf(element.content, toPage);
    }
    return {
      identity: element.type === "form" ? element.cos : undefined,
      kids,
      label: () => ({ name: nameOf(element), kind: element.type, value: elementValue(element) }),
      details: () => {
        const boxes = element.type === "text" ? element.runs.map((run) => run.bounds) : [element.bounds];
        return {
          title: nameOf(element),
          facts: [...elementFacts(element), ["Bounds", numbers(element.bounds)]],
          data: element.type === "text" ? longText(element.text) : undefined,
          ...this.place(element, boxes, toPage),
        };
      },
    };
  }

  private runNode(run: PDETextRun, text: PDEAnyElement, toPage: DOMMatrix): TreeNode {
    return {
      label: () => ({ name: "run", kind: "text", value: shorten(run.text) }),
      details: () => ({
        title: "run",
        facts: [...runFacts(run), ["Bounds", numbers(run.bounds)]],
        data: longText(run.text),
        ...this.place(text, [run.bounds], toPage),
      }),
    };
  }

  private annotationNode(annot: PDAnyAnnot): TreeNode {
    const subtype = shorten(annot.cos.getName("Subtype") ?? "");
    return {
      label: () => ({ name: "annotation", kind: "annotation", value: subtype }),
      details: () => ({
        title: "annotation",
        facts: [["Subtype", subtype], objectFact("Object", annot.cos), ["Rectangle", numbers(annot.rect)]],
        data: annot.contents && longText(annot.contents),
        page: this.page.index,
        quads: [quadOf(annot.rect)],
        related: { tags: this.findTag(annot.cos) },
      }),
    };
  }

  /** Where the part of some boxes lies that the element's clip lets through, and which tag it has. */
  private place(element: PDEAnyElement, boxes: (Rect | undefined)[], toPage: DOMMatrix): Partial<Details> {
    const clip = "clip" in element ? element.clip?.bounds : undefined;
    const pageBox = transformRect(this.page.cropBox, toPage.inverse());
    const quads = boxes.flatMap((box): Quad[] => {
      const shown = box && intersect(box, clip ?? box);
      const onPage = shown && intersect(shown, pageBox);
      return onPage ? [quadOf(onPage, toPage)] : [];
    });
    return { page: this.page.index, quads, related: { tags: this.findTag(element) } };
  }
}
