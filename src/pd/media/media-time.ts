// Offsets and durations (ISO 32000-2, 13.2.5 and 13.2.6).
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, numberIn, requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import type { CosEntries, CosValue } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import type { Entry } from "./entries";

/** A place in a clip. A time is in seconds, and a number alone is a time. */
export type MediaOffset = number | { readonly time: number } | { readonly frame: number } | { readonly marker: string };

function timespan(seconds: number, name: string): CosEntries {
  return { Type: new CosName("Timespan"), S: new CosName("S"), V: numberIn(seconds, 0, Infinity, name) };
}

function secondsIn(dict: CosDict): number | undefined {
  const seconds = dict.getDict("T")?.getNumber("V");
  return seconds !== undefined && seconds >= 0 ? seconds : undefined;
}

function readOffset(dict: CosDict | undefined): MediaOffset | undefined {
  const kind = dict?.getName("S");
  const [time, frame, marker] = [dict && secondsIn(dict), dict?.getNumber("F"), dict?.getText("M")];
  if (kind === "T" && time !== undefined) return { time };
  if (kind === "F" && frame !== undefined && frame >= 0) return { frame };
  return kind === "M" && marker !== undefined ? { marker } : undefined;
}

function writeOffset(given: MediaOffset, name: string): CosValue {
  const place = typeof given === "number" ? { time: given } : given;
  checkOptionNames(place, ["time", "frame", "marker"], name);
  if (Object.keys(place).length !== 1) {
    throw invalidArgument(`${name} takes one of time, frame and marker. To count from a marker, nest two sections.`);
  }
  const Type = new CosName("MediaOffset");
  if ("time" in place) return { Type, S: new CosName("T"), T: timespan(place.time, name) };
  if ("frame" in place) return { Type, S: new CosName("F"), F: integerIn(place.frame, 0, 2 ** 31 - 1, "frame") };
  return { Type, S: new CosName("M"), M: requireText(place.marker, "marker") };
}

export function offset(key: string): Entry<MediaOffset> {
  return { key, read: (dict): MediaOffset | undefined => readOffset(dict.getDict(key)), write: writeOffset };
}

/** Seconds, Infinity, or "intrinsic" for the clip's own length. */
export function duration(key: string): Entry<number | "intrinsic"> {
  return {
    key,
    read: (parent): number | "intrinsic" | undefined => {
      const dict = parent.getDict(key);
      const kind = dict?.getName("S");
      if (dict && kind === "T") return secondsIn(dict);
      return kind === "F" ? Infinity : kind === "I" ? "intrinsic" : undefined;
    },
    write: (value, name): CosValue => {
      const Type = new CosName("MediaDuration");
      if (value === "intrinsic" || value === Infinity) return { Type, S: new CosName(value === Infinity ? "F" : "I") };
      return { Type, S: new CosName("T"), T: timespan(value, name) };
    },
  };
}
