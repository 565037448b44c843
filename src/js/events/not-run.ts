import type { FieldTrigger } from "../../pd/navigation/pd-triggers";
import type { EventState } from "./event";

/** A script that was not run to its end, or whose result was not used. */
export interface ScriptNotRun {
  /** The full name of its field, or the name of a document script. */
  readonly name: string;
  readonly event: FieldTrigger | "document";
  /** Which script, and why. */
  readonly message: string;
}

const TRIGGERS: readonly FieldTrigger[] = ["keystroke", "validate", "calculate", "format"];

/** @internal Each script once, however often it was due. */
export class NotRunLog {
  private readonly scripts = new Map<string, ScriptNotRun>();

  get list(): ScriptNotRun[] {
    return [...this.scripts.values()];
  }

  add(name: string, event: ScriptNotRun["event"], message: string): void {
    this.scripts.set(`${event} ${name}`, { name, event, message });
  }

  /** For the script of an event. */
  addFor({ name, targetName }: EventState, message: string): void {
    this.add(targetName, TRIGGERS.find((trigger) => trigger === name.toLowerCase()) ?? "document", message);
  }

  /** For a script that is about to run again, where only its last result counts. */
  forget(name: string, event: FieldTrigger): void {
    this.scripts.delete(`${event} ${name}`);
  }
}
