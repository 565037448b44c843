import { checkOptionNames } from "../../as/options";
import type { Task, TaskOptions } from "../../as/task";
import { wrongValue } from "../../as/wording";
import type { CosDict } from "../../cos/objects/containers";
import { dictOf } from "../../cos/objects/cos-stream";
import { shownAnnotations } from "../../pd/annotation/appearance";
import { PDDoc } from "../../pd/document/pd-doc";
import type { PDPage } from "../../pd/page/pd-page";
import { listedParent, located } from "../../pd/structure/edit-tree";
import { kidSlots, ownerOf } from "../../pd/structure/kids";
import { ParentTree } from "../../pd/structure/parent-tree";
import { walkStructure } from "../../pd/structure/walk";
import type { PDEElementList } from "../../pdfedit/element-list";
import { PDEContent } from "../../pdfedit/pde-content";
import { elementView } from "../nodes";
import { ElementChecker } from "./check-elements";
import type { Report, TagProblem } from "./problem";

/** What the elements claim: by page or form, then by MCID. A whole object is at -1. */
type Claims = Map<CosDict | undefined, Map<number, CosDict>>;

function checkTree(doc: PDDoc, tree: ParentTree, report: Report): Claims {
  const claims: Claims = new Map();
  const checker = new ElementChecker(tree.root, report);
  const unvisited = new Map([[tree.root, kidSlots(tree.root).length]]);
  for (const visit of walkStructure(tree.root)) {
    const { parent } = visit;
    const kid = located(doc, visit.kid, parent);
    unvisited.set(parent, (unvisited.get(parent) ?? 0) - 1);
    if (kid.kind === "element") {
      unvisited.set(kid.dict, kidSlots(kid.dict).length);
      if (kid.dict.getDict("P") !== parent) report("broken-tree", "An element does not name its parent.", kid.dict);
      checker.check(kid.dict, parent);
      continue;
    }
    const [owner, mcid] = kid.kind === "object" ? [dictOf(kid.object), -1] : [ownerOf(kid), kid.mcid];
    const subject = mcid < 0 ? "An object" : `MCID ${mcid}`;
    if (doc.indexOfPage(kid.page) < 0 && (kid.kind === "object" || !kid.stream))
      report("missing-content", `${subject} is on no page.`, parent);
    else if (listedParent(tree, kid) !== parent)
      report("broken-parent-tree", `${subject} does not lead back to its element.`, parent, doc.indexOfPage(kid.page));
    claims.set(owner, (claims.get(owner) ?? new Map<number, CosDict>()).set(mcid, parent));
  }
  for (const [element, count] of unvisited)
    if (count > 0)
      report("broken-tree", "An element has a kid that is missing, or that the tree holds twice.", element);
  return claims;
}

function checkPage(page: PDPage, index: number, tree: ParentTree, claims: Claims, report: Report, task: Task): void {
  const found = new Set<number>();
  const untagged = new Map<string, number>();
  let sample: string | undefined;
  const visit = (list: PDEElementList, isCovered: boolean): void => {
    task.checkpoint();
    for (const element of list) {
      if (element.type === "container") {
        const source = element.structure?.source;
        if (source?.owner === page.cos) found.add(source.mcid);
        visit(
          element.content,
          isCovered || element.tag === "Artifact" || (claims.get(source?.owner)?.has(source?.mcid ?? -2) ?? false),
        );
      } else if (isCovered || element.type === "place" || element.type === "group") continue;
      else if ((element.type === "form" || element.type === "image") && claims.get(element.stream.dict)?.has(-1))
        continue;
      else if (element.type === "form") {
        if (!element.isInsideItself()) visit(element.content, false);
      } else if (element.type !== "text" || element.text.trim() !== "") {
        untagged.set(element.type, (untagged.get(element.type) ?? 0) + 1);
        if (element.type === "text") sample ??= element.text.trim().slice(0, 40);
      }
    }
  };
  visit(PDEContent.fromPage(page, task.inherited), false);
  if (untagged.size > 0) {
    const counts = Array.from(untagged, ([type, count]) => `${count} ${type}${count > 1 ? "s" : ""}`).join(", ");
    report(
      "untagged-content",
      `Neither tagged nor an artifact: ${counts}${sample ? `, such as ${JSON.stringify(sample)}` : ""}.`,
      undefined,
      index,
    );
  }
  for (const [mcid, element] of claims.get(page.cos) ?? [])
    if (!found.has(mcid)) report("missing-content", `The page has no MCID ${mcid}.`, element, index);
  for (const mcid of found) {
    if (tree.parentOfContent(page.cos, mcid) && !claims.get(page.cos)?.has(mcid))
      report(
        "broken-parent-tree",
        `MCID ${mcid} leads to an element that does not have it, or is not in the tree.`,
        undefined,
        index,
      );
  }
  for (const annot of shownAnnotations(page)) {
    const subtype = annot.getName("Subtype");
    if (!claims.has(annot) && subtype !== "PrinterMark" && subtype !== "TrapNet")
      report("untagged-annotation", `A ${subtype} annotation is not tagged.`, undefined, index);
  }
}

/**
 * Finds the faults in a document's tags that a program can find. An empty list does not make it accessible, or PDF/UA:
 * only a person can tell whether the tags say the right thing.
 */
export function checkTags(doc: PDDoc, options: TaskOptions = {}): TagProblem[] {
  if (!(doc instanceof PDDoc)) throw wrongValue("checkTags takes a PDDoc", doc);
  checkOptionNames(options, ["timeoutMs", "signal"], "check");
  const task = doc.cos.store.task(options);
  const problems: TagProblem[] = [];
  const tree = ParentTree.of(doc.cos);
  const report: Report = (code, message, dict, page) => {
    const element = dict && dict !== tree?.root ? elementView(doc, dict) : undefined;
    problems.push({
      code,
      message,
      element,
      pageIndex: page !== undefined && page >= 0 ? page : element?.firstPage?.index,
    });
  };
  const { root } = doc.cos;
  if (!root.getText("Lang")?.trim()) report("no-language", "The document has no language.");
  if (!doc.info.title?.trim()) report("no-title", "The document has no title.");
  if (!tree) report("not-tagged", "The document has no tags.");
  else {
    if (!root.getDict("MarkInfo")?.getBoolean("Marked"))
      report("not-tagged", "The document has tags, but /MarkInfo does not say so.");
    const claims = checkTree(doc, tree, report);
    for (const [index, page] of doc.pages.entries()) checkPage(page, index, tree, claims, report, task);
  }
  return problems;
}
