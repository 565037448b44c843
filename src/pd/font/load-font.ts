import { bytesToLatin1 } from "../../as/bytes";
import type { Task } from "../../as/task";
import { CosDict } from "../../cos/objects/containers";
import { nameToBytes } from "../../cos/objects/name-encoding";
import { CosName } from "../../cos/objects/scalars";
import { derive } from "../derive";
import { CompositeFont } from "./composite-font";
import { describeFont } from "./font-description";
import type { FontSources } from "./font-sources";
import { SimpleFont } from "./simple-font";

export type LoadedFont = SimpleFont | CompositeFont;

const FONT = { weigh: (): number => 2 ** 15 };

/** How the names of the Chinese system fonts (Song, Hei, Kai, FangSong and their kin) start, in GBK. */
const CHINESE_NAME = /^(?:\xcb\xce|\xba\xda|\xbf\xac|\xb7\xc2|\xd0\xc2|\xc1\xa5|\xd0\xa1)[\xa1-\xfe]{2}/;

/** Some writers declare such a font as a simple one, and show two-byte GBK codes in it. Viewers go along with that. */
function asChineseFont(dict: CosDict): CosDict | undefined {
  const name = dict.getName("BaseFont") ?? "";
  if (name < "\x80" || !CHINESE_NAME.test(bytesToLatin1(nameToBytes(name))) || describeFont(dict).file)
    return undefined;
  // The CIDs of GBK-EUC-H's one-byte codes are half as wide.
  return new CosDict({
    BaseFont: new CosName("SimSun"),
    Encoding: new CosName("GBK-EUC-H"),
    W: [814, 907, 500, 7716, 7716, 500],
  });
}

export function loadFont(dict: CosDict, sources: FontSources, parentTask: Task): LoadedFont {
  return derive(FONT, dict, () => {
    const task = parentTask.about(dict.objectNumber);
    const isComposite = /^(Type0|CIDFont)/.test(dict.getName("Subtype") ?? "") || dict.has("DescendantFonts");
    const definition = isComposite ? dict : asChineseFont(dict);
    return definition ? new CompositeFont(dict, definition, sources, task) : new SimpleFont(dict, task);
  });
}

/** What viewers show text in when its font is missing. */
export function defaultFont(task: Task): LoadedFont {
  const entries = { Type: "Font", Subtype: "Type1", BaseFont: "Helvetica", Encoding: "WinAnsiEncoding" };
  const dict = new CosDict(Object.fromEntries(Object.entries(entries).map(([key, name]) => [key, new CosName(name)])));
  return new SimpleFont(dict, task);
}
