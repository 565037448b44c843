// What the keystroke functions share.
import { toText } from "../util/arguments";
import type { AFEvent, AFHost } from "./af-host";

/** The field's text as it would be after the keystroke. With no selection, the change goes at the end. */
export function mergeChange(event: Omit<AFEvent, "rc">): string {
  const value = toText(event.value);
  if (event.willCommit) return value;
  const { selStart = value.length, selEnd = selStart } = event;
  return value.slice(0, Math.max(selStart, 0)) + toText(event.change) + (selEnd < 0 ? "" : value.slice(selEnd));
}

export function refuse(host: AFHost, message: string): void {
  host.event.rc = false;
  host.alert(message);
}

export function fieldLabel({ event }: AFHost): string {
  return event.targetName ? ` [ ${event.targetName} ]` : "";
}

/** A wrong key is dropped in silence. A wrong value is explained. */
export function refuseFormat(host: AFHost, hint = ""): void {
  if (!host.event.willCommit) host.event.rc = false;
  else refuse(host, `The value entered does not match the format of the field${fieldLabel(host)}${hint}`);
}
