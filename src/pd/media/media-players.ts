// Software identifiers and lists of players (ISO 32000-2, 13.2.7).
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, requireList } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { ascii, type Entries, type Entry, flag, group, readEntries, textList, writeEntries } from "./entries";

/** A program, in a range of its versions. */
export interface MediaSoftware {
  /** Such as "vnd.adobe.swname:AAPL_QuickTime". */
  readonly id: string;
  /** Such as [7, 1]. */
  readonly minVersion?: readonly number[];
  readonly maxVersion?: readonly number[];
  /** Both ends are in the range unless these are false. */
  readonly includesMin?: boolean;
  readonly includesMax?: boolean;
  /** The operating systems that are meant. All, by default. */
  readonly systems?: readonly string[];
}

export interface MediaPlayers {
  /** If there are any, one of them must play the clip. */
  readonly required?: readonly MediaSoftware[];
  /** May play the clip even if they do not claim its type. */
  readonly allowed?: readonly MediaSoftware[];
  readonly forbidden?: readonly MediaSoftware[];
}

/** A program as it is installed. */
export interface InstalledSoftware {
  readonly id: string;
  readonly version?: readonly number[];
}

function version(key: string): Entry<readonly number[]> {
  return {
    key,
    read: (dict): number[] | undefined => dict.getNumbers(key),
    write: (parts, name): CosValue =>
      Array.from(requireList(parts, name), (part) => integerIn(part, 0, 2 ** 31 - 1, name)),
  };
}

function softwareEntries(): Entries<MediaSoftware> {
  return {
    id: ascii("U"),
    minVersion: version("L"),
    maxVersion: version("H"),
    includesMin: flag("LI"),
    includesMax: flag("HI"),
    systems: textList("OS"),
  };
}

function readSoftware(dict: CosDict | undefined): MediaSoftware[] {
  const { id, ...rest } = readEntries(softwareEntries(), dict);
  return id === undefined ? [] : [{ id, ...rest }];
}

function writeSoftware(software: MediaSoftware): CosValue {
  const entries = softwareEntries();
  checkOptionNames(software, Object.keys(entries), "software");
  if (software.id === undefined) throw invalidArgument('Software needs an id, such as "vnd.adobe.swname:ADBE_MCI".');
  return { Type: new CosName("SoftwareIdentifier"), ...writeEntries(entries, software) };
}

/** A list of players wraps each identifier in a dictionary of its own. */
export function softwareList(key: string, holds: "viewers" | "players"): Entry<readonly MediaSoftware[]> {
  const unwrap = (item: CosDict): CosDict | undefined => (holds === "players" ? item.getDict("PID") : item);
  const wrap = (PID: CosValue): CosValue => (holds === "players" ? { Type: new CosName("MediaPlayerInfo"), PID } : PID);
  return {
    key,
    read: (dict): MediaSoftware[] | undefined => {
      const list = dict.getArray(key);
      return list && [...list].flatMap((item) => (item.type === "dict" ? readSoftware(unwrap(item)) : []));
    },
    write: (list, name): CosValue => Array.from(requireList(list, name), writeSoftware).map(wrap),
  };
}

export function players(): Entry<MediaPlayers> {
  return group<MediaPlayers>("PL", "MediaPlayers", {
    required: softwareList("MU", "players"),
    allowed: softwareList("A", "players"),
    forbidden: softwareList("NU", "players"),
  });
}

/** The shorter version counts as padded with zeros. */
export function compareVersions(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    if ((a[i] ?? 0) !== (b[i] ?? 0)) return (a[i] ?? 0) - (b[i] ?? 0);
  }
  return 0;
}

/** A version or a system that is not known matches. */
export function isAmong(list: readonly MediaSoftware[], installed: InstalledSoftware, system?: string): boolean {
  const { version } = installed;
  return list.some(
    ({ id, minVersion = [0], maxVersion = [], includesMin = true, includesMax = true, systems = [] }) => {
      if (id !== installed.id || (system !== undefined && systems.length > 0 && !systems.includes(system)))
        return false;
      if (!version) return true;
      const above = compareVersions(version, minVersion);
      const below = maxVersion.length === 0 ? 1 : compareVersions(maxVersion, version);
      return (above > 0 || (above === 0 && includesMin)) && (below > 0 || (below === 0 && includesMax));
    },
  );
}
