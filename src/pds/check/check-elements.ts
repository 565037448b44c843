// What each element must have, and what may lie in what (ISO 32000-2, 14.8.4).

import { clamp } from "../../as/geometry";
import type { CosDict } from "../../cos/objects/containers";
import { kidSlots, readKid } from "../../pd/structure/kids";
import { standardTypeOfElement } from "../../pd/structure/roles";
import { attributeOf } from "../attributes";
import type { Report } from "./problem";

const ROW_GROUPS = ["THead", "TBody", "TFoot"];
const KIDS: ReadonlyMap<string | undefined, readonly string[]> = new Map([
  ["Table", ["TR", ...ROW_GROUPS, "Caption"]],
  ...ROW_GROUPS.map((type): [string, string[]] => [type, ["TR"]]),
  ["TR", ["TH", "TD"]],
  ["L", ["LI", "L", "Caption"]],
  ["LI", ["Lbl", "LBody"]],
]);
const PARENTS: ReadonlyMap<string | undefined, readonly string[]> = new Map([
  ["TR", ["Table", ...ROW_GROUPS]],
  ...ROW_GROUPS.map((type): [string, string[]] => [type, ["Table"]]),
  ["TH", ["TR"]],
  ["TD", ["TR"]],
  ["LI", ["L"]],
  ["LBody", ["LI"]],
]);
/** They have no meaning of their own, and may stand anywhere. */
const TRANSPARENT = ["NonStruct", "Private", "Artifact"];
const MOST_SPAN = 1000;

function elementsIn(parent: CosDict): CosDict[] {
  return kidSlots(parent).flatMap((slot) => {
    const kid = readKid(slot, parent);
    return kid?.kind === "element" ? [kid.dict] : [];
  });
}

/** Is shown each element in reading order. */
export class ElementChecker {
  private readonly unmapped = new Set<string>();
  private readonly ids = new Set<string>();
  /** The type of each element, or for a transparent one its parent's. */
  private readonly roles = new Map<CosDict, string | undefined>();
  /** For a row group or a transparent element too: the table that it lies in. */
  private readonly tables = new Map<CosDict, { width?: number; coveredRows: number[]; isReported: boolean }>();
  private headingLevel = 0;

  constructor(
    private readonly root: CosDict,
    private readonly report: Report,
  ) {}

  check(element: CosDict, parent: CosDict): void {
    const { report } = this;
    const written = element.getName("S") ?? "";
    const type = standardTypeOfElement(this.root, element);
    const id = element.getText("ID");
    if (type === undefined && this.unmapped.size < this.unmapped.add(written).size)
      report("unmapped-role", `The type ${JSON.stringify(written)} is not mapped to a standard type.`, element);
    if (id !== undefined && this.ids.size === this.ids.add(id).size)
      report("duplicate-id", `The ID ${JSON.stringify(id)} is used twice.`, element);
    const isDescribed = element.getText("Alt")?.trim() || element.has("ActualText");
    if ((type === "Figure" || (type === "Formula" && !element.has("AF"))) && !isDescribed)
      report("missing-alt", `A ${type} has no alt text.`, element);
    const level = Number(/^H(\d+)$/.exec(type ?? "")?.[1]);
    if (level > this.headingLevel + 1)
      report(
        "skipped-heading",
        this.headingLevel === 0 ? `The first heading is ${type}, not H1.` : `${type} follows H${this.headingLevel}.`,
        element,
      );
    this.headingLevel = level || this.headingLevel;
    this.checkPlace(element, parent, type);
  }

  private checkPlace(element: CosDict, parent: CosDict, type: string | undefined): void {
    const outer = this.roles.get(parent);
    const isTransparent = TRANSPARENT.includes(type ?? "");
    const table = type === "Table" ? { coveredRows: [], isReported: false } : this.tables.get(parent);
    this.roles.set(element, isTransparent ? outer : type);
    if (table && (type === "Table" || isTransparent || ROW_GROUPS.includes(type ?? "")))
      this.tables.set(element, table);
    // A cell spans no rows beyond its own group.
    if (table && ROW_GROUPS.includes(type ?? "")) table.coveredRows = [];
    if (isTransparent || type === undefined) return;
    const codeOf = (kind: string | undefined): "bad-list" | "bad-table" =>
      kind?.startsWith("L") ? "bad-list" : "bad-table";
    const [allowedKids, allowedParents] = [KIDS.get(outer), PARENTS.get(type)];
    if (allowedKids && !allowedKids.includes(type))
      this.report(codeOf(outer), `${outer} holds ${type}, but may hold only ${allowedKids.join(", ")}.`, element);
    else if (allowedParents && !allowedParents.includes(outer ?? ""))
      this.report(codeOf(type), `${type} is not inside ${allowedParents.join(" or ")}.`, element);
    const kids = KIDS.has(type) ? kidSlots(element).map((slot) => readKid(slot, element)) : [];
    if (type !== "LI" && kids.some((kid) => kid?.kind === "content"))
      this.report(
        codeOf(type),
        `${type} has content of its own, outside its ${codeOf(type) === "bad-list" ? "items" : "cells"}.`,
        element,
      );
    if (type !== "TR" || !table) return;
    const { coveredRows } = table;
    let width = coveredRows.shift() ?? 0;
    const cells = new Set(elementsIn(element));
    for (const cell of cells) {
      if (TRANSPARENT.includes(standardTypeOfElement(this.root, cell) ?? "")) {
        for (const inner of elementsIn(cell)) cells.add(inner);
        continue;
      }
      const [columns, rows] = ["ColSpan", "RowSpan"].map((name) => {
        const span = attributeOf(this.root, cell, name, "Table");
        return span?.type === "number" ? clamp(span.value, 1, MOST_SPAN) : 1;
      });
      width += columns;
      for (let i = 0; i < rows - 1; i++) coveredRows[i] = (coveredRows[i] ?? 0) + columns;
    }
    table.width ??= width;
    if (width === table.width || table.isReported) return;
    table.isReported = true;
    this.report("bad-table", `A row has ${width} columns, and the first has ${table.width}.`, element);
  }
}
