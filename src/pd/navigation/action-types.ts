import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDFileSpec } from "../file/pd-file-spec";
import type { DictOrView } from "../values/ownership";
import type { PDDestination } from "./pd-destination";
import type { DestinationInput, RemoteDestinationInput } from "./write-destination";

/** One step from a document towards the embedded one that a GoToE action opens (ISO 32000-2, table 205). */
export interface EmbeddedTarget {
  relation: "parent" | "child";
  /** A child's name among the attachments. */
  name?: string | undefined;
  /** For a child in a file attachment annotation: its page's index, or the name of a destination on that page. */
  page?: number | string | undefined;
  /** That annotation's index or name. */
  annotation?: number | string | undefined;
}

/** @internal Table 240, from the lowest bit. */
export const SUBMIT_FLAGS: readonly (keyof SubmitFlags | undefined)[] = [
  "exclude",
  "includeNoValueFields",
  "html",
  "getMethod",
  "submitCoordinates",
  "xfdf",
  "includeAppendSaves",
  "includeAnnotations",
  "pdf",
  "canonicalFormat",
  "excludeNonUserAnnotations",
  "excludeFKey",
  undefined,
  "embedForm",
];

/** What a SubmitForm action sends (table 240). Without `html`, `xfdf` or `pdf`, the format is FDF. */
export interface SubmitFlags {
  /** Whether `fields` are the ones to leave out. */
  exclude?: boolean;
  includeNoValueFields?: boolean;
  html?: boolean;
  getMethod?: boolean;
  submitCoordinates?: boolean;
  xfdf?: boolean;
  includeAppendSaves?: boolean;
  includeAnnotations?: boolean;
  pdf?: boolean;
  canonicalFormat?: boolean;
  excludeNonUserAnnotations?: boolean;
  excludeFKey?: boolean;
  embedForm?: boolean;
}

/** Table 164. */
export type TransitionStyle =
  "Split" | "Blinds" | "Box" | "Wipe" | "Dissolve" | "Glitter" | "R" | "Fly" | "Push" | "Cover" | "Uncover" | "Fade";

/** What differs between an action that is given and one that is read. */
interface Parts {
  object: unknown;
  file: unknown;
  destination: unknown;
  remote: unknown;
  /** What a required entry can be instead. */
  missing: unknown;
}

/** The data of each type of action (12.6.4 and 12.7.6). */
interface ActionTable<P extends Parts> {
  GoTo: { destination: P["destination"] | P["missing"] };
  GoToR: { file: P["file"] | P["missing"]; destination: P["remote"] | P["missing"]; newWindow?: boolean };
  GoToE: {
    /** The document that `target` starts from, if it is not this one. */
    file?: P["file"];
    destination: P["remote"] | P["missing"];
    target?: readonly EmbeddedTarget[];
    newWindow?: boolean;
  };
  GoToDp: { part: P["object"] | P["missing"] };
  Launch: {
    file?: P["file"];
    newWindow?: boolean;
    windows?: { file: string; directory?: string; operation?: string; parameters?: string };
  };
  /** An article thread is given by its dictionary, index or title, and a bead by its dictionary or index. */
  Thread: { file?: P["file"]; thread: P["object"] | number | string | P["missing"]; bead?: P["object"] | number };
  URI: { uri: string; isMap?: boolean };
  Sound: { sound: CosStream | P["missing"]; volume?: number; synchronous?: boolean; repeat?: boolean; mix?: boolean };
  Movie: { annotation?: P["object"]; title?: string; operation?: "Play" | "Stop" | "Pause" | "Resume" };
  /** The targets are annotations, or the full names of fields. `hide: false` shows them. */
  Hide: { targets: readonly (P["object"] | string)[]; hide?: boolean };
  /** The standard names are NextPage, PrevPage, FirstPage and LastPage. */
  Named: { name: string };
  /** Without `fields`, all are sent. */
  SubmitForm: { url: string; fields?: readonly (P["object"] | string)[]; flags?: SubmitFlags; charset?: string };
  ResetForm: { fields?: readonly (P["object"] | string)[]; exclude?: boolean };
  ImportData: { file: P["file"] | P["missing"] };
  SetOCGState: {
    changes: readonly { state: "ON" | "OFF" | "Toggle"; layers: readonly P["object"][] }[];
    preserveRadioGroups?: boolean;
  };
  Rendition: {
    operation?: "play" | "stop" | "pause" | "resume" | "playOrResume";
    rendition?: P["object"];
    annotation?: P["object"];
    script?: string;
  };
  Trans: {
    style?: TransitionStyle;
    /** In seconds. */
    duration?: number;
    dimension?: "H" | "V";
    motion?: "I" | "O";
    direction?: 0 | 90 | 180 | 270 | 315 | "None";
    scale?: number;
    isOpaque?: boolean;
  };
  GoTo3DView: {
    annotation: P["object"] | P["missing"];
    /** A view's dictionary, index or internal name, or one relative to the present view. */
    view: P["object"] | number | string | { relative: "F" | "L" | "N" | "P" | "D" } | P["missing"];
  };
  JavaScript: { script: string };
  RichMediaExecute: {
    annotation: P["object"] | P["missing"];
    instance?: P["object"];
    command: string;
    args?: readonly (string | number | boolean)[];
  };
}

/** The data of each type of action, as it is given. A string for a file is its path. */
export type GivenActions = ActionTable<{
  object: DictOrView;
  file: PDFileSpec | string;
  destination: DestinationInput;
  remote: RemoteDestinationInput;
  missing: never;
}>;

/** The same as it is read. */
export type ReadActions = ActionTable<{
  object: CosDict;
  file: PDFileSpec;
  destination: PDDestination;
  remote: PDDestination;
  missing: undefined;
}>;

export type ActionType = keyof ReadActions;

/** What an action says, narrowed by its `type`. */
export type ActionData = { [Type in ActionType]: { type: Type } & ReadActions[Type] }[ActionType] | { type: "Unknown" };

/** @internal In the order of their /OP (table 218). */
export const RENDITION_OPERATIONS = ["play", "stop", "pause", "resume", "playOrResume"] as const;
/** @internal */
export const MOVIE_OPERATIONS = ["Play", "Stop", "Pause", "Resume"] as const;
/** @internal */
export const LAYER_STATES = ["ON", "OFF", "Toggle"] as const;
/** @internal */
export const RELATIVE_VIEWS = ["F", "L", "N", "P", "D"] as const;
/** @internal */
export const TRANSITION_DIRECTIONS = [0, 90, 180, 270, 315, "None"] as const;
/** @internal */
// biome-ignore format: one list
export const TRANSITION_STYLES: readonly TransitionStyle[] =
  ["Split", "Blinds", "Box", "Wipe", "Dissolve", "Glitter", "R", "Fly", "Push", "Cover", "Uncover", "Fade"];
