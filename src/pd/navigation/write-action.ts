import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn, oneOf, requireBoolean, requireList, requireText } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import type { CosEntries, CosValue } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import { toStoredPath } from "../file/file-path";
import { ownFile, type PDFileSpec } from "../file/pd-file-spec";
import { choice, optional, pdfName, real } from "../values/checks";
import { writeFlags } from "../values/flags";
import { type DictOrView, ownStream, placeable, referable } from "../values/ownership";
import {
  type ActionType,
  type EmbeddedTarget,
  type GivenActions,
  LAYER_STATES,
  MOVIE_OPERATIONS,
  RELATIVE_VIEWS,
  RENDITION_OPERATIONS,
  SUBMIT_FLAGS,
  TRANSITION_DIRECTIONS,
  TRANSITION_STYLES,
} from "./action-types";
import { destinationEntries, remoteDestinationEntries } from "./write-destination";

interface ActionWriter<Options> {
  readonly keys: readonly (keyof Options)[];
  entries(options: Options, doc: PDDoc): CosEntries;
}

/** Well within the nesting that a reader accepts. */
const MAX_TARGET_STEPS = 64;

/** A URI is 7-bit ASCII, so anything else is percent-encoded as UTF-8 (RFC 3987, 3.1). */
export function asciiUri(uri: string, name: string): string {
  if (requireText(uri, name) === "" || /\p{Surrogate}/u.test(uri)) throw invalidArgument(`${name} must be a URI.`);
  return uri.replace(/[^!-~]/gu, encodeURIComponent);
}

export function fileEntry(doc: PDDoc, file: PDFileSpec | string): CosValue {
  if (typeof file === "string") {
    const path = toStoredPath(file, {});
    return { Type: new CosName("Filespec"), F: path, UF: path };
  }
  const { cos } = ownFile(doc, file);
  return cos instanceof CosDict ? placeable(doc, cos, "file") : new CosString(cos.bytes);
}

function index(value: number, name: string): number {
  return integerIn(value, 0, 2 ** 31 - 1, name);
}

function indexOrText(value: number | string, name: string): number | string {
  return typeof value === "string" ? value : index(value, name);
}

function references(doc: PDDoc, items: readonly (DictOrView | string)[], name: string): CosValue[] {
  return requireList(items, name).map((item) =>
    typeof item === "string" ? item : referable(doc, item, `Each of ${name}`),
  );
}

function requireEither(first: unknown, second: unknown, message: string): void {
  if (first === undefined && second === undefined) throw invalidArgument(message);
}

function targetEntry(steps: readonly EmbeddedTarget[]): CosEntries | undefined {
  integerIn(requireList(steps, "target").length, 0, MAX_TARGET_STEPS, "The length of target");
  return requireList(steps, "target").reduceRight((T: CosEntries | undefined, step) => {
    checkOptionNames(step, ["relation", "name", "page", "annotation"], "target");
    const isChild = oneOf(step.relation, ["parent", "child"], "relation") === "child";
    if (isChild && step.name === undefined && (step.page === undefined || step.annotation === undefined)) {
      throw invalidArgument("A child target needs a name, or a page and an annotation.");
    }
    const [P, A] = [optional(indexOrText, step.page, "page"), optional(indexOrText, step.annotation, "annotation")];
    return { R: new CosName(isChild ? "C" : "P"), N: optional(requireText, step.name, "name"), P, A, T };
  }, undefined);
}

function windowsEntry(windows: NonNullable<GivenActions["Launch"]["windows"]>): CosEntries {
  checkOptionNames(windows, ["file", "directory", "operation", "parameters"], "windows");
  return {
    F: requireText(windows.file, "windows.file"),
    D: optional(requireText, windows.directory, "windows.directory"),
    O: optional(requireText, windows.operation, "windows.operation"),
    P: optional(requireText, windows.parameters, "windows.parameters"),
  };
}

