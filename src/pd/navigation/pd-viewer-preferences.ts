import { invalidArgument } from "../../as/errors";
import { nameIn } from "../../as/keywords";
import { integerIn, requireBoolean, requireList } from "../../as/options";
import { CosArray, type CosDict } from "../../cos/objects/containers";
import { type CosValue, isEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { ensureDict } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { choice, languageTag, optional } from "../values/checks";
import { type ActionInput, PDAction } from "./pd-action";
import { PDDestination } from "./pd-destination";
import { targetEntries } from "./target";
import { asciiUri } from "./write-action";
import type { DestinationInput } from "./write-destination";

const PANELS = ["UseNone", "UseOutlines", "UseThumbs", "UseOC", "UseAttachments"] as const;
const MODES = [...PANELS, "FullScreen"] as const;
const LAYOUTS = ["SinglePage", "OneColumn", "TwoColumnLeft", "TwoColumnRight", "TwoPageLeft", "TwoPageRight"] as const;
const BOXES = ["MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox"] as const;
const DUPLEX = ["Simplex", "DuplexFlipShortEdge", "DuplexFlipLongEdge"] as const;

/** The panel that shows beside the pages, or "FullScreen". */
export type PageMode = (typeof MODES)[number];
export type PageLayout = (typeof LAYOUTS)[number];
type Boundary = (typeof BOXES)[number];
export type PageRange = readonly [first: number, last: number];

/**
 * How a viewer is to open, show and print a document: /ViewerPreferences (ISO 32000-2, table 147), and the catalog's
 * entries of that kind. Setting a property to undefined takes its entry away.
 */
export class PDViewerPreferences {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  /** Undefined until a preference is set. */
  get cos(): CosDict | undefined {
    return this.doc.cos.root.getDict("ViewerPreferences");
  }

  get pageMode(): PageMode {
    return nameIn(this.doc.cos.root.getName("PageMode"), MODES) ?? "UseNone";
  }

  set pageMode(value: PageMode | undefined) {
    this.doc.cos.root.set("PageMode", choice(value, MODES, "pageMode"));
  }

  get pageLayout(): PageLayout {
    return nameIn(this.doc.cos.root.getName("PageLayout"), LAYOUTS) ?? "SinglePage";
  }

  set pageLayout(value: PageLayout | undefined) {
    this.doc.cos.root.set("PageLayout", choice(value, LAYOUTS, "pageLayout"));
  }

  /** Where the document opens, or what a viewer does then. */
  get openAction(): PDAction | PDDestination | undefined {
    const { doc } = this;
    const action = PDAction.at(doc, doc.cos.root, "OpenAction");
    return action?.cos.has("S") ? action : PDDestination.at(doc, doc.cos.root, "OpenAction");
  }

  set openAction(value: ActionInput | DestinationInput | undefined) {
    const { doc } = this;
    const isAction = value instanceof PDAction || (isEntries(value) && "type" in value);
    const { Dest, A } = targetEntries(
      doc,
      isAction ? { action: value as ActionInput } : { destination: value as DestinationInput },
    );
    // The catalog takes no name, so a name goes into an action.
    const isNamed = Dest && !(Dest instanceof CosArray);
    doc.cos.root.set("OpenAction", isNamed ? { S: new CosName("GoTo"), D: Dest } : (Dest ?? A));
  }

  /** /Lang: a language tag such as "en-GB". */
  get language(): string | undefined {
    return this.doc.cos.root.getText("Lang");
  }

  set language(value: string | undefined) {
    this.doc.cos.root.set("Lang", optional(languageTag, value, "language"));
  }

  /** What the relative URIs of actions are resolved against (12.6.4.8). */
  get baseURI(): string | undefined {
    return this.doc.cos.root.getDict("URI")?.getText("Base");
  }

  set baseURI(value: string | undefined) {
    this.doc.cos.root.set("URI", value === undefined ? null : { Base: asciiUri(value, "baseURI") });
  }

  get hideToolbar(): boolean {
    return this.cos?.getBoolean("HideToolbar") ?? false;
  }

  set hideToolbar(value: boolean | undefined) {
    this.put("HideToolbar", optional(requireBoolean, value, "hideToolbar"));
  }

  get hideMenubar(): boolean {
    return this.cos?.getBoolean("HideMenubar") ?? false;
  }

  set hideMenubar(value: boolean | undefined) {
    this.put("HideMenubar", optional(requireBoolean, value, "hideMenubar"));
  }

  get hideWindowUI(): boolean {
    return this.cos?.getBoolean("HideWindowUI") ?? false;
  }

  set hideWindowUI(value: boolean | undefined) {
    this.put("HideWindowUI", optional(requireBoolean, value, "hideWindowUI"));
  }

  /** Whether the window takes the size of the first page. */
  get fitWindow(): boolean {
    return this.cos?.getBoolean("FitWindow") ?? false;
  }

  set fitWindow(value: boolean | undefined) {
    this.put("FitWindow", optional(requireBoolean, value, "fitWindow"));
  }

  get centerWindow(): boolean {
    return this.cos?.getBoolean("CenterWindow") ?? false;
  }

  set centerWindow(value: boolean | undefined) {
    this.put("CenterWindow", optional(requireBoolean, value, "centerWindow"));
  }

  /** Whether the title bar shows the document's title, and not its file's name. */
  get displayDocTitle(): boolean {
    return this.cos?.getBoolean("DisplayDocTitle") ?? false;
  }

  set displayDocTitle(value: boolean | undefined) {
    this.put("DisplayDocTitle", optional(requireBoolean, value, "displayDocTitle"));
  }

  /** The page mode after leaving full screen. */
  get nonFullScreenPageMode(): Exclude<PageMode, "FullScreen"> {
    return nameIn(this.cos?.getName("NonFullScreenPageMode"), PANELS) ?? "UseNone";
  }

  set nonFullScreenPageMode(value: Exclude<PageMode, "FullScreen"> | undefined) {
    this.put("NonFullScreenPageMode", choice(value, PANELS, "nonFullScreenPageMode"));
  }

  /** The order of pages that are shown side by side. */
  get direction(): "L2R" | "R2L" {
    return nameIn(this.cos?.getName("Direction"), ["L2R", "R2L"]) ?? "L2R";
  }

  set direction(value: "L2R" | "R2L" | undefined) {
    this.put("Direction", choice(value, ["L2R", "R2L"], "direction"));
  }

  /** PDF 2.0 deprecates this and the three below. */
  get viewArea(): Boundary {
    return nameIn(this.cos?.getName("ViewArea"), BOXES) ?? "CropBox";
  }

  set viewArea(value: Boundary | undefined) {
    this.put("ViewArea", choice(value, BOXES, "viewArea"));
  }

  get viewClip(): Boundary {
    return nameIn(this.cos?.getName("ViewClip"), BOXES) ?? "CropBox";
  }

  set viewClip(value: Boundary | undefined) {
    this.put("ViewClip", choice(value, BOXES, "viewClip"));
  }

  get printArea(): Boundary {
    return nameIn(this.cos?.getName("PrintArea"), BOXES) ?? "CropBox";
  }

  set printArea(value: Boundary | undefined) {
    this.put("PrintArea", choice(value, BOXES, "printArea"));
  }

  get printClip(): Boundary {
    return nameIn(this.cos?.getName("PrintClip"), BOXES) ?? "CropBox";
  }

  set printClip(value: Boundary | undefined) {
    this.put("PrintClip", choice(value, BOXES, "printClip"));
  }

  get printScaling(): "None" | "AppDefault" {
    return nameIn(this.cos?.getName("PrintScaling"), ["None", "AppDefault"]) ?? "AppDefault";
  }

  set printScaling(value: "None" | "AppDefault" | undefined) {
    this.put("PrintScaling", choice(value, ["None", "AppDefault"], "printScaling"));
  }

  get duplex(): (typeof DUPLEX)[number] | undefined {
    return nameIn(this.cos?.getName("Duplex"), DUPLEX);
  }

  set duplex(value: (typeof DUPLEX)[number] | undefined) {
    this.put("Duplex", choice(value, DUPLEX, "duplex"));
  }

  get pickTrayByPDFSize(): boolean | undefined {
    return this.cos?.getBoolean("PickTrayByPDFSize");
  }

  set pickTrayByPDFSize(value: boolean | undefined) {
    this.put("PickTrayByPDFSize", optional(requireBoolean, value, "pickTrayByPDFSize"));
  }

  get numCopies(): number | undefined {
    return this.cos?.getNumber("NumCopies");
  }

  set numCopies(value: number | undefined) {
    this.put("NumCopies", value === undefined ? null : integerIn(value, 1, 2 ** 31 - 1, "numCopies"));
  }

  /** The pages that the print dialog offers, by index from 0. The file counts them from 1. */
  get printPageRange(): readonly PageRange[] {
    const numbers = this.cos?.getNumbers("PrintPageRange") ?? [];
    return Array.from({ length: numbers.length >> 1 }, (_, i) => [
      Math.max(0, numbers[2 * i] - 1),
      Math.max(0, numbers[2 * i + 1] - 1),
    ]);
  }

  set printPageRange(value: readonly PageRange[] | undefined) {
    const lastPage = this.doc.numPages - 1;
    const numbers = requireList(value ?? [], "printPageRange").flatMap((range) => {
      if (!Array.isArray(range) || range.length !== 2) throw invalidArgument("A range of pages is [first, last].");
      const first = integerIn(range[0], 0, lastPage, "The first page of a range");
      return [first + 1, integerIn(range[1], first, lastPage, "The last page of a range") + 1];
    });
    this.put("PrintPageRange", numbers.length > 0 ? numbers : null);
  }

  /** The preferences that users may not override. The standard has only "PrintScaling". */
  get enforce(): readonly string[] {
    return [...(this.cos?.getArray("Enforce") ?? [])].flatMap((item) => (item.type === "name" ? [item.value] : []));
  }

  set enforce(value: readonly string[] | undefined) {
    const names = requireList(value ?? [], "enforce").map((name) =>
      choice(name ?? "", ["PrintScaling"], "Each of enforce"),
    );
    this.put("Enforce", names.length > 0 ? names : null);
  }

  private put(key: string, value: CosValue): void {
    if (value === undefined || value === null) this.cos?.delete(key);
    else ensureDict(this.doc.cos.root, "ViewerPreferences").set(key, value);
  }
}
