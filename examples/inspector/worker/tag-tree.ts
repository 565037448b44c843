import {
  type CosDict,
  type PDDoc,
  type PDEAnyElement,
  type PDSElement,
  type PDSKid,
  type PDSMarkedContent,
  type PDSObjectRef,
  PDSTreeRoot,
} from "cospdf";
import { quadOf } from "../geometry";
import type { Details, Fact, Path } from "../protocol";
import { cosValue } from "./cos-tree";
import { longText, objectFact, shorten } from "./format";
import { folder, kidsFrom, type TreeNode } from "./tree-node";

export type TagLeaf = PDSMarkedContent | PDSObjectRef;
type FindElement = (page: number, leaf: TagLeaf) => Path | undefined;

/** The content and objects under a tag, in reading order. */
function leavesUnder(tag: PDSKid): TagLeaf[] {
  const leaves: TagLeaf[] = [];
  const seen = new Set<CosDict>();
  const pending = [tag];
  for (let kid = pending.pop(); kid; kid = pending.pop()) {
    if (kid.kind !== "element") leaves.push(kid);
    else if (!seen.has(kid.cos)) {
      seen.add(kid.cos);
      for (const next of kid.kids.toReversed()) pending.push(next);
    }
  }
  return leaves;
}

const textOf = (kids: readonly PDSKid[]): string =>
  kids.flatMap((kid) => (kid.kind === "content" && kid.text.trim()) || []).join(" ");

function nameOf(kid: PDSKid): string {
  if (kid.kind === "element") return shorten(kid.type);
  return kid.kind === "content" ? `MCID ${kid.mcid}` : "object";
}

function summaryOf(kid: PDSKid): string {
  if (kid.kind === "object") return cosValue(kid.object);
  if (kid.kind === "content") return kid.text;
  // Only its first few kids are read, since each may be on another page.
  return kid.actualText || kid.alt || kid.title || textOf(kid.kids.slice(0, 3));
}

function elementFacts(element: PDSElement): Fact[] {
  const texts = {
    Role: element.standardType === element.type ? undefined : (element.standardType ?? "Not standard"),
    Title: element.title,
    "Alt text": element.alt,
    "Actual text": element.actualText,
    Expansion: element.expansion,
    Language: element.language,
    ID: element.id,
  };
  const attributes = element.attributes.slice(0, 10).flatMap((set) =>
    set.names.slice(0, 50).map((name): Fact => {
      const value = set.get(name);
      return [shorten(name), value && cosValue(value)];
    }),
  );
  const facts = Object.entries(texts).map(([name, text]): Fact => [name, text && shorten(text, 2000)]);
  return [objectFact("Object", element.cos), ...facts, ...attributes];
}

/** The structure tree. */
export class TagTree {
  readonly root: TreeNode;
  private readonly tags: PDSTreeRoot | undefined;

  constructor(
    doc: PDDoc,
    private readonly findElement: FindElement,
  ) {
    this.tags = PDSTreeRoot.of(doc);
    this.root = folder("Tags", () => kidsFrom(this.tags?.kids ?? [], (kid) => this.node(kid)));
  }

  /** The path to the tag that an element or an annotation belongs to. */
  pathOf(part: PDEAnyElement | CosDict): Path | undefined {
    const path: number[] = [];
    const seen = new Set<CosDict>();
    for (let tag = this.tags?.parentOf(part); tag && this.tags; tag = tag.parent) {
      const { cos } = tag;
      const index = (tag.parent ?? this.tags).kids.findIndex((kid) => kid.kind === "element" && kid.cos === cos);
      if (index < 0 || seen.has(cos)) return undefined;
      seen.add(cos);
      path.push(index);
    }
    return path.length > 0 ? path.reverse() : undefined;
  }

  private node(kid: PDSKid): TreeNode {
    const kids = kid.kind === "element" ? kid.kids : [];
    return {
      identity: kid.kind === "element" ? kid.cos : undefined,
      kids: kids.length > 0 ? () => kidsFrom(kids, (each) => this.node(each)) : undefined,
      label: () => ({
        name: nameOf(kid),
        kind: kid.kind === "element" ? "tag" : "leaf",
        value: shorten(summaryOf(kid)),
      }),
      details: (shownPage) => this.detailsOf(kid, shownPage),
    };
  }

  /** A tag may span thousands of pages. Only one is read: the page that is shown if it has a part, or else its first. */
  private detailsOf(kid: PDSKid, shownPage: number): Details {
    const leaves = leavesUnder(kid);
    const pages = leaves.map((leaf) => leaf.page?.index ?? -1);
    const page = pages.includes(shownPage) ? shownPage : pages.find((index) => index >= 0);
    const onPage = leaves.filter((_, index) => pages[index] === page);
    const pageCount = new Set(pages.filter((index) => index >= 0)).size;
    const place = page === undefined ? "None" : `${page + 1}${pageCount > 1 ? `, and ${pageCount - 1} more` : ""}`;
    const facts =
      kid.kind === "element" ? elementFacts(kid) : kid.kind === "object" ? [objectFact("Object", kid.object)] : [];
    return {
      title: nameOf(kid),
      facts: [["Page", place], ...facts],
      data: longText(textOf(onPage)),
      page,
      quads: onPage.flatMap(({ bounds }) => (bounds ? [quadOf(bounds)] : [])),
      related: { elements: page === undefined ? undefined : this.findElement(page, onPage[0]) },
    };
  }
}
