// Marking content that is already there.
import { invalidArgument } from "../as/errors";
import { checkOptionNames, oneOf } from "../as/options";
import { CosName } from "../cos/objects/scalars";
import type { PDEElementList } from "../pdfedit/element-list";
import { PDEContainer, PDEGroup } from "../pdfedit/elements/containers";
import { type PDEAnyElement, PDEElement } from "../pdfedit/elements/pde-element";

export interface ArtifactOptions {
  type?: "Pagination" | "Layout" | "Page" | "Background" | "Inline";
  /** Such as "Header", "Footer", "PageNum" or "Watermark". */
  subtype?: string;
}

function isRoleMark(element: PDEElement): element is PDEContainer {
  return element instanceof PDEContainer && (element.structure !== undefined || element.tag === "Artifact");
}

/** The containers and groups around an element, from the inside, as far as the outermost that is tagged or an artifact. */
function marksAround(element: PDEElement): (PDEContainer | PDEGroup)[] {
  const around: (PDEContainer | PDEGroup)[] = [];
  for (
    let outer = element.holder?.owner;
    outer instanceof PDEContainer || outer instanceof PDEGroup;
    outer = outer.holder?.owner
  )
    around.push(outer);
  return around.slice(0, around.findLastIndex(isRoleMark) + 1);
}

function emptyLike(parent: PDEContainer | PDEGroup, elements: readonly PDEAnyElement[]): PDEContainer | PDEGroup {
  return parent instanceof PDEGroup ? new PDEGroup(elements) : parent.holding(elements);
}

/** Cuts a container in two around one of its elements, which stays in a layer or the like, but leaves a tag. */
function cutAround(parent: PDEContainer | PDEGroup, element: PDEAnyElement): PDEAnyElement {
  const list = parent.holder as PDEElementList;
  const place = list.indexOf(parent) + 1;
  const following = parent.content.items.slice(parent.content.indexOf(element) + 1);
  if (parent instanceof PDEContainer) parent.forgetActualText();
  const lifted = list.insert(place, isRoleMark(parent) ? element : emptyLike(parent, [element]));
  if (parent.content.length === following.length) list.insert(place + 1, parent);
  else if (following.length > 0) list.insert(place + 1, emptyLike(parent, following));
  if (parent.content.length === 0) parent.remove();
  return lifted;
}

/** Tagged sequences must not lie in one another (ISO 32000-2, 14.7.5.2), so those inside give way. */
function dissolveMarks(mark: PDEContainer): void {
  for (const inner of [...mark.content.descendants()].filter(isRoleMark)) {
    const list = inner.holder as PDEElementList;
    const properties = inner.tag === "Artifact" ? undefined : inner.properties?.clone();
    properties?.delete("MCID");
    const plain = properties?.keys().length
      ? new PDEContainer("Span", inner.content, properties)
      : new PDEGroup(inner.content);
    list.insert(list.indexOf(inner), plain);
    inner.remove();
  }
}

/** @internal Puts each stretch of neighbours into a new container, in the place of any tag that they had. */
export function wrapElements(given: PDEAnyElement | Iterable<PDEAnyElement>, make: () => PDEContainer): PDEContainer[] {
  const elements = new Set(
    given instanceof PDEElement || !(Symbol.iterator in Object(given)) ? [given as PDEAnyElement] : given,
  );
  for (const element of elements)
    if (!(element instanceof PDEElement && element.holder))
      throw invalidArgument("Expected elements that are in a PDEContent.");
  const marks: PDEContainer[] = [];
  for (const element of elements) {
    const list = element.holder as PDEElementList;
    const index = list.indexOf(element);
    const last = marks.at(-1);
    const mark = last && index > 0 && list.at(index - 1) === last ? last : list.insert(index, make());
    if (mark !== last) marks.push(mark);
    mark.content.add(element);
  }
  for (const mark of marks) {
    dissolveMarks(mark);
    marksAround(mark).reduce(
      (lifted: PDEAnyElement, parent) => (parent.holder ? cutAround(parent, lifted) : lifted),
      mark,
    );
  }
  return marks;
}

/** Marks elements as no part of the real content, such as a running head. It takes effect when their content is written. */
export function markAsArtifact(
  elements: PDEAnyElement | Iterable<PDEAnyElement>,
  options: ArtifactOptions = {},
): PDEContainer[] {
  checkOptionNames(options, ["type", "subtype"], "artifact");
  const { subtype, type = subtype === undefined ? undefined : "Pagination" } = options;
  if (type !== undefined) oneOf(type, ["Pagination", "Layout", "Page", "Background", "Inline"], "type");
  const properties = type && {
    Type: new CosName(type),
    Subtype: subtype === undefined ? undefined : new CosName(subtype),
  };
  return wrapElements(elements, () => new PDEContainer("Artifact", [], properties));
}
