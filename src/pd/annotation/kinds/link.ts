import type { Quad } from "../../../as/geometry";
import { type ActionInput, PDAction } from "../../navigation/pd-action";
import type { PDDestination } from "../../navigation/pd-destination";
import { destinationOf } from "../../navigation/target";
import type { DestinationInput } from "../../navigation/write-destination";
import { quadsOf } from "../edit/placement";
import { HIGHLIGHT_MODES } from "../edit/writers";
import { PDAnnot } from "../pd-annot";
import type { PDAnyAnnot } from "./any-annot";

/** An area that leads somewhere when it is clicked (ISO 32000-2, 12.5.6.5). */
export class PDLinkAnnot extends PDAnnot<"Link"> {
  /** /Dest, or the destination of a GoTo action. Setting it replaces any action. */
  get destination(): PDDestination | undefined {
    return destinationOf(this.page.doc, this.cos);
  }

  set destination(destination: DestinationInput | undefined) {
    this.change({ destination });
  }

  /** Setting it replaces any destination. */
  get action(): PDAction | undefined {
    return PDAction.at(this.page.doc, this.cos, "A");
  }

  set action(action: ActionInput | undefined) {
    this.change({ action });
  }

  /** The parts of `rect` that can be clicked. With none, all of it can. */
  get quads(): readonly Quad[] {
    return quadsOf(this.cos);
  }

  set quads(quads: readonly Quad[] | undefined) {
    this.change({ quads });
  }

  /** What a viewer does to the area while the button is down. */
  get highlightMode(): "none" | "invert" | "outline" | "push" {
    const initial = this.cos.getName("H")?.toLowerCase();
    return HIGHLIGHT_MODES.find((mode) => mode[0] === initial) ?? "invert";
  }

  set highlightMode(highlightMode: "none" | "invert" | "outline" | "push") {
    this.change({ highlightMode });
  }
}

/** The window of a markup annotation's comment (12.5.6.14). That annotation's `popup` makes one. */
export class PDPopupAnnot extends PDAnnot<"Popup"> {
  get parent(): PDAnyAnnot | undefined {
    return this.neighbor(this.cos.getDict("Parent"));
  }

  get isOpen(): boolean {
    return this.cos.getBoolean("Open") ?? false;
  }

  set isOpen(isOpen: boolean) {
    this.change({ isOpen });
  }
}
