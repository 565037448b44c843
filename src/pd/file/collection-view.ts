// How a viewer first shows a portfolio (ISO 32000-2, tables 153, 157, 158 and 160).
import type { ColorInput } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { keywordFor } from "../../as/keywords";
import { checkOptionNames, numberIn, oneOf, requireList, requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import { opaqueRgb, readRgb } from "../values/colors";
import { declarePortfolioExtension } from "./portfolio-extension";

export interface CollectionView {
  /** How the files are listed. */
  readonly type: "details" | "tile" | "custom";
  /** How the window is shared with the preview. "none" shows only the list, and "preview" only the preview. */
  readonly split?: "default" | "horizontal" | "vertical" | "none" | "preview";
  /** From 0 to 100, for a horizontal or vertical split. Without it the viewer chooses. */
  readonly splitPosition?: number;
  /** For "custom": the navigator's layouts, best first, such as "FilmStrip", "FreeForm", "Linear" and "Tree". */
  readonly layouts?: readonly string[];
}

const COLOR_KEYS = {
  background: "Background",
  cardBackground: "CardBackground",
  cardBorder: "CardBorder",
  primaryText: "PrimaryText",
  secondaryText: "SecondaryText",
} as const;

/** They are read back as red, green and blue from 0 to 1. */
export type CollectionColors = { readonly [Part in keyof typeof COLOR_KEYS]?: ColorInput };

const VIEWS = { details: "D", tile: "T", custom: "C" } as const;
const DIRECTIONS = { horizontal: "H", vertical: "V", none: "N" } as const;

/** As in Acrobat, /View /H is the tile view with only the preview showing. */
export function readView(collection: CosDict): CollectionView {
  if (collection.getName("View") === "H") return { type: "tile", split: "preview" };
  const type = keywordFor(VIEWS, collection.getName("View")) ?? "details";
  const split = keywordFor(DIRECTIONS, collection.getDict("Split")?.getName("Direction")) ?? "default";
  const position = collection.getDict("Split")?.getNumber("Position") ?? -1;
  const hasPosition = (split === "horizontal" || split === "vertical") && position >= 0 && position <= 100;
  const navigator = type === "custom" ? collection.getDict("Navigator") : undefined;
  const listed = navigator ? [...(navigator.getArray("Layout") ?? [navigator.get("Layout")])] : [];
  const layouts = listed.flatMap((layout) => (layout.type === "name" ? [layout.value] : []));
  return { type, split, ...(hasPosition && { splitPosition: position }), ...(layouts.length > 0 && { layouts }) };
}

function checkView(view: CollectionView, hasNavigator: boolean): void {
  checkOptionNames(view, ["type", "split", "splitPosition", "layouts"], "view");
  const { type, split = "default", splitPosition, layouts } = view;
  oneOf(type, Object.keys(VIEWS), "type");
  oneOf(split, ["default", ...Object.keys(DIRECTIONS), "preview"], "split");
  if (split === "preview" && type !== "tile") throw invalidArgument('PDF has the split "preview" only for "tile".');
  if (splitPosition !== undefined) {
    numberIn(splitPosition, 0, 100, "splitPosition");
    oneOf(split, ["horizontal", "vertical"], "With a splitPosition, split");
  }
  if (layouts !== undefined) {
    oneOf(type, ["custom"], "With layouts, type");
    for (const layout of requireList(layouts, "layouts")) requireText(layout, "A layout");
  }
  if (type === "custom" && (layouts ? layouts.length === 0 : !hasNavigator)) {
    throw invalidArgument('A custom view needs layouts, such as ["Tree", "D"].');
  }
}

export function writeView(doc: PDDoc, collection: CosDict, view: CollectionView): void {
  const navigator = collection.getDict("Navigator");
  checkView(view, navigator !== undefined);
  const { type, split = "default", splitPosition, layouts } = view;
  const Direction = split === "default" || split === "preview" ? undefined : new CosName(DIRECTIONS[split]);
  collection.setName("View", split === "preview" ? "H" : VIEWS[type]);
  collection.set("Split", Direction && { Type: new CosName("CollectionSplit"), Direction, Position: splitPosition });
  const Layout = layouts?.map((layout) => new CosName(layout));
  if (Layout && navigator) navigator.set("Layout", Layout);
  else if (Layout) collection.set("Navigator", doc.cos.add({ Type: new CosName("Navigator"), Layout }));
  if (Direction || type === "custom") declarePortfolioExtension(doc);
}

export function readColors(collection: CosDict): CollectionColors {
  const colors = Object.entries(COLOR_KEYS).map(([part, key]) => [part, readRgb(collection.getDict("Colors"), key)]);
  return Object.fromEntries(colors.filter(([, color]) => color));
}

export function writeColors(doc: PDDoc, collection: CosDict, colors: CollectionColors): void {
  checkOptionNames(colors, Object.keys(COLOR_KEYS), "colour");
  const entries = Object.entries(colors)
    .filter(([, color]) => color !== undefined)
    .map(([part, color]) => [COLOR_KEYS[part as keyof CollectionColors], opaqueRgb(color, part)]);
  const Type = new CosName("CollectionColors");
  collection.set("Colors", entries.length === 0 ? null : { Type, ...Object.fromEntries(entries) });
  if (entries.length > 0) declarePortfolioExtension(doc);
}