function renditionEntries(options: GivenActions["Rendition"], doc: PDDoc): CosEntries {
  const { operation, rendition, annotation, script } = options;
  requireEither(operation, script, "A Rendition action needs an operation or a script.");
  const OP = operation && RENDITION_OPERATIONS.indexOf(oneOf(operation, RENDITION_OPERATIONS, "operation"));
  const needsRendition = operation === "play" || operation === "playOrResume";
  return {
    OP,
    R: rendition || needsRendition ? placeable(doc, rendition as DictOrView, "rendition") : undefined,
    AN: annotation || operation ? referable(doc, annotation as DictOrView, "annotation") : undefined,
    JS: optional(requireText, script, "script"),
  };
}

function transitionEntry(options: GivenActions["Trans"]): CosEntries {
  const { style, duration, dimension, motion, direction, scale, isOpaque } = options;
  if (direction !== undefined) oneOf(direction, TRANSITION_DIRECTIONS, "direction");
  return {
    S: choice(style, TRANSITION_STYLES, "style"),
    D: duration === undefined ? undefined : real(duration, "duration", 0),
    Dm: choice(dimension, ["H", "V"], "dimension"),
    M: choice(motion, ["I", "O"], "motion"),
    Di: direction === "None" ? new CosName(direction) : direction,
    SS: optional(real, scale, "scale"),
    B: optional(requireBoolean, isOpaque, "isOpaque"),
  };
}

function viewEntry(doc: PDDoc, view: GivenActions["GoTo3DView"]["view"]): CosValue {
  if (typeof view !== "object" || view === null) return indexOrText(view, "view");
  return "relative" in view ? choice(view.relative, RELATIVE_VIEWS, "relative") : placeable(doc, view, "view");
}

