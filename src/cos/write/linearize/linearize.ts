import type { ByteSink } from "../../../as/byte-source";
import { invalidArgument } from "../../../as/errors";
import { CosDict } from "../../objects/containers";
import type { CosRef } from "../../objects/cos-object";
import { ObjectWriter } from "../object-writer";
import { Output } from "../output";
import type { SavePlan } from "../save-plan";
import { BodyWriter } from "./body-writer";
import { FrameBuilder } from "./frame";
import { Layout } from "./layout";
import { ObjectGraph } from "./object-graph";
import { rewritePageTree, substituteCopy, weakKeysOutsideTree } from "./page-tree";
import { arrangeParts } from "./parts";
import { findSharedReferences } from "./shared-references";

/** Plans a catalog whose pages and outline the hint tables can describe, and returns the pages. */
function prepareCatalog(plan: SavePlan): CosRef[] {
  const ref = plan.trailer.slot("Root") as CosRef;
  const catalog = plan.valueOf(ref) as CosDict;
  const top = catalog.getDict("Pages");
  const tree = top && rewritePageTree(plan, top);
  if (!tree?.pages.length) throw invalidArgument("A document with no pages cannot be linearized.");
  plan.trailer.weakKeys = weakKeysOutsideTree(plan.trailer);
  const slots = substituteCopy(plan, ref, catalog).set("Pages", tree.root);
  const outline = slots.get("Outlines");
  if (outline instanceof CosDict) slots.set("Outlines", plan.extraObject(outline));
  return tree.pages;
}

/** A new file, ordered so that a viewer can show any page after reading little else (ISO 32000-2, annex F). */
export function saveLinearized(plan: SavePlan, sink: ByteSink): void {
  const pages = prepareCatalog(plan);
  const graph = new ObjectGraph(plan);
  const parts = arrangeParts(graph, pages);
  const sharedReferences = findSharedReferences(graph, parts);
  const layout = new Layout(plan, parts);
  const writer = new ObjectWriter(plan, layout);

  const { objects } = layout;
  for (const { ref, members } of objects) {
    if (members.length === 0) continue;
    plan.task.checkpoint();
    ref.value = writer.packObjects(members.map((member) => [layout.numberOf(member) as number, plan.valueOf(member)]));
  }
  const body = new BodyWriter(plan, writer);
  body.measure(objects);
  const { head, hintStream, tail } = new FrameBuilder(plan, layout, writer).build(sharedReferences);

  const out = new Output(sink);
  out.bytes(head);
  body.write(out, parts.opening);
  out.bytes(hintStream);
  body.write(out, objects.slice(parts.opening.length));
  out.bytes(tail);
  out.flush();
}
