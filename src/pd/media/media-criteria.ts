// What a rendition asks of the system that plays it (ISO 32000-2, 13.2.3.1).
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, requireList, requireText } from "../../as/options";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { type Entries, type Entry, flag, group, size, textList, whole } from "./entries";
import {
  compareVersions,
  type InstalledSoftware,
  isAmong,
  type MediaPlayers,
  type MediaSoftware,
  softwareList,
} from "./media-players";
import { type MonitorType, monitor } from "./media-settings";

/** The first four must equal the user's preferences. */
export interface MediaCriteria {
  readonly audioDescriptions?: boolean;
  readonly captions?: boolean;
  readonly overdubs?: boolean;
  readonly subtitles?: boolean;
  /** In bits a second. */
  readonly minBandwidth?: number;
  readonly minColorDepth?: { readonly bits: number; readonly monitorType?: MonitorType };
  readonly minScreen?: { readonly size: readonly [width: number, height: number]; readonly monitorType?: MonitorType };
  readonly viewers?: readonly MediaSoftware[];
  /** The range in which the viewer's PDF version lies, such as ["1.5"] or ["1.5", "2.0"]. */
  readonly pdfVersions?: readonly [min: string, max?: string];
  /** Such as "en" or "de-CH". */
  readonly languages?: readonly string[];
}

/** A system that is to play. Whatever is left out is taken to suit. */
export interface MediaEnvironment {
  readonly audioDescriptions?: boolean;
  readonly captions?: boolean;
  readonly overdubs?: boolean;
  readonly subtitles?: boolean;
  readonly bandwidth?: number;
  readonly colorDepth?: number;
  readonly screenSize?: readonly [width: number, height: number];
  readonly viewer?: InstalledSoftware;
  readonly pdfVersion?: string;
  readonly language?: string;
  readonly system?: string;
  /** A type may end in "/*". */
  readonly players?: readonly (InstalledSoftware & { readonly mimeTypes: readonly string[] })[];
}

const PREFERENCES = ["audioDescriptions", "captions", "overdubs", "subtitles"] as const;

const PDF_VERSIONS: Entry<readonly [string, string?]> = {
  key: "P",
  read: (dict): [string, string?] | undefined => {
    const [min, max] = [0, 1].map((index) => dict.getArray("P")?.getName(index));
    return min === undefined ? undefined : max === undefined ? [min] : [min, max];
  },
  write: (range, name): CosValue => {
    const ends = requireList(range, name).filter((end) => end !== undefined);
    if (range[0] && ends.length <= 2 && ends.every((end) => /^\d\.\d$/.test(end)))
      return ends.map((end) => new CosName(end));
    throw invalidArgument(`${name} must be one or two versions, such as ["1.5", "2.0"].`);
  },
};

export function criteria(): Entry<MediaCriteria> {
  const entries: Entries<MediaCriteria> = {
    audioDescriptions: flag("A"),
    captions: flag("C"),
    overdubs: flag("O"),
    subtitles: flag("S"),
    minBandwidth: whole("R"),
    minColorDepth: group("D", "MinBitDepth", { bits: whole("V", 1), monitorType: monitor() }, ["bits"]),
    minScreen: group("Z", "MinScreenSize", { size: size("V"), monitorType: monitor() }, ["size"]),
    viewers: softwareList("V", "viewers"),
    pdfVersions: PDF_VERSIONS,
    languages: textList("L"),
  };
  return group("C", "MediaCriteria", entries);
}

export function checkEnvironment(environment: MediaEnvironment): void {
  const texts = ["pdfVersion", "language", "system"] as const;
  const others = ["bandwidth", "colorDepth", "screenSize", "viewer", "players"];
  checkOptionNames(environment, [...PREFERENCES, ...texts, ...others], "environment");
  for (const name of texts) requireText(environment[name] ?? "", name);
  requireList(environment.screenSize ?? [], "screenSize");
  for (const player of requireList(environment.players ?? [], "players")) {
    for (const type of requireList(player?.mimeTypes, "A player's mimeTypes")) requireText(type, "A MIME type");
  }
}

/** The first criterion that is not met. */
export function unmetCriterion(wanted: MediaCriteria, environment: MediaEnvironment): keyof MediaCriteria | undefined {
  const { bandwidth = Infinity, colorDepth = Infinity, screenSize, viewer, pdfVersion, language } = environment;
  const differs = PREFERENCES.find(
    (name) => (wanted[name] ?? environment[name]) !== (environment[name] ?? wanted[name]),
  );
  if (differs) return differs;
  if (bandwidth < (wanted.minBandwidth ?? 0)) return "minBandwidth";
  if (colorDepth < (wanted.minColorDepth?.bits ?? 0)) return "minColorDepth";
  if (screenSize && wanted.minScreen?.size.some((least, i) => screenSize[i] < least)) return "minScreen";
  if (viewer && wanted.viewers?.length && !isAmong(wanted.viewers, viewer, environment.system)) return "viewers";
  if (pdfVersion && wanted.pdfVersions) {
    const [min, max = pdfVersion] = wanted.pdfVersions;
    const [low, own, high] = [min, pdfVersion, max].map((each) => each.split(".").map(Number));
    if (compareVersions(low, own) > 0 || compareVersions(own, high) > 0) return "pdfVersions";
  }
  const speaks = (tag: string): boolean => `${language}-`.toLowerCase().startsWith(`${tag}-`.toLowerCase());
  return language && wanted.languages?.length && !wanted.languages.some(speaks) ? "languages" : undefined;
}

/** The IDs of the installed players that may play a clip, given the lists of the clip and its rendition (13.2.7.2). */
export function usablePlayers(
  lists: readonly MediaPlayers[],
  mimeType: string | undefined,
  { players = [], system }: MediaEnvironment,
): string[] {
  const type = mimeType?.split(";", 1)[0].trim().toLowerCase();
  const required = lists.flatMap(({ required }) => (required?.length ? [required] : []));
  const usable = players.filter((player) => {
    const isIn = (list: readonly MediaSoftware[] = []): boolean => isAmong(list, player, system);
    if (lists.some(({ forbidden }) => isIn(forbidden))) return false;
    if (required.length > 0) return required.every(isIn);
    const claimed = player.mimeTypes.map((each) => each.toLowerCase());
    const claimsType = type !== undefined && (claimed.includes(type) || claimed.includes(`${type.split("/", 1)[0]}/*`));
    return claimsType || lists.some(({ allowed }) => isIn(allowed));
  });
  return usable.map(({ id }) => id);
}