/** They check what a caller gave, and change nothing in the document. */
export const ACTION_WRITERS: { readonly [Type in ActionType]: ActionWriter<GivenActions[Type]> } = {
  GoTo: { keys: ["destination"], entries: ({ destination }, doc) => destinationEntries(doc, destination) },
  GoToR: {
    keys: ["file", "destination", "newWindow"],
    entries: ({ file, destination, newWindow }, doc) => ({
      F: fileEntry(doc, file),
      ...remoteDestinationEntries(destination),
      NewWindow: optional(requireBoolean, newWindow, "newWindow"),
    }),
  },
  GoToE: {
    keys: ["file", "destination", "target", "newWindow"],
    entries: ({ file, destination, target = [], newWindow }, doc) => {
      const T = targetEntry(target);
      requireEither(file, T, "A GoToE action needs a file or a target.");
      const F = file === undefined ? undefined : fileEntry(doc, file);
      return {
        F,
        D: remoteDestinationEntries(destination).D,
        T,
        NewWindow: optional(requireBoolean, newWindow, "newWindow"),
      };
    },
  },
  GoToDp: { keys: ["part"], entries: ({ part }, doc) => ({ Dp: referable(doc, part, "part") }) },
  Launch: {
    keys: ["file", "newWindow", "windows"],
    entries: ({ file, newWindow, windows }, doc) => {
      requireEither(file, windows, "A Launch action needs a file.");
      return {
        F: file === undefined ? undefined : fileEntry(doc, file),
        Win: optional(windowsEntry, windows, "windows"),
        NewWindow: optional(requireBoolean, newWindow, "newWindow"),
      };
    },
  },
  Thread: {
    keys: ["file", "thread", "bead"],
    entries: ({ file, thread, bead }, doc) => ({
      F: file === undefined ? undefined : fileEntry(doc, file),
      D: typeof thread === "object" ? referable(doc, thread, "thread") : indexOrText(thread, "thread"),
      B: typeof bead === "object" ? referable(doc, bead, "bead") : optional(index, bead, "bead"),
    }),
  },
  URI: {
    keys: ["uri", "isMap"],
    entries: ({ uri, isMap }) => ({ URI: asciiUri(uri, "uri"), IsMap: optional(requireBoolean, isMap, "isMap") }),
  },
  Sound: {
    keys: ["sound", "volume", "synchronous", "repeat", "mix"],
    entries: ({ sound, volume, synchronous, repeat, mix }, doc) => ({
      Sound: ownStream(doc, sound, "sound"),
      Volume: volume === undefined ? undefined : real(volume, "volume", -1, 1),
      Synchronous: optional(requireBoolean, synchronous, "synchronous"),
      Repeat: optional(requireBoolean, repeat, "repeat"),
      Mix: optional(requireBoolean, mix, "mix"),
    }),
  },
  Movie: {
    keys: ["annotation", "title", "operation"],
    entries: ({ annotation, title, operation }, doc) => {
      if ((annotation === undefined) === (title === undefined)) {
        throw invalidArgument("A Movie action needs either an annotation or a title.");
      }
      return {
        Annotation: annotation === undefined ? undefined : referable(doc, annotation, "annotation"),
        T: optional(requireText, title, "title"),
        Operation: choice(operation, MOVIE_OPERATIONS, "operation"),
      };
    },
  },
  Hide: {
    keys: ["targets", "hide"],
    entries: ({ targets, hide }, doc) => ({
      T: references(doc, targets, "targets"),
      H: optional(requireBoolean, hide, "hide"),
    }),
  },
  Named: { keys: ["name"], entries: ({ name }) => ({ N: pdfName(name, "name") }) },
  SubmitForm: {
    keys: ["url", "fields", "flags", "charset"],
    entries: ({ url, fields, flags = {}, charset }, doc) => ({
      F: { FS: new CosName("URL"), F: asciiUri(url, "url") },
      Fields: fields === undefined ? undefined : references(doc, fields, "fields"),
      Flags: writeFlags(SUBMIT_FLAGS, flags) || undefined,
      CharSet: optional(requireText, charset, "charset"),
    }),
  },
  ResetForm: {
    keys: ["fields", "exclude"],
    entries: ({ fields, exclude }, doc) => ({
      Fields: fields === undefined ? undefined : references(doc, fields, "fields"),
      Flags: writeFlags(["exclude"], { exclude }) || undefined,
    }),
  },
  ImportData: { keys: ["file"], entries: ({ file }, doc) => ({ F: fileEntry(doc, file) }) },
  SetOCGState: {
    keys: ["changes", "preserveRadioGroups"],
    entries: ({ changes, preserveRadioGroups }, doc) => ({
      State: requireList(changes, "changes").flatMap((change) => {
        checkOptionNames(change, ["state", "layers"], "layer change");
        const layers = requireList(change.layers, "layers", 1).map((layer) => referable(doc, layer, "Each layer"));
        return [new CosName(oneOf(change.state, LAYER_STATES, "state")), ...layers];
      }),
      PreserveRB: optional(requireBoolean, preserveRadioGroups, "preserveRadioGroups"),
    }),
  },
  Rendition: { keys: ["operation", "rendition", "annotation", "script"], entries: renditionEntries },
  Trans: {
    keys: ["style", "duration", "dimension", "motion", "direction", "scale", "isOpaque"],
    entries: (options) => ({ Trans: transitionEntry(options) }),
  },
  GoTo3DView: {
    keys: ["annotation", "view"],
    entries: ({ annotation, view }, doc) => ({ TA: referable(doc, annotation, "annotation"), V: viewEntry(doc, view) }),
  },
  JavaScript: { keys: ["script"], entries: ({ script }) => ({ JS: requireText(script, "script") }) },
  RichMediaExecute: {
    keys: ["annotation", "instance", "command", "args"],
    entries: ({ annotation, instance, command, args = [] }, doc) => {
      const A = requireList(args, "args").map((arg) =>
        typeof arg === "object" ? requireText(arg, "An argument") : arg,
      );
      return {
        TA: referable(doc, annotation, "annotation"),
        TI: instance === undefined ? undefined : referable(doc, instance, "instance"),
        CMD: { C: requireText(command, "command"), A: A.length > 0 ? A : undefined },
      };
    },
  },
};
