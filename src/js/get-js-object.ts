import { invalidArgument } from "../as/errors";
import { PDDoc } from "../pd/document/pd-doc";
import { JSDoc } from "./doc/js-doc";
import type { ScriptEngine } from "./engine/script-engine";
import { checkOptions, type JSOptions } from "./options";

/** The document as Acrobat's JavaScript sees it, with `app`, `util` and the other objects as its properties. */
export function getJSObject(doc: PDDoc, options: JSOptions = {}): JSDoc {
  if (!(doc instanceof PDDoc)) throw invalidArgument("Expected a PDDoc. PDDoc.open makes one from a file's bytes.");
  return new JSDoc(doc, checkOptions(options));
}

/**
 * Runs a script as Acrobat's console does, with the document as `this`, and gives its last value. If the script throws
 * or passes a limit, this throws too, and the document is unchanged.
 */
export function runScript(doc: PDDoc, source: string, options: JSOptions & { engine: ScriptEngine }): unknown {
  const { session } = getJSObject(doc, options);
  if (typeof source !== "string") throw invalidArgument("runScript takes the script as a string.");
  try {
    return session.enter(() => {
      session.scripts.open();
      return session.scripts.evaluate(source);
    });
  } finally {
    session.scripts.close();
  }
}
