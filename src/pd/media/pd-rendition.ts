import { invalidArgument } from "../../as/errors";
import { checkOptionNames, optionalText, requireList, requireText } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { makeIndirect } from "../cos-access";
import { dropEmptyNameTree, ensureNameTree, nameTree, raiseVersion } from "../document/catalog";
import { requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { requireSameDocument } from "../values/ownership";
import { demandKey, type MediaDemand } from "./demands";
import { mergeInto } from "./entries";
import {
  checkEnvironment,
  criteria,
  type MediaCriteria,
  type MediaEnvironment,
  unmetCriterion,
  usablePlayers,
} from "./media-criteria";
import { type MediaPlayers, players } from "./media-players";
import { DEFAULT_SETTINGS, type MediaSettings, readSettings, writeSettings } from "./media-settings";
import { ownClip, PDMediaClip, requireMediaDict } from "./pd-media-clip";

const RENDITIONS = "Renditions";

export interface RenditionOptions {
  /** Lists the rendition in the document under this name, which no other may have. */
  name?: string;
  /** What a system must offer, or else the rendition is passed over. */
  criteria?: MediaCriteria;
}

export interface MediaRenditionOptions extends RenditionOptions {
  settings?: MediaSettings;
  players?: MediaPlayers;
}

export interface MediaSelection {
  /** The first media rendition that suits. */
  readonly rendition: PDRendition | undefined;
  /** The IDs of the environment's players that may play it. */
  readonly players: readonly string[];
  /** Those that were passed over before it. */
  readonly rejects: readonly {
    readonly rendition: PDRendition;
    readonly reason: keyof MediaCriteria | "players" | "damaged";
  }[];
}

/** A clip with the way to play it, or a choice among other renditions (ISO 32000-2, 13.2.3). Nothing here plays. */
export class PDRendition {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    requireMediaDict(doc, cos, "PDRendition");
  }

  /** Those that the document lists by name. A screen annotation can hold others. */
  static allIn(doc: PDDoc): PDRendition[] {
    const tree = nameTree(requireDoc(doc, "PDRendition.allIn"), RENDITIONS) ?? [];
    return [...tree].flatMap(([, value]) => (value.type === "dict" ? [new PDRendition(doc, value)] : []));
  }

  static get(doc: PDDoc, name: string): PDRendition | undefined {
    const value = nameTree(requireDoc(doc, "PDRendition.get"), RENDITIONS)?.get(requireText(name, "name"));
    return value?.type === "dict" ? new PDRendition(doc, value) : undefined;
  }

  static create(clip: PDMediaClip, options: MediaRenditionOptions = {}): PDRendition {
    const { doc } = ownClip(clip?.doc, clip);
    checkOptionNames(options, ["name", "criteria", "settings", "players"], "rendition");
    const rendition = draft(doc, "MR", options);
    rendition.setSettings(options.settings ?? {});
    rendition.players = options.players;
    rendition.clip = clip;
    return rendition.enrol(options.name);
  }

  /** @param choices Best first. */
  static createSelector(choices: readonly PDRendition[], options: RenditionOptions = {}): PDRendition {
    const { doc } = ownRendition(requireList(choices, "choices")[0]?.doc, choices[0]);
    checkOptionNames(options, ["name", "criteria"], "selector");
    const rendition = draft(doc, "SR", options);
    rendition.choices = choices;
    return rendition.enrol(options.name);
  }

  /** Undefined for a type that the standard does not define. */
  get type(): "media" | "selector" | undefined {
    const type = this.cos.getName("S");
    return type === "MR" ? "media" : type === "SR" ? "selector" : undefined;
  }

  get name(): string | undefined {
    return this.cos.getText("N");
  }

  /** The document lists it under the new name, and not at all without one. */
  set name(name: string | undefined) {
    requireFreeName(this.doc, name, this.cos);
    this.unlist();
    this.enrol(name);
  }

  /** Takes it out of the document's list. Actions and selectors that hold it keep it. */
  unlist(): void {
    const tree = nameTree(this.doc, RENDITIONS);
    if (!tree) return;
    const { name } = this;
    const keys: (string | CosString)[] =
      name !== undefined && tree.get(name) === this.cos
        ? [name]
        : [...tree].filter(([, value]) => value === this.cos).map(([key]) => key);
    for (const key of keys) tree.delete(key);
    dropEmptyNameTree(this.doc, RENDITIONS);
  }

  get clip(): PDMediaClip | undefined {
    const dict = this.type === "media" ? this.cos.getDict("C") : undefined;
    return dict && new PDMediaClip(this.doc, dict);
  }

  set clip(clip: PDMediaClip) {
    this.requireType("media").set("C", makeIndirect(this.doc, ownClip(this.doc, clip).cos));
  }

  /** A selector's renditions, best first. */
  get choices(): readonly PDRendition[] {
    const list = this.type === "selector" ? this.cos.getArray("R") : undefined;
    return [...(list ?? [])].flatMap((item) => (item.type === "dict" ? [new PDRendition(this.doc, item)] : []));
  }

  set choices(choices: readonly PDRendition[]) {
    this.requireType("selector");
    const below = new Set(Array.from(requireList(choices, "choices"), (each) => ownRendition(this.doc, each).cos));
    for (const dict of this.cos.doc ? below : []) {
      for (const { cos } of new PDRendition(this.doc, dict).choices) below.add(cos);
    }
    if (below.has(this.cos)) throw invalidArgument("A selector cannot be among its own choices.");
    this.cos.set(
      "R",
      choices.map(({ cos }) => makeIndirect(this.doc, cos)),
    );
  }

  /** What applies: the stated settings over the standard's defaults. It is a copy. */
  get settings(): MediaSettings {
    return { ...DEFAULT_SETTINGS, ...readSettings(this.cos) };
  }

  /** Only the settings that are stated, and of one kind. */
  getSettings(demand: MediaDemand = {}): MediaSettings {
    return readSettings(this.cos, demandKey(demand));
  }

  /** Changes the settings that are named. Undefined restores a default. */
  setSettings(changes: MediaSettings, demand: MediaDemand = {}): void {
    writeSettings(this.requireType("media"), demandKey(demand), changes);
  }

  /** What a system must offer. */
  get criteria(): MediaCriteria | undefined {
    return this.readCriteria("MH");
  }

  set criteria(wanted: MediaCriteria | undefined) {
    this.writeCriteria("MH", wanted);
  }

  /** What it should offer. These rule nothing out. */
  get preferredCriteria(): MediaCriteria | undefined {
    return this.readCriteria("BE");
  }

  set preferredCriteria(wanted: MediaCriteria | undefined) {
    this.writeCriteria("BE", wanted);
  }

  get players(): MediaPlayers | undefined {
    const parameters = this.cos.getDict("P");
    return parameters && players().read(parameters);
  }

  set players(lists: MediaPlayers | undefined) {
    mergeInto(this.requireType("media"), ["P"], {
      PL: lists === undefined ? lists : players().write(lists, "players"),
    });
  }

  /** Searches depth first for the media rendition that a system would play (13.2.3.3). */
  select(environment: MediaEnvironment = {}): MediaSelection {
    checkEnvironment(environment);
    const rejects: MediaSelection["rejects"][number][] = [];
    const seen = new Set<object | undefined>();
    const pending: PDRendition[] = [this];
    for (let rendition = pending.pop(); rendition; rendition = pending.pop()) {
      if (seen.has(rendition.cos)) continue;
      seen.add(rendition.cos);
      const { type, clip } = rendition;
      const data = clip?.data?.properties;
      const isDamaged = type === undefined || (type === "media" && (clip ? !data : !rendition.cos.getDict("P")));
      const reason = isDamaged ? "damaged" : unmetCriterion(rendition.criteria ?? {}, environment);
      if (reason) rejects.push({ rendition, reason });
      else if (type === "media") {
        const usable = usablePlayers([rendition.players ?? {}, data?.players ?? {}], data?.mimeType, environment);
        if (usable.length > 0 || !environment.players) return { rendition, players: usable, rejects };
        rejects.push({ rendition, reason: "players" });
      } else if (!seen.has(rendition.cos.getArray("R"))) {
        seen.add(rendition.cos.getArray("R"));
        for (const each of [...rendition.choices].reverse()) pending.push(each);
      }
    }
    return { rendition: undefined, players: [], rejects };
  }

  private readCriteria(key: "MH" | "BE"): MediaCriteria | undefined {
    const demands = this.cos.getDict(key);
    return demands && criteria().read(demands);
  }

  private writeCriteria(key: "MH" | "BE", wanted: MediaCriteria | undefined): void {
    mergeInto(this.cos, [key], { C: wanted === undefined ? wanted : criteria().write(wanted, "criteria") });
  }

  private requireType(type: "media" | "selector"): CosDict {
    if (this.type === type) return this.cos;
    throw invalidArgument(`Only a ${type} rendition has that.`);
  }

  private enrol(name: string | undefined): this {
    makeIndirect(this.doc, this.cos).set("N", name);
    if (name !== undefined) ensureNameTree(this.doc, RENDITIONS).set(name, this.cos);
    raiseVersion(this.doc, "1.5");
    return this;
  }
}

function requireFreeName(doc: PDDoc, name: string | undefined, self?: CosDict): void {
  const other = optionalText(name, "name") === undefined ? undefined : PDRendition.get(doc, name as string);
  if (other && other.cos !== self) throw invalidArgument(`There is a rendition named ${JSON.stringify(name)} already.`);
}

/** It joins the document only once all its options have been accepted. */
function draft(doc: PDDoc, type: "MR" | "SR", options: RenditionOptions): PDRendition {
  requireFreeName(doc, options.name);
  const rendition = new PDRendition(doc, new CosDict({ Type: new CosName("Rendition"), S: new CosName(type) }));
  rendition.criteria = options.criteria;
  return rendition;
}

/** @internal */
export function ownRendition(doc: PDDoc, rendition: PDRendition): PDRendition {
  if (!(rendition instanceof PDRendition))
    throw invalidArgument("Expected a PDRendition. PDRendition.create makes one.");
  return requireSameDocument(doc, rendition, "rendition");
}
