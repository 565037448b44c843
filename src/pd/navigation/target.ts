// Where a link or a bookmark leads: a /Dest or an /A, never both (ISO 32000-2, tables 151 and 176).
import { invalidArgument } from "../../as/errors";
import type { CosDict } from "../../cos/objects/containers";
import type { CosEntries } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import type { PDDoc } from "../document/pd-doc";
import { type ActionInput, actionEntry } from "./pd-action";
import { PDDestination } from "./pd-destination";
import { type DestinationInput, destinationEntries } from "./write-destination";

interface Target {
  destination?: DestinationInput | undefined;
  action?: ActionInput | undefined;
}

function goToOf(holder: CosDict | undefined): CosDict | undefined {
  const action = holder?.getDict("A");
  return action?.getName("S") === "GoTo" ? action : undefined;
}

/** /Dest, or else that of a GoTo action. */
export function destinationOf(doc: PDDoc, holder: CosDict): PDDestination | undefined {
  const action = goToOf(holder);
  return PDDestination.at(doc, holder, "Dest") ?? (action && PDDestination.at(doc, action, "D"));
}

/** The entries to change in `holder`. A key that is present and undefined takes that part away. */
export function targetEntries(doc: PDDoc, target: Target, holder?: CosDict): CosEntries {
  const { destination, action } = target;
  if (destination !== undefined && action !== undefined) {
    throw invalidArgument("Give a destination or an action, not both. An action's `next` can go on to a destination.");
  }
  if (action !== undefined) return { Dest: null, A: actionEntry(doc, action) };
  if (destination !== undefined) {
    const { D, SD } = destinationEntries(doc, destination);
    return SD ? { Dest: null, A: { S: new CosName("GoTo"), D, SD } } : { Dest: D, A: null };
  }
  const clearsDestination = "destination" in target;
  const clearsAction = "action" in target || (clearsDestination && goToOf(holder) !== undefined);
  return { ...(clearsDestination && { Dest: null }), ...(clearsAction && { A: null }) };
}
