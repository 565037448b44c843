import type { CosDict } from "../../../cos/objects/containers";
import { annotsOf, LISTED_ANNOT_BYTES } from "../../annotation/annot-list";
import type { PDDoc } from "../../document/pd-doc";
import type { PDPage } from "../../page/pd-page";

/** How much of a page's list of annotations has been looked at. The list only grows, until it is replaced. */
interface Scan {
  readonly annots: readonly CosDict[];
  length: number;
  widgetCount: number;
}

function isWidget(annot: CosDict): boolean {
  return annot.getName("Subtype") === "Widget" || (!annot.has("Subtype") && annot.has("FT"));
}

/** Which pages list each widget. A widget's own /P is optional, and often wrong. */
export class WidgetPages {
  private readonly pages = new Map<CosDict, Set<CosDict>>();
  private readonly scans = new WeakMap<CosDict, Scan>();
  private count = 0;

  constructor(private readonly doc: PDDoc) {
    const tally = doc.cos.store.task().tally("The memory for the pages' lists of annotations");
    for (const page of doc.pages) {
      tally(LISTED_ANNOT_BYTES * (page.cos.getArray("Annots")?.length ?? 0));
      this.scan(page, (widget) => this.add(widget, page.cos));
    }
  }

  /** In the order of the pages. */
  get widgets(): Iterable<CosDict> {
    return this.pages.keys();
  }

  /** More than one where a page was copied together with its /Annots. */
  pagesOf(widget: CosDict): PDPage[] {
    return [...(this.pages.get(widget) ?? [])].flatMap((page) => this.doc.pageOf(page) ?? []);
  }

  add(widget: CosDict, page: CosDict): void {
    const pages = this.pages.get(widget) ?? new Set();
    if (!pages.has(page)) this.count++;
    this.pages.set(widget, pages.add(page));
  }

  delete(widget: CosDict): void {
    this.count -= this.pages.get(widget)?.size ?? 0;
    this.pages.delete(widget);
  }

  get hasChanged(): boolean {
    let hasNews = false;
    let count = 0;
    for (const page of this.doc.pages) {
      count += this.scan(page, (widget) => {
        hasNews ||= !this.pages.get(widget)?.has(page.cos);
      });
    }
    return hasNews || count !== this.count;
  }

  /** Visits the widgets that it has not seen in a page's list, and counts them all. */
  private scan(page: PDPage, visit: (widget: CosDict) => void): number {
    if (!page.cos.has("Annots")) return 0;
    const annots = annotsOf(page);
    const known = this.scans.get(page.cos);
    const scan = known?.annots === annots ? known : { annots, length: 0, widgetCount: 0 };
    this.scans.set(page.cos, scan);
    for (; scan.length < annots.length; scan.length++) {
      if (!isWidget(annots[scan.length])) continue;
      visit(annots[scan.length]);
      scan.widgetCount++;
    }
    return scan.widgetCount;
  }
}
