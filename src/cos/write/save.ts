import type { ByteSink } from "../../as/byte-source";
import { invalidArgument } from "../../as/errors";
import type { ObjectStore } from "../object-store";
import { PDF_HEADER } from "../read/cos-file";
import { mergeDuplicateStreams } from "./duplicate-streams";
import { saveIncrementally } from "./incremental";
import { saveLinearized } from "./linearize/linearize";
import { Output } from "./output";
import { reachableObjects } from "./reachable";
import { checkSaveOptions, type SaveOptions } from "./save-options";
import { SavePlan } from "./save-plan";
import { SectionWriter } from "./section-writer";
import { LARGEST_TABLE_OFFSET } from "./xref-section";

/** A new file of the objects in use, numbered afresh. */
function saveFully(plan: SavePlan, sink: ByteSink): void {
  const out = new Output(sink);
  const section = new SectionWriter(plan, out, 1);
  const refs = reachableObjects(plan);
  const packs = section.arrange(refs);
  out.text(plan.header(packs.length > 0 && plan.options.objectStreams !== "hybrid"));
  section.writeObjects(refs, packs);
  if (plan.options.crossReference === false) section.finishWithoutXref();
  else if (out.position > LARGEST_TABLE_OFFSET) section.finishWithStream();
  else if (packs.length === 0) section.finishWithTable();
  else if (plan.options.objectStreams === "hybrid") section.finishAsHybrid();
  else section.finishWithStream();
  out.flush();
}

export function saveDocument(store: ObjectStore, sink: ByteSink, options: SaveOptions): void {
  if (typeof sink?.write !== "function") throw invalidArgument("A sink is an object with a write(chunk) method.");
  checkSaveOptions(options, store.doc.header === PDF_HEADER);
  const plan = new SavePlan(store, options, store.task(options));
  if (options.optimize) mergeDuplicateStreams(plan);
  if (options.incremental) saveIncrementally(plan, sink);
  else if (options.linearize) saveLinearized(plan, sink);
  else saveFully(plan, sink);
}
