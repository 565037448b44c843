import { nameIn } from "../../as/keywords";
import { CosDict } from "../../cos/objects/containers";
import { objectsAt, readLongText } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import { fileText } from "../file/embedded-file";
import { PDFileSpec } from "../file/pd-file-spec";
import { readFlags } from "../values/flags";
import {
  type ActionType,
  type EmbeddedTarget,
  LAYER_STATES,
  MOVIE_OPERATIONS,
  RELATIVE_VIEWS,
  RENDITION_OPERATIONS,
  type ReadActions,
  SUBMIT_FLAGS,
  TRANSITION_DIRECTIONS,
  TRANSITION_STYLES,
} from "./action-types";
import { PDDestination } from "./pd-destination";

function references(dict: CosDict, key: string): (CosDict | string)[] {
  return objectsAt(dict, key).flatMap((item): (CosDict | string)[] =>
    item.type === "dict" ? [item] : item.type === "string" ? [item.text] : [],
  );
}

function fieldsOf(dict: CosDict): (CosDict | string)[] | undefined {
  return dict.has("Fields") ? references(dict, "Fields") : undefined;
}

function fileOf(dict: CosDict, doc: PDDoc): PDFileSpec | undefined {
  return PDFileSpec.from(doc, dict.get("F"));
}

function byteText(dict: CosDict | undefined, key: string): string | undefined {
  const string = dict?.getString(key);
  return string && fileText(string);
}

function targetPath(action: CosDict): EmbeddedTarget[] {
  const steps = new Set<CosDict>();
  for (let step = action.getDict("T"); step && !steps.has(step); step = step.getDict("T")) steps.add(step);
  return Array.from(steps, (step) => ({
    relation: step.getName("R") === "P" ? "parent" : "child",
    name: step.getText("N"),
    page: step.getNumber("P") ?? step.getText("P"),
    annotation: step.getNumber("A") ?? step.getText("A"),
  }));
}

function layerChanges(action: CosDict): ReadActions["SetOCGState"]["changes"] {
  const changes: { state: (typeof LAYER_STATES)[number]; layers: CosDict[] }[] = [];
  let layers: CosDict[] = [];
  for (const item of objectsAt(action, "State")) {
    if (item.type === "dict") layers.push(item);
    if (item.type !== "name") continue;
    layers = [];
    const state = nameIn(item.value, LAYER_STATES);
    if (state) changes.push({ state, layers });
  }
  return changes;
}

function transition(dict = new CosDict()): ReadActions["Trans"] {
  return {
    style: nameIn(dict.getName("S"), TRANSITION_STYLES) ?? "R",
    duration: dict.getNumber("D") ?? 1,
    dimension: nameIn(dict.getName("Dm"), ["H", "V"]),
    motion: nameIn(dict.getName("M"), ["I", "O"]),
    direction: TRANSITION_DIRECTIONS.find((direction) => direction === dict.direct("Di")),
    scale: dict.getNumber("SS"),
    isOpaque: dict.getBoolean("B"),
  };
}

export const ACTION_READERS: { readonly [Type in ActionType]: (dict: CosDict, doc: PDDoc) => ReadActions[Type] } = {
  GoTo: (dict, doc) => ({ destination: PDDestination.at(doc, dict, "D") }),
  GoToR: (dict, doc) => ({
    file: fileOf(dict, doc),
    destination: PDDestination.at(doc, dict, "D", true),
    newWindow: dict.getBoolean("NewWindow"),
  }),
  GoToE: (dict, doc) => ({ ...ACTION_READERS.GoToR(dict, doc), target: targetPath(dict) }),
  GoToDp: (dict) => ({ part: dict.getDict("Dp") }),
  Launch: (dict, doc) => {
    const win = dict.getDict("Win");
    const windows = win && {
      file: byteText(win, "F") ?? "",
      directory: byteText(win, "D"),
      operation: byteText(win, "O"),
      parameters: byteText(win, "P"),
    };
    return { file: fileOf(dict, doc), newWindow: dict.getBoolean("NewWindow"), windows };
  },
  Thread: (dict, doc) => ({
    file: fileOf(dict, doc),
    thread: dict.getDict("D") ?? dict.getNumber("D") ?? dict.getText("D"),
    bead: dict.getDict("B") ?? dict.getNumber("B"),
  }),
  URI: (dict) => ({
    uri: byteText(dict, "URI") ?? dict.getName("URI") ?? "",
    isMap: dict.getBoolean("IsMap") ?? false,
  }),
  Sound: (dict) => ({
    sound: dict.getStream("Sound"),
    volume: dict.getNumber("Volume") ?? 1,
    synchronous: dict.getBoolean("Synchronous") ?? false,
    repeat: dict.getBoolean("Repeat") ?? false,
    mix: dict.getBoolean("Mix") ?? false,
  }),
  Movie: (dict) => ({
    annotation: dict.getDict("Annotation"),
    title: dict.getText("T"),
    operation: nameIn(dict.getName("Operation"), MOVIE_OPERATIONS) ?? "Play",
  }),
  Hide: (dict) => ({ targets: references(dict, "T"), hide: dict.getBoolean("H") ?? true }),
  Named: (dict) => ({ name: dict.getName("N") ?? "" }),
  SubmitForm: (dict) => ({
    url: byteText(dict.getDict("F") ?? dict, "F") ?? byteText(dict.getDict("F"), "UF") ?? "",
    fields: fieldsOf(dict),
    flags: readFlags(SUBMIT_FLAGS, dict.getNumber("Flags")),
    charset: dict.getText("CharSet"),
  }),
  ResetForm: (dict) => ({ fields: fieldsOf(dict), ...readFlags(["exclude"], dict.getNumber("Flags")) }),
  ImportData: (dict, doc) => ({ file: fileOf(dict, doc) }),
  SetOCGState: (dict) => ({ changes: layerChanges(dict), preserveRadioGroups: dict.getBoolean("PreserveRB") ?? true }),
  Rendition: (dict, doc) => ({
    operation: RENDITION_OPERATIONS[dict.getNumber("OP") ?? -1],
    rendition: dict.getDict("R"),
    annotation: dict.getDict("AN"),
    script: readLongText(doc, dict, "JS"),
  }),
  Trans: (dict) => transition(dict.getDict("Trans")),
  GoTo3DView: (dict) => {
    const relative = nameIn(dict.getName("V"), RELATIVE_VIEWS);
    const view = dict.getDict("V") ?? dict.getNumber("V") ?? dict.getText("V") ?? (relative && { relative });
    return { annotation: dict.getDict("TA"), view };
  },
  JavaScript: (dict, doc) => ({ script: readLongText(doc, dict, "JS") ?? "" }),
  RichMediaExecute: (dict) => {
    const command = dict.getDict("CMD") ?? new CosDict();
    const args = objectsAt(command, "A").flatMap((item): (string | number | boolean)[] =>
      item.type === "string" ? [item.text] : item.type === "number" || item.type === "boolean" ? [item.value] : [],
    );
    return { annotation: dict.getDict("TA"), instance: dict.getDict("TI"), command: command.getText("C") ?? "", args };
  },
};
