import { invalidArgument } from "../../../as/errors";
import type { Quad } from "../../../as/geometry";
import { normalizeDegrees } from "../../../as/geometry";
import { oneOf, requireBoolean, requireList, requireText } from "../../../as/options";
import type { CosStream } from "../../../cos/objects/cos-stream";
import { CosName } from "../../../cos/objects/scalars";
import type { PDFileSpec } from "../../file/pd-file-spec";
import { targetEntries } from "../../navigation/target";
import { fileEntry } from "../../navigation/write-action";
import { type FontInput, resolveFont } from "../../typesetting/resolve-font";
import { choice, pdfName, real, reals } from "../../values/checks";
import { colorComponents } from "../../values/colors";
import { ownStream } from "../../values/ownership";
import type { Alignment, AnnotState, AnnotSubtype, LineEnding, Point } from "../annot-properties";
import { commonWriters, markupWriters } from "./common-writers";
import { type Draft, drawn, entry, type Writer, type Writers } from "./draft";
import { restyle, STYLE_WRITERS } from "./free-text-style";
import { toCoordinates, toQuadPoints, writeBox, writePoint } from "./placement";
import { writeStampImage, writeStampName } from "./stamp";

// biome-ignore format: one list
export const LINE_ENDINGS: readonly LineEnding[] =
  ["None", "Square", "Circle", "Diamond", "OpenArrow", "ClosedArrow", "Butt", "ROpenArrow", "RClosedArrow", "Slash"];
/** In the order of their /Q. */
export const ALIGNMENTS: readonly Alignment[] = ["left", "center", "right"];
export const STATES: readonly AnnotState[] = [
  "Marked",
  "Unmarked",
  "Accepted",
  "Rejected",
  "Cancelled",
  "Completed",
  "None",
];
/** /H has their initials (ISO 32000-2, table 176). */
export const HIGHLIGHT_MODES = ["none", "invert", "outline", "push"] as const;

export function modelOf(state: AnnotState): "Marked" | "Review" {
  return state === "Marked" || state === "Unmarked" ? "Marked" : "Review";
}

function ending(value: LineEnding, name: string): CosName {
  return new CosName(oneOf(value, LINE_ENDINGS, name));
}

function length(value: number, name: string): number {
  return real(value, name, 0);
}

function quadding(alignment: Alignment, name: string): number {
  return ALIGNMENTS.indexOf(oneOf(alignment, ALIGNMENTS, name));
}

function writeState(draft: Draft, state: AnnotState | undefined, name: string): void {
  draft.set({ State: state, StateModel: state === undefined ? null : modelOf(oneOf(state, STATES, name)) });
}

function writeCallout(draft: Draft, points: readonly Point[] | undefined, name: string): void {
  draft.set({ CL: points === undefined ? null : toCoordinates(points, name, 2, 3) });
  if (points) draft.dict.setName("IT", "FreeTextCallout");
  else if (draft.dict.getName("IT") === "FreeTextCallout") draft.dict.delete("IT");
}

function writeOverlayText(draft: Draft, overlay: string | undefined, name: string): void {
  draft.set({ OverlayText: overlay === undefined ? null : requireText(overlay, name) });
  if (overlay !== undefined && !draft.dict.has("DA")) draft.set({ DA: "/Helv 10 Tf 1 0 0 rg" });
}

function writeTarget(draft: Draft): void {
  const given = ["destination", "action"].filter((key) => key in draft.changes);
  const target = Object.fromEntries(given.map((key) => [key, draft.changes[key]]));
  draft.set(targetEntries(draft.doc, target, draft.dict));
}

function vertices(least: number): Writer {
  return drawn((draft, points: readonly Point[], name) =>
    draft.set({ Vertices: toCoordinates(points, name, least), Path: null }),
  );
}

