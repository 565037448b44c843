// What `add` and `update` take, by subtype. In `update`, undefined takes a property away.
import type { ColorInput } from "../../as/color";
import type { Quad, Rect } from "../../as/geometry";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { PDFileSpec } from "../file/pd-file-spec";
import type { PDImage } from "../image/pd-image";
import type { ActionInput } from "../navigation/pd-action";
import type { DestinationInput } from "../navigation/write-destination";
import type { FontInput } from "../typesetting/resolve-font";
import type { DictOrView } from "../values/ownership";
import type { PDAnnot } from "./pd-annot";

export type Point = readonly [x: number, y: number];

/** ISO 32000-2, table 167. The locks bind viewers, not code. */
export interface AnnotFlags {
  invisible: boolean;
  hidden: boolean;
  print: boolean;
  noZoom: boolean;
  noRotate: boolean;
  noView: boolean;
  readOnly: boolean;
  locked: boolean;
  toggleNoView: boolean;
  lockedContents: boolean;
}

/** Table 168. */
export interface AnnotBorder {
  width: number;
  style: "solid" | "dashed" | "beveled" | "inset" | "underline";
  /** The lengths of dashes and gaps, in turn. */
  dash: readonly number[] | undefined;
}

/** Table 179. */
export type LineEnding =
  | "None"
  | "Square"
  | "Circle"
  | "Diamond"
  | "OpenArrow"
  | "ClosedArrow"
  | "Butt"
  | "ROpenArrow"
  | "RClosedArrow"
  | "Slash";

/** Table 174. The first two belong to the Marked model, and the rest to the Review model. */
export type AnnotState = "Marked" | "Unmarked" | "Accepted" | "Rejected" | "Cancelled" | "Completed" | "None";

export type Alignment = "left" | "center" | "right";

/** Viewers know these names. Others are allowed. */
type OpenSet<Known extends string> = Known | (string & {});
export type NoteIcon = OpenSet<"Note" | "Comment" | "Key" | "Help" | "NewParagraph" | "Paragraph" | "Insert">;
export type AttachmentIcon = OpenSet<"PushPin" | "Paperclip" | "Graph" | "Tag">;
export type SoundIcon = OpenSet<"Speaker" | "Mic">;
export type StampName = OpenSet<
  | "Approved"
  | "AsIs"
  | "Confidential"
  | "Departmental"
  | "Draft"
  | "Experimental"
  | "Expired"
  | "Final"
  | "ForComment"
  | "ForPublicRelease"
  | "NotApproved"
  | "NotForPublicRelease"
  | "Sold"
  | "TopSecret"
>;

export interface CommonAnnotProperties {
  rect?: Rect;
  contents?: string;
  name?: string;
  modified?: Date;
  /** Flags that are left out stay as they are. So do the parts of `border`. */
  flags?: Partial<AnnotFlags>;
  color?: ColorInput;
  border?: Partial<AnnotBorder>;
  /** A PDOCG or a PDOCMD. */
  layer?: DictOrView;
  language?: string;
  /** A form XObject to show instead of a generated one. */
  appearance?: CosStream;
}

export interface PopupOptions {
  rect?: Rect;
  isOpen?: boolean;
}

export interface MarkupProperties extends CommonAnnotProperties {
  author?: string;
  subject?: string;
  created?: Date;
  opacity?: number;
  blendMode?: string;
  richContents?: string;
  intent?: string;
  popup?: PopupOptions | PDAnnot;
  inReplyTo?: PDAnnot;
  replyType?: "reply" | "group";
}

export interface IconProperties<Icon> extends MarkupProperties {
  /** The icon's top left corner, instead of `rect`. */
  point?: Point;
  icon?: Icon;
}

export interface TextMarkupProperties extends MarkupProperties {
  quads?: readonly Quad[];
}

export interface ShapeProperties extends MarkupProperties {
  box?: Rect;
  fillColor?: ColorInput;
  cloudiness?: number;
}

export interface PolygonProperties extends MarkupProperties {
  vertices?: readonly Point[];
  fillColor?: ColorInput;
}

