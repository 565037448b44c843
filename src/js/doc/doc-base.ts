import { ScriptObject } from "../engine/script-object";
import type { Session } from "../session";

/** Acrobat's Doc has many members, so each subject adds its own in a subclass. */
export abstract class DocBase extends ScriptObject {
  /** @internal */
  declare session: Session;
}
