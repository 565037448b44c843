import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosStream, dictOf } from "../../cos/objects/cos-stream";

/** Gathers the fonts and images in resources, and in those of the forms, patterns, masks and fonts that they hold. */
export class ResourceFinder {
  readonly fonts = new Set<CosDict>();
  readonly images = new Set<CosStream>();
  private readonly seen = new Set<CosDict | CosArray>();

  addAnnotations(annots: CosArray | undefined): void {
    for (const annot of this.dictsIn(annots)) {
      for (const appearance of this.dictsIn(annot.getDict("AP"))) {
        // Either a form, or a dictionary of one form for each state.
        const forms = appearance.has("BBox") ? [appearance] : this.dictsIn(appearance);
        for (const form of forms) this.addResources(form.getDict("Resources"));
      }
    }
  }

  addResources(root: CosDict | undefined): void {
    const pending = [root];
    for (const resources of pending) {
      const states = this.dictsIn(resources?.getDict("ExtGState"));
      const fonts = [
        ...this.dictsIn(resources?.getDict("Font")),
        ...states.map((state) => state.getArray("Font")?.getDict(0)),
      ];
      for (const font of fonts) if (font) this.fonts.add(font);
      const objects = this.dictsIn(resources?.getDict("XObject"));
      for (const dict of objects)
        if (dict.getName("Subtype") === "Image" && dict.owner instanceof CosStream) this.images.add(dict.owner);
      const holders = [
        ...fonts,
        ...objects,
        ...this.dictsIn(resources?.getDict("Pattern")),
        ...states.map((state) => state.getDict("SMask")?.getStream("G")?.dict),
      ];
      for (const holder of holders) if (holder?.has("Resources")) pending.push(holder.getDict("Resources"));
    }
  }

  /** Empty for a container that has been read before, which also ends cycles. */
  private dictsIn(container: Direct | undefined): CosDict[] {
    if (!(container instanceof CosDict || container instanceof CosArray) || this.seen.has(container)) return [];
    this.seen.add(container);
    return [...container.slots.values()].flatMap((slot) => dictOf(resolveSlot(slot)) ?? []);
  }
}
