import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, oneOf, requireText, withoutUndefined } from "../../as/options";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type CosValue, isEntries } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { optional, real } from "../values/checks";
import { type DictOrView, referable, requireSameDocument } from "../values/ownership";
import { destinationKey } from "./name-trees";
import { COORDINATES, type DestinationFit, firstPageOfElement, PDDestination } from "./pd-destination";

/** Coordinates are in default user space. Each fit takes only its own (ISO 32000-2, table 149). */
export interface DestinationView {
  /** The default is "XYZ", which takes `left`, `top` and `zoom`. */
  fit?: DestinationFit | undefined;
  left?: number | undefined;
  top?: number | undefined;
  right?: number | undefined;
  bottom?: number | undefined;
  /** 1 is 100%. */
  zoom?: number | undefined;
}

/** A page or its index, the name of a destination, a view of a page or of a structure element, or one that was read. */
export type DestinationInput =
  PDPage | number | string | PDDestination | (DestinationView & ({ page: PDPage | number } | { element: DictOrView }));

/** The same for another file, whose pages are given by index and whose structure elements by /ID. */
export type RemoteDestinationInput =
  number | string | PDDestination | (DestinationView & { page: number; elementId?: string | undefined });

/** The entries of a GoTo action, or of a named destination's dictionary. */
export type DestinationEntries = { D: CosArray | CosName | CosString; SD?: CosArray | undefined };

const MOST_PAGES = 2 ** 31 - 1;

function viewOf(view: DestinationView, targetKeys: readonly string[]): CosValue[] {
  const fit = oneOf(view.fit ?? "XYZ", Object.keys(COORDINATES), "fit");
  const given = withoutUndefined(view);
  checkOptionNames(given, [...targetKeys, "fit", ...COORDINATES[fit]], `${fit} destination`);
  const numbers = COORDINATES[fit].map((name) =>
    fit === "FitR" ? real(view[name] as number, name) : optional(real, view[name], name),
  );
  if (view.zoom !== undefined) real(view.zoom, "zoom", 0);
  return [new CosName(fit), ...numbers];
}

function ownPage(doc: PDDoc, page: PDPage | number): PDPage {
  if (typeof page === "number") return doc.getPage(page);
  if (!(page?.cos instanceof CosDict) || typeof page.index !== "number") {
    throw invalidArgument("A destination is a PDPage, a page's index, a name, or an object such as { page, top }.");
  }
  requireSameDocument(doc, page, "page");
  if (page.index < 0) throw invalidArgument("The destination's page has been deleted.");
  page.cos.requireRef("a destination");
  return page;
}

/** With no position given, a viewer would keep its own, and so open the page part of the way down. */
function withCorner(view: DestinationView, page: PDPage): DestinationView {
  if ((view.fit ?? "XYZ") !== "XYZ" || view.left !== undefined || view.top !== undefined) return view;
  const { cropBox, rotation } = page;
  return { ...view, left: cropBox[rotation < 180 ? 0 : 2], top: cropBox[rotation % 270 === 0 ? 3 : 1] };
}

function copyOf(destination: PDDestination): DestinationEntries {
  const { cos } = destination;
  if (cos.type === "array") return { D: cos.clone(), SD: destination.resolve().structure?.clone() };
  return { D: cos.type === "name" ? new CosName(cos.value) : new CosString(cos.bytes) };
}

/** Changes nothing in the document. A structure destination comes with a plain one, for viewers before PDF 2.0. */
export function destinationEntries(doc: PDDoc, input: DestinationInput): DestinationEntries {
  if (typeof input === "string") return { D: destinationKey(doc, input) };
  if (input instanceof PDDestination) {
    if (input.isRemote) throw invalidArgument("The destination lies in another file. Use it in a GoToR action.");
    if (input.doc.cos === doc.cos) return copyOf(input);
    throw new ASError("wrong-document", "The destination belongs to another document.");
  }
  const view = (isEntries(input) ? input : { page: input }) as DestinationView & {
    page: PDPage | number;
    element?: DictOrView;
  };
  const element = view.element && referable(doc, view.element, "element");
  const page = element ? firstPageOfElement(doc, element) : ownPage(doc, view.page);
  if (!page) throw invalidArgument("The destination's element has no content on any page.");
  const rest = viewOf(withCorner(view, page), [element ? "element" : "page"]);
  return { D: new CosArray([page.cos, ...rest]), SD: element && new CosArray([element, ...rest]) };
}

export function remoteDestinationEntries(input: RemoteDestinationInput): DestinationEntries {
  if (typeof input === "string") return { D: new CosString(input) };
  if (input instanceof PDDestination) {
    if (input.isRemote && input.cos.type !== "array") return copyOf(input);
    const { pageIndex, fit, left, top, right, bottom, zoom, elementId } = input;
    return remoteDestinationEntries({ page: pageIndex as number, fit, left, top, right, bottom, zoom, elementId });
  }
  const view = isEntries(input) ? (input as Exclude<typeof input, number>) : { page: input as number };
  const page = integerIn(view.page, 0, MOST_PAGES, "The index of a page in another file");
  const rest = viewOf(view, ["page", "elementId"]);
  const id = optional(requireText, view.elementId, "elementId");
  return { D: new CosArray([page, ...rest]), SD: id === undefined ? undefined : new CosArray([id, ...rest]) };
}
