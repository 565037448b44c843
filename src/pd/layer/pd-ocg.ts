import { invalidArgument } from "../../as/errors";
import { checkOptionNames, requireBoolean, requireText } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { dictsIn, itemsIn } from "../cos-access";
import { isDoc, requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { requireSameDocument } from "../values/ownership";
import {
  defaultConfig,
  ensureProperties,
  isOnIn,
  listedGroups,
  listGroups,
  setListed,
  setState,
} from "./oc-properties";

/** A layer: an optional content group (ISO 32000-2, 8.11.2). */
export class PDOCG {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(isDoc(doc) && cos instanceof CosDict))
      throw invalidArgument("A PDOCG is made from a PDDoc and an optional content group's dictionary.");
  }

  /** The groups that the catalog lists. */
  static allIn(doc: PDDoc): PDOCG[] {
    return listedGroups(requireDoc(doc, "PDOCG.allIn").cos).map((dict) => new PDOCG(doc, dict));
  }

  /** Makes a group, and puts it last in the list that viewers show. */
  static create(doc: PDDoc, name: string, options: { visible?: boolean } = {}): PDOCG {
    requireDoc(doc, "PDOCG.create");
    checkOptionNames(options, ["visible"], "layer");
    const visible = requireBoolean(options.visible ?? true, "visible");
    const group = new PDOCG(doc, doc.cos.add({ Type: new CosName("OCG"), Name: requireText(name, "A name") }));
    listGroups(doc.cos, [group.cos]);
    if (!visible) group.visible = false;
    return group;
  }

  /** Names need not be unique. */
  get name(): string {
    return this.cos.getText("Name") ?? "";
  }

  set name(name: string) {
    this.cos.set("Name", requireText(name, "A name"));
  }

  /** What the group is for, such as "View" or "Design". Viewers always show a group that is not for viewing. */
  get intents(): string[] {
    const intent = this.cos.direct("Intent") ?? "View";
    const intents = itemsIn(intent);
    return intents.filter((each) => typeof each === "string");
  }

  /** Its state in the default configuration. Turning it on turns off the rest of its radio groups. */
  get visible(): boolean {
    return isOnIn(this.doc.cos, undefined, this.cos);
  }

  set visible(visible: boolean) {
    requireBoolean(visible, "visible");
    setState(this.doc.cos, this.configToChange(), this.cos, visible);
  }

  /** Whether viewers keep their users from changing the state. It does not bind code. */
  get locked(): boolean {
    return dictsIn(defaultConfig(this.doc.cos)?.direct("Locked")).includes(this.cos);
  }

  set locked(locked: boolean) {
    requireBoolean(locked, "locked");
    setListed(this.configToChange(), "Locked", this.cos, locked);
  }

  private configToChange(): CosDict {
    referableGroup(this.doc, this);
    return ensureProperties(this.doc.cos).config;
  }
}

/** @internal The dictionary of a group that a caller gave. */
export function ownGroup(doc: PDDoc, group: PDOCG): CosDict {
  if (!(group instanceof PDOCG)) throw invalidArgument("Expected a PDOCG. PDOCG.allIn(doc) lists them.");
  requireSameDocument(doc, group, "layer");
  return group.cos;
}

/** @internal The same, for a group that is to be written into a list. */
export function referableGroup(doc: PDDoc, group: PDOCG): CosDict {
  ownGroup(doc, group).requireRef("listed as a layer");
  return group.cos;
}
