import { requireText } from "../../as/options";
import type { CosObj } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { readLongText } from "../cos-access";
import { ensureNameTree, nameTree } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";

/**
 * The scripts that a viewer runs when it opens the document, by name: /Names /JavaScript (ISO 32000-2, 12.6.4.17).
 * Here they are text, and are never run.
 */
export class PDScripts implements Iterable<[name: string, source: string]> {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  get(name: string): string | undefined {
    requireText(name, "name");
    const action = nameTree(this.doc, "JavaScript")?.get(name);
    return action && this.sourceOf(action);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, source: string): void {
    requireText(name, "name");
    const action = this.doc.cos.add({ S: new CosName("JavaScript"), JS: requireText(source, "source") });
    ensureNameTree(this.doc, "JavaScript").set(name, action);
  }

  /** Tells whether the name was there. */
  delete(name: string): boolean {
    requireText(name, "name");
    return nameTree(this.doc, "JavaScript")?.delete(name) ?? false;
  }

  /** Removes these scripts, and none of those in actions or fields. */
  clear(): void {
    this.doc.cos.root.getDict("Names")?.delete("JavaScript");
  }

  /** In the order that viewers run them. */
  *[Symbol.iterator](): IterableIterator<[name: string, source: string]> {
    for (const [key, action] of [...(nameTree(this.doc, "JavaScript") ?? [])]) yield [key.text, this.sourceOf(action)];
  }

  /** A script that cannot be read is still listed, as empty. */
  private sourceOf(action: CosObj): string {
    const source = action.type === "dict" ? readLongText(this.doc, action, "JS") : undefined;
    if (source === undefined) {
      const task = this.doc.cos.store.task().about(action.objectNumber);
      task.warn("bad-action", "A document script has no readable /JS.");
    }
    return source ?? "";
  }
}
