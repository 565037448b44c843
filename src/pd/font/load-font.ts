import type { Task } from "../../as/task";
import { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import { derive } from "../derive";
import { CompositeFont } from "./composite-font";
import type { FontSources } from "./font-sources";
import { SimpleFont } from "./simple-font";

export type LoadedFont = SimpleFont | CompositeFont;

const FONT = { weigh: (): number => 2 ** 15 };

export function loadFont(dict: CosDict, sources: FontSources, parentTask: Task): LoadedFont {
  const task = parentTask.about(dict.objectNumber);
  return derive(FONT, dict, () =>
    dict.getName("Subtype") === "Type0" || dict.has("DescendantFonts")
      ? new CompositeFont(dict, sources, task)
      : new SimpleFont(dict, task),
  );
}

/** What viewers show text in when its font is missing. */
export function defaultFont(task: Task): LoadedFont {
  const entries = { Type: "Font", Subtype: "Type1", BaseFont: "Helvetica", Encoding: "WinAnsiEncoding" };
  const dict = new CosDict(Object.fromEntries(Object.entries(entries).map(([key, name]) => [key, new CosName(name)])));
  return new SimpleFont(dict, task);
}
