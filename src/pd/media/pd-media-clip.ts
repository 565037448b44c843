import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { makeIndirect } from "../cos-access";
import { requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { requireMimeType } from "../file/checks";
import { ownFile, PDFileSpec } from "../file/pd-file-spec";
import { requireOwn, requireSameDocument } from "../values/ownership";
import { demandKey, type MediaDemand, readDemands, writeDemands } from "./demands";
import {
  ascii,
  type Entries,
  type Entry,
  type MediaText,
  mergeInto,
  multilingual,
  readEntries,
  text,
  writeEntries,
} from "./entries";
import { type MediaPlayers, players } from "./media-players";
import { type MediaOffset, offset } from "./media-time";

const TEMPORARY = ["never", "extract", "access", "always"] as const;

/** What a clip says of itself. `startAt` and `endAt` are for sections, and the last four for data. */
export interface MediaClipProperties {
  readonly name?: string;
  /** Shown where the clip cannot be played. */
  readonly alt?: MediaText;
  /** Counted from the start of the clip that the section is taken from. */
  readonly startAt?: MediaOffset;
  readonly endAt?: MediaOffset;
  readonly mimeType?: string;
  /** For relative URLs inside the media. */
  readonly baseURL?: string;
  /** When a viewer may write the media to disk: "extract" and "access" follow the document's permissions. */
  readonly temporaryFile?: (typeof TEMPORARY)[number];
  readonly players?: MediaPlayers;
}

type SomeEntries = Partial<Entries<MediaClipProperties>>;

const stored = (permission: string): string => `TEMP${permission.toUpperCase()}`;

const TEMPORARY_FILE: Entry<(typeof TEMPORARY)[number]> = {
  key: "P",
  read: (dict) => TEMPORARY.find((each) => stored(each) === dict.getDict("P")?.getText("TF")),
  write: (value, name): CosValue => ({
    Type: new CosName("MediaPermissions"),
    TF: stored(oneOf(value, TEMPORARY, name)),
  }),
};

/** The entries of the clip's own dictionary, and those of its /MH and /BE. */
function entriesFor(isSection: boolean): Entries<MediaClipProperties>[] {
  const shared = { name: text("N"), alt: multilingual("Alt") };
  const mimeType = { ...text("CT"), write: requireMimeType };
  const tables: SomeEntries[] = isSection
    ? [shared, { startAt: offset("B"), endAt: offset("E") }]
    : [{ ...shared, mimeType, temporaryFile: TEMPORARY_FILE, players: players() }, { baseURL: ascii("BU") }];
  return tables as Entries<MediaClipProperties>[];
}

function writeProperties(dict: CosDict, changes: MediaClipProperties, key: "MH" | "BE"): void {
  const isSection = dict.getName("S") === "MCS";
  const [own, demanded] = entriesFor(isSection);
  checkOptionNames(changes, Object.keys({ ...own, ...demanded }), isSection ? "section" : "clip");
  const [ownValues, demandedValues] = [writeEntries(own, changes), writeEntries(demanded, changes)];
  mergeInto(dict, [], ownValues);
  writeDemands(dict, [], key, demandedValues);
}

/** @internal For the constructors of the media classes. */
export function requireMediaDict(doc: PDDoc, cos: CosDict, className: string): void {
  requireDoc(doc, className);
  if (!(cos instanceof CosDict)) throw invalidArgument(`A ${className} is made from a PDDoc and a CosDict.`);
  requireOwn(doc, cos, "The object");
}

/** What is to be played (ISO 32000-2, 13.2.4): a file, or a section of another clip. */
export class PDMediaClip {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    requireMediaDict(doc, cos, "PDMediaClip");
  }

  /** The type is the embedded file's by default. `temporaryFile` is "access", since most players need a file. */
  static create(file: PDFileSpec, properties: Omit<MediaClipProperties, "startAt" | "endAt"> = {}): PDMediaClip {
    const { doc } = ownFile(file?.doc, file);
    const dict = new CosDict({ Type: new CosName("MediaClip"), S: new CosName("MCD"), CT: file.mimeType });
    writeProperties(dict, { temporaryFile: "access" }, "BE");
    writeProperties(dict, properties, "BE");
    if (!dict.has("CT")) throw invalidArgument('A clip needs a mimeType, such as "video/mp4".');
    // A clip takes only a full specification, with its /Type (table 285).
    const spec = file.dict ? makeIndirect(doc, file.dict) : doc.cos.add({ F: file.cos });
    spec.setName("Type", "Filespec");
    dict.set("D", spec);
    return new PDMediaClip(doc, doc.cos.add(dict));
  }

  /** Makes a clip that plays a part of this one. */
  createSection(properties: Pick<MediaClipProperties, "name" | "alt" | "startAt" | "endAt">): PDMediaClip {
    const dict = new CosDict({ Type: new CosName("MediaClip"), S: new CosName("MCS") });
    writeProperties(dict, properties, "BE");
    dict.set("D", makeIndirect(this.doc, this.cos));
    return new PDMediaClip(this.doc, this.doc.cos.add(dict));
  }

  get type(): "data" | "section" {
    return this.cos.getName("S") === "MCS" ? "section" : "data";
  }

  /** The clip that a section is taken from. */
  get source(): PDMediaClip | undefined {
    const dict = this.type === "section" ? this.cos.getDict("D") : undefined;
    return dict && new PDMediaClip(this.doc, dict);
  }

  /** The data clip beneath all sections. Undefined if they lead to none. */
  get data(): PDMediaClip | undefined {
    const seen = new Set<CosDict>();
    let clip: PDMediaClip | undefined = this;
    for (; clip?.type === "section" && !seen.has(clip.cos); clip = clip.source) seen.add(clip.cos);
    if (clip?.type === "data") return clip;
    this.doc.cos.store.task().about(this.cos.objectNumber).warn("bad-action", "A section of a clip leads to no media.");
    return undefined;
  }

  /** The media. Undefined where the clip shows a form XObject, which is its data clip's /D. */
  get file(): PDFileSpec | undefined {
    return PDFileSpec.from(this.doc, this.data?.cos.get("D"));
  }

  /** What the dictionary states, as a copy. */
  get properties(): MediaClipProperties {
    const [own, demanded] = entriesFor(this.type === "section");
    return { ...readEntries(own, this.cos), ...readDemands(demanded, this.cos) };
  }

  /** Changes the properties that are named. Undefined removes one. `mustHonor` bears on offsets and `baseURL`. */
  setProperties(changes: MediaClipProperties, demand: MediaDemand = {}): void {
    writeProperties(this.cos, changes, demandKey(demand));
  }
}

/** @internal */
export function ownClip(doc: PDDoc, clip: PDMediaClip): PDMediaClip {
  if (!(clip instanceof PDMediaClip)) throw invalidArgument("Expected a PDMediaClip. PDMediaClip.create makes one.");
  return requireSameDocument(doc, clip, "clip");
}
