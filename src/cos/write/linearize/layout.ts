import type { CosRef } from "../../objects/cos-object";
import type { Numbering } from "../../syntax/serializer";
import type { SavePlan } from "../save-plan";
import { type XrefEntry, XrefType } from "../xref-section";
import { FileObject, type Parts } from "./parts";

/**
 * The objects in the order of the file, and their numbers. The second page starts at 1, and the objects at the front
 * of the file are numbered last. In either range the members of object streams come after the rest (F.3.1).
 */
export class Layout implements Numbering {
  /** Parts 4 and 6. */
  readonly front: readonly FileObject[];
  /** Parts 7 to 9. */
  readonly back: readonly FileObject[];
  readonly objects: readonly FileObject[];
  readonly usesXrefStreams: boolean;
  /** The cross-reference streams have numbers only if they are used. */
  readonly mainXref: FileObject;
  readonly firstXref: FileObject;
  readonly parameters: FileObject;
  readonly hints: FileObject;
  /** One more than the highest number. */
  size = 1;
  private readonly numbers = new Map<CosRef, number>();

  constructor(
    private readonly plan: SavePlan,
    readonly parts: Parts,
  ) {
    const [firstPage, ...laterPages] = parts.pages.map((page) => page.objects);
    this.front = [...parts.opening, ...firstPage];
    this.back = [...laterPages.flat(), ...parts.shared, ...parts.others];
    this.objects = [...this.front, ...this.back];
    const hasPacks = this.objects.some((object) => object.members.length > 0);
    this.usesXrefStreams = hasPacks || plan.options.objectStreams === true;
    const extra = (): FileObject => new FileObject(plan.extraObject(null));
    [this.mainXref, this.firstXref, this.parameters, this.hints] = [extra(), extra(), extra(), extra()];
    const ifUsed = (xref: FileObject): FileObject[] => (this.usesXrefStreams ? [xref] : []);
    this.assignNumbers([...this.back, ...ifUsed(this.mainXref)]);
    this.assignNumbers([this.parameters, ...ifUsed(this.firstXref), ...this.front, this.hints]);
  }

  numberOf(ref: CosRef): number | undefined {
    return this.numbers.get(ref) ?? this.numbers.get(this.plan.target(ref));
  }

  generationOf(): number {
    return 0;
  }

  /** The entries for objects and their members. */
  entriesOf(objects: readonly FileObject[], shift: number): XrefEntry[] {
    return objects.flatMap(({ number, offset, members }) => [
      { number, type: XrefType.Plain, place: offset + shift, detail: 0 },
      ...members.map((member, detail) => ({
        number: this.numbers.get(member) as number,
        type: XrefType.Compressed,
        place: number,
        detail,
      })),
    ]);
  }

  private assignNumbers(objects: readonly FileObject[]): void {
    for (const object of objects) {
      object.number = this.size++;
      this.numbers.set(object.ref, object.number);
    }
    for (const { members } of objects) for (const member of members) this.numbers.set(member, this.size++);
  }
}