/** The properties of each subtype. The classes' accessors of the same names explain them. */
export interface AnnotProperties {
  Text: IconProperties<NoteIcon> & { isOpen?: boolean; state?: AnnotState };
  FileAttachment: IconProperties<AttachmentIcon> & { file?: PDFileSpec | string };
  Sound: IconProperties<SoundIcon> & { sound?: CosStream };
  Highlight: TextMarkupProperties;
  Underline: TextMarkupProperties;
  Squiggly: TextMarkupProperties;
  StrikeOut: TextMarkupProperties;
  Redact: TextMarkupProperties & {
    fillColor?: ColorInput;
    overlayText?: string;
    repeat?: boolean;
    alignment?: Alignment;
  };
  Caret: MarkupProperties & { box?: Rect; symbol?: "None" | "P" };
  Square: ShapeProperties;
  Circle: ShapeProperties;
  Line: MarkupProperties & {
    points?: readonly [start: Point, end: Point];
    lineEndings?: readonly [start: LineEnding, end: LineEnding];
    fillColor?: ColorInput;
    leaderLength?: number;
    leaderExtension?: number;
    leaderOffset?: number;
    hasCaption?: boolean;
    captionPosition?: "Inline" | "Top";
    captionOffset?: Point;
    /** The caption's. */
    font?: FontInput;
  };
  Polygon: PolygonProperties & { cloudiness?: number };
  PolyLine: PolygonProperties & { lineEndings?: readonly [start: LineEnding, end: LineEnding] };
  Ink: MarkupProperties & { strokes?: readonly (readonly Point[])[] };
  FreeText: MarkupProperties & {
    box?: Rect;
    font?: FontInput;
    fontSize?: number;
    textColor?: ColorInput;
    borderColor?: ColorInput;
    alignment?: Alignment;
    rotation?: number;
    defaultStyle?: string;
    callout?: readonly Point[];
    lineEnding?: LineEnding;
    cloudiness?: number;
  };
  Stamp: MarkupProperties & {
    icon?: StampName;
    /** Shown instead of the name. `rect` shrinks about its middle to the image's proportions. */
    image?: PDImage;
    rotation?: number;
    /** The font that the name is shown in. */
    font?: FontInput;
  };
  Projection: MarkupProperties;
  Link: CommonAnnotProperties & {
    quads?: readonly Quad[];
    destination?: DestinationInput;
    action?: ActionInput;
    highlightMode?: "none" | "invert" | "outline" | "push";
  };
  Popup: CommonAnnotProperties & { isOpen?: boolean };
  Widget: CommonAnnotProperties;
  Screen: CommonAnnotProperties;
  Movie: CommonAnnotProperties;
  RichMedia: CommonAnnotProperties;
  "3D": CommonAnnotProperties;
  PrinterMark: CommonAnnotProperties;
  TrapNet: CommonAnnotProperties;
  Watermark: CommonAnnotProperties;
  Unknown: CommonAnnotProperties;
}

/** Table 171, and "Unknown" for any other. */
export type AnnotSubtype = keyof AnnotProperties;

type Needing<Subtype extends AnnotSubtype, Key extends keyof AnnotProperties[Subtype]> = Key extends unknown
  ? Required<Pick<AnnotProperties[Subtype], Key>>
  : never;

/** What a new annotation of each subtype cannot do without. */
interface Essentials {
  Text: Needing<"Text", "rect" | "point">;
  FileAttachment: Needing<"FileAttachment", "rect" | "point"> & Needing<"FileAttachment", "file">;
  Sound: Needing<"Sound", "rect" | "point"> & Needing<"Sound", "sound">;
  Highlight: Needing<"Highlight", "quads">;
  Underline: Needing<"Underline", "quads">;
  Squiggly: Needing<"Squiggly", "quads">;
  StrikeOut: Needing<"StrikeOut", "quads">;
  Redact: Needing<"Redact", "rect" | "quads">;
  Caret: Needing<"Caret", "rect" | "box">;
  Square: Needing<"Square", "rect" | "box">;
  Circle: Needing<"Circle", "rect" | "box">;
  Line: Needing<"Line", "points">;
  Polygon: Needing<"Polygon", "vertices">;
  PolyLine: Needing<"PolyLine", "vertices">;
  Ink: Needing<"Ink", "strokes">;
  FreeText: Needing<"FreeText", "rect" | "box">;
  Stamp: Needing<"Stamp", "rect">;
  Link: Needing<"Link", "rect" | "quads">;
}

/** The subtypes that `add` makes. */
export type NewAnnotSubtype = keyof Essentials;

export type AnnotOptions<Subtype extends NewAnnotSubtype = NewAnnotSubtype> = {
  [Each in Subtype]: { subtype: Each } & AnnotProperties[Each] & Essentials[Each];
}[Subtype];
