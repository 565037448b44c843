// Play parameters and screen parameters (ISO 32000-2, 13.2.5 and 13.2.6), under the names of Acrobat's JavaScript.
import type { ColorInput } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { checkOptionNames } from "../../as/options";
import { wrongValue } from "../../as/wording";
import type { CosDict } from "../../cos/objects/containers";
import type { CosValue } from "../../cos/objects/cos-object";
import { opaqueRgb, readRgb } from "../values/colors";
import { readDemands, writeDemands } from "./demands";
import {
  choice,
  type Entries,
  type Entry,
  flag,
  fraction,
  group,
  type MediaText,
  multilingual,
  readEntries,
  size,
  whole,
  writeEntries,
} from "./entries";
import { duration } from "./media-time";

const LAYOUTS = ["meet", "slice", "fill", "scroll", "hidden", "standard"] as const;
const WINDOW_TYPES = ["floating", "fullScreen", "hidden", "docked"] as const;
const MONITORS = ["document", "nonDocument", "primary", "bestColor", "largest", "tallest", "widest"] as const;
const OVER = ["pageWindow", "appWindow", "desktop", "monitor"] as const;
const OFF_SCREEN = ["allow", "forceOnScreen", "cancel"] as const;
const RESIZING = ["no", "keepRatio", "yes"] as const;
const ALIGNMENTS = [
  "topLeft",
  "top",
  "topRight",
  "left",
  "center",
  "right",
  "bottomLeft",
  "bottom",
  "bottomRight",
] as const;

export type MonitorType = (typeof MONITORS)[number];

export interface FloatingWindow {
  /** In pixels. */
  readonly size: readonly [width: number, height: number];
  readonly over?: (typeof OVER)[number];
  readonly position?: (typeof ALIGNMENTS)[number];
  readonly ifOffScreen?: (typeof OFF_SCREEN)[number];
  readonly hasTitle?: boolean;
  readonly hasClose?: boolean;
  readonly canResize?: (typeof RESIZING)[number];
  readonly title?: MediaText;
}

/** How a rendition is played and shown. */
export interface MediaSettings {
  readonly autoPlay?: boolean;
  /** 100 is the recorded volume. */
  readonly volume?: number;
  readonly showUI?: boolean;
  /** How the picture is fitted to its place. */
  readonly layout?: (typeof LAYOUTS)[number];
  /** In seconds. Infinity keeps the player open, and "intrinsic" is the clip's own length. */
  readonly duration?: number | "intrinsic";
  /** How many times it plays: may be a fraction, or Infinity. */
  readonly repeat?: number;
  /** "docked" plays in the screen annotation. */
  readonly windowType?: (typeof WINDOW_TYPES)[number];
  /** It is read back as red, green and blue from 0 to 1. */
  readonly backgroundColor?: ColorInput;
  readonly backgroundOpacity?: number;
  readonly monitorType?: MonitorType;
  readonly floating?: FloatingWindow;
}

type PlayName = "autoPlay" | "volume" | "showUI" | "layout" | "duration" | "repeat";

export const DEFAULT_SETTINGS = {
  autoPlay: true,
  volume: 100,
  showUI: false,
  layout: "standard",
  duration: "intrinsic",
  repeat: 1,
  windowType: "docked",
  backgroundOpacity: 1,
  monitorType: "document",
} as const satisfies MediaSettings;

export function monitor(): Entry<MonitorType> {
  return choice("M", MONITORS);
}

/** PDF writes "for ever" as 0. */
const REPEAT: Entry<number> = {
  key: "RC",
  read: (dict): number | undefined => {
    const count = dict.getNumber("RC");
    return count === undefined || count < 0 ? undefined : count || Infinity;
  },
  write: (count): number => {
    if (typeof count === "number" && count > 0) return count === Infinity ? 0 : count;
    throw wrongValue("repeat must be a positive number or Infinity", count);
  },
};

function playEntries(): Entries<Pick<MediaSettings, PlayName>> {
  return {
    autoPlay: flag("A"),
    volume: whole("V", 0, 100),
    showUI: flag("C"),
    layout: choice("F", LAYOUTS),
    duration: duration("D"),
    repeat: REPEAT,
  };
}

function screenEntries(): Entries<Omit<MediaSettings, PlayName>> {
  const window: Entries<FloatingWindow> = {
    size: size("D"),
    over: choice("RT", OVER),
    position: choice("P", ALIGNMENTS),
    ifOffScreen: choice("O", OFF_SCREEN),
    hasTitle: flag("T"),
    hasClose: flag("UC"),
    canResize: choice("R", RESIZING),
    title: multilingual("TT"),
  };
  return {
    windowType: choice("W", WINDOW_TYPES),
    backgroundColor: {
      key: "B",
      read: (dict): number[] | undefined => readRgb(dict, "B"),
      write: (color, name): CosValue => opaqueRgb(color, name),
    },
    backgroundOpacity: fraction("O"),
    monitorType: monitor(),
    floating: group("F", "FWParams", window, ["size"]),
  };
}

export function readSettings(rendition: CosDict, key?: "MH" | "BE"): MediaSettings {
  const [play, screen] = [rendition.getDict("P"), rendition.getDict("SP")];
  if (!key) return { ...readDemands(playEntries(), play), ...readDemands(screenEntries(), screen) };
  return { ...readEntries(playEntries(), play?.getDict(key)), ...readEntries(screenEntries(), screen?.getDict(key)) };
}

export function writeSettings(rendition: CosDict, key: "MH" | "BE", changes: MediaSettings): void {
  const [play, screen] = [playEntries(), screenEntries()];
  checkOptionNames(changes, Object.keys({ ...play, ...screen }), "media");
  const [P, SP] = [writeEntries(play, changes), writeEntries(screen, changes)];
  const { windowType, floating } = { ...readSettings(rendition), ...changes };
  if (windowType === "floating" && !floating && ("windowType" in changes || "floating" in changes)) {
    throw invalidArgument("A floating window needs floating: { size: [width, height] }.");
  }
  writeDemands(rendition, ["P"], key, P);
  writeDemands(rendition, ["SP"], key, SP);
}