function writersBySubtype(): Record<AnnotSubtype, Writers> {
  const common = commonWriters();
  const markup = markupWriters();
  const box = drawn(writeBox);
  const fillColor = drawn(entry("IC", colorComponents));
  const optionalQuads = drawn(entry("QuadPoints", toQuadPoints));
  const cloudiness = drawn(
    entry("BE", (intensity: number, name) =>
      real(intensity, name, 0, 2) ? { S: new CosName("C"), I: intensity } : null,
    ),
  );
  const lineEndings = drawn(
    entry("LE", (endings: readonly LineEnding[], name) => {
      if (requireList(endings, name).length !== 2) throw invalidArgument(`${name} is [start, end].`);
      return requireList(endings, name).map((each) => ending(each, `Each of ${name}`));
    }),
  );
  const rotation = drawn(
    entry("Rotate", (degrees: number, name) => {
      if (real(degrees, name) % 90 !== 0) throw invalidArgument(`${name} must be a multiple of 90, not ${degrees}.`);
      return normalizeDegrees(degrees) || null;
    }),
  );
  const font = drawn((draft, given: FontInput | undefined) => {
    draft.font = given === undefined ? undefined : resolveFont(given);
  });

  const icon: Writers = { ...markup, point: writePoint, icon: drawn(entry("Name", pdfName)) };
  const shape: Writers = { ...markup, box, fillColor, cloudiness };
  const textMarkup: Writers = {
    ...markup,
    quads: drawn((draft, quads: readonly Quad[], name) => draft.set({ QuadPoints: toQuadPoints(quads, name) })),
  };

  return {
    Text: { ...icon, isOpen: entry("Open", requireBoolean), state: writeState },
    FileAttachment: {
      ...icon,
      file: (draft, file: PDFileSpec | string) => draft.set({ FS: fileEntry(draft.doc, file) }),
    },
    Sound: {
      ...icon,
      sound: (draft, sound: CosStream, name) => draft.set({ Sound: ownStream(draft.doc, sound, name) }),
    },
    Highlight: textMarkup,
    Underline: textMarkup,
    Squiggly: textMarkup,
    StrikeOut: textMarkup,
    Redact: {
      ...markup,
      quads: optionalQuads,
      fillColor: entry("IC", colorComponents),
      overlayText: writeOverlayText,
      repeat: entry("Repeat", requireBoolean),
      alignment: entry("Q", quadding),
    },
    Caret: { ...markup, box, symbol: entry("Sy", (symbol: string, name) => choice(symbol, ["None", "P"], name)) },
    Square: shape,
    Circle: shape,
    Line: {
      ...markup,
      points: drawn((draft, points: readonly Point[], name) => draft.set({ L: toCoordinates(points, name, 2, 2) })),
      lineEndings,
      fillColor,
      leaderLength: drawn(entry("LL", (value: number, name) => real(value, name))),
      leaderExtension: drawn(entry("LLE", length)),
      leaderOffset: drawn(entry("LLO", length)),
      hasCaption: drawn(entry("Cap", requireBoolean)),
      captionPosition: drawn(entry("CP", (position: string, name) => choice(position, ["Inline", "Top"], name))),
      captionOffset: drawn(entry("CO", (offset: Point, name) => reals(offset, 2, name))),
      font,
    },
    Polygon: { ...markup, vertices: vertices(3), fillColor, cloudiness },
    PolyLine: { ...markup, vertices: vertices(2), fillColor, lineEndings },
    Ink: {
      ...markup,
      strokes: drawn((draft, strokes: readonly Point[][], name) =>
        draft.set({
          InkList: requireList(strokes, name, 1).map((stroke) => toCoordinates(stroke, "a stroke", 1)),
          Path: null,
        }),
      ),
    },
    FreeText: {
      ...markup,
      box,
      ...STYLE_WRITERS,
      alignment: (draft, value: Alignment = "left", name) => restyle(draft, { quadding: quadding(value, name) }),
      rotation,
      defaultStyle: drawn(entry("DS", requireText)),
      callout: drawn(writeCallout),
      lineEnding: drawn(entry("LE", ending)),
      cloudiness,
    },
    Stamp: { ...markup, rotation, icon: drawn(writeStampName), image: drawn(writeStampImage), font },
    Projection: markup,
    Link: {
      ...common,
      quads: optionalQuads,
      destination: writeTarget,
      action: writeTarget,
      highlightMode: entry(
        "H",
        (mode: string, name) => new CosName(oneOf(mode, HIGHLIGHT_MODES, name)[0].toUpperCase()),
      ),
    },
    Popup: { ...common, isOpen: entry("Open", requireBoolean) },
    Widget: common,
    Screen: common,
    Movie: common,
    RichMedia: common,
    "3D": common,
    PrinterMark: common,
    TrapNet: common,
    Watermark: common,
    Unknown: common,
  };
}

/** The properties that each subtype takes (12.5.6). */
export const WRITERS = /* @__PURE__ */ writersBySubtype();
