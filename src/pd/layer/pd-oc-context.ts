import { ASError, invalidArgument } from "../../as/errors";
import { requireBoolean } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { LayerVisibility } from "./layer-visibility";
import { listedGroups, radioGroupsOf, rivalsOf } from "./oc-properties";
import { PDOCConfig } from "./pd-oc-config";
import { ownGroup, PDOCG } from "./pd-ocg";
import { PDOCMD } from "./pd-ocmd";
import { StateSearch } from "./state-search";

/** The states of a document's layers in one viewer. Changing them does not change the document. */
export class PDOCContext {
  private readonly config: CosDict | undefined;
  private states: LayerVisibility;
  private known: CosDict[];
  private listLength: number | undefined;

  /** @param config The states to start from, and the radio groups. The default is the document's default. */
  constructor(
    readonly doc: PDDoc,
    config?: PDOCConfig,
  ) {
    requireDoc(doc, "PDOCContext");
    if (config !== undefined && !(config instanceof PDOCConfig)) throw invalidArgument("Expected a PDOCConfig.");
    if (config) this.requireOwn(config.doc, "configuration");
    this.config = config?.cos;
    this.states = new LayerVisibility(doc.cos.root, {}, this.config);
    this.known = listedGroups(doc.cos);
    this.listLength = this.presentListLength;
  }

  isVisible(layer: PDOCG | PDOCMD): boolean {
    return this.visibility.isVisible(this.dictOf(layer));
  }

  /** Turning a group on turns off the rest of its radio groups. */
  setOn(group: PDOCG, on: boolean): void {
    const dict = ownGroup(this.doc, group);
    const { visibility } = this;
    if (requireBoolean(on, "on")) for (const rival of rivalsOf(dict, this.radioGroups)) visibility.setOn(rival, false);
    visibility.setOn(dict, on);
  }

  toggle(group: PDOCG): void {
    this.setOn(group, !this.isVisible(group));
  }

  /**
   * Changes as few states as it can so that all the layers show. Gives false, and changes nothing, if no states do
   * that, or if the expressions are so tangled that a bounded search finds none.
   */
  makeVisible(layers: readonly (PDOCG | PDOCMD)[]): boolean {
    if (!Array.isArray(layers)) throw invalidArgument("makeVisible takes a list of layers.");
    const owners = new Set(Array.from(layers, (layer) => this.dictOf(layer)));
    return new StateSearch(this.visibility, this.radioGroups, [...owners]).run();
  }

  /** @internal The evaluator, brought up to date: a group made since gets its state from the configuration. */
  get visibility(): LayerVisibility {
    if (this.listLength !== this.presentListLength) {
      const states = new LayerVisibility(this.doc.cos.root, {}, this.config);
      for (const group of this.known) states.setOn(group, this.states.isOn(group));
      this.states = states;
      this.known = listedGroups(this.doc.cos);
      this.listLength = this.presentListLength;
    }
    this.states.forgetExpressions();
    return this.states;
  }

  private get presentListLength(): number | undefined {
    return this.doc.cos.root.getDict("OCProperties")?.getArray("OCGs")?.length;
  }

  private get radioGroups(): CosDict[][] {
    return radioGroupsOf(this.doc.cos, this.config);
  }

  private dictOf(layer: PDOCG | PDOCMD): CosDict {
    if (!(layer instanceof PDOCG || layer instanceof PDOCMD)) throw invalidArgument("Expected a PDOCG or a PDOCMD.");
    this.requireOwn(layer.doc, "layer");
    return layer.cos;
  }

  private requireOwn(doc: PDDoc, subject: string): void {
    if (doc.cos !== this.doc.cos) throw new ASError("wrong-document", `The ${subject} belongs to another document.`);
  }
}

/** @internal The evaluator for a `layers` option. */
export function visibilityFor(doc: PDDoc, layers?: PDOCContext | Readonly<Record<string, boolean>>): LayerVisibility {
  if (!(layers instanceof PDOCContext)) return new LayerVisibility(doc.cos.root, layers);
  if (layers.doc.cos === doc.cos) return layers.visibility;
  throw new ASError("wrong-document", "The PDOCContext belongs to another document. Pass its `doc`, or a page of it.");
}
