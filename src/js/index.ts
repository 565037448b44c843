export type { JSInfo } from "./doc/doc-info";
export type { JSDoc } from "./doc/js-doc";
export { loadScriptEngine, type ScriptEngine } from "./engine/script-engine";
export type { JSEvent } from "./events/event";
export type { ScriptNotRun } from "./events/not-run";
export { fillForm, type RejectedValue, type ScriptedFillOptions, type ScriptedFillResult } from "./fill-form";
export { getJSObject, runScript } from "./get-js-object";
export type { AnnotProps } from "./objects/annot-props";
export type { ColorArray, JSColor } from "./objects/color";
export type { JSGlobal } from "./objects/global";
export type { JSAnnot } from "./objects/js-annot";
export type { JSApp } from "./objects/js-app";
export type { JSBookmark } from "./objects/js-bookmark";
export type { JSField } from "./objects/js-field";
export type { JSData, JSIcon, JSLink, JSOCG } from "./objects/parts";
export type { JSConsole, JSSpell } from "./objects/services";
export type {
  AppHandlers,
  ConsoleHandlers,
  GlobalStore,
  GlobalValue,
  JSOptions,
  MailMessage,
  SpellChecker,
} from "./options";
export type { Icon } from "./util/icon-stream";
export {
  type CharSet,
  type CrackedURL,
  type IconStream,
  type ReadStream,
  type Span,
  type Util,
  util,
} from "./util/util";
