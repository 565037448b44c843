import { addTo } from "../../as/groups";
import type { PDField } from "../../pd/form/fields/field-of";
import { FieldTree } from "../../pd/form/tree/field-tree";
import type { Session } from "../session";

/** @internal What one of Acrobat's Field objects stands for. */
export interface FieldSelection {
  /** At least one. */
  readonly fields: readonly PDField[];
  readonly widgetIndex?: number;
}

interface Listing {
  readonly names: readonly string[];
  readonly sorted: readonly string[];
  /** The names of the fields in each group, in the form's order. */
  readonly groups: ReadonlyMap<string, string[]>;
}

function listingOf(names: readonly string[]): Listing {
  const distinct = [...new Set(names)].filter((name) => name !== "");
  const groups = new Map<string, string[]>();
  for (const name of distinct) {
    for (let end = name.lastIndexOf("."); end > 0; end = name.lastIndexOf(".", end - 1)) {
      addTo(groups, name.slice(0, end), name);
    }
  }
  return { names, sorted: distinct.sort(), groups };
}

/** @internal Scripts loop over fields by index and by group, so the names are kept until the fields change. */
export class FieldNames {
  private listing = listingOf([]);
  private checked: readonly unknown[] = [];

  sorted(session: Session): readonly string[] {
    return this.list(session).sorted;
  }

  find(session: Session, name: string): FieldSelection | undefined {
    if (name === "") return undefined;
    const { form } = session.doc;
    const field = form.getField(name);
    if (field) return { fields: [field] };
    const [, parent, index] = /^(.+)\.(\d+)$/s.exec(name) ?? [];
    const owner = parent === undefined ? undefined : form.getField(parent);
    if (owner && Number(index) < owner.widgets.length) return { fields: [owner], widgetIndex: Number(index) };
    const members = this.list(session).groups.get(name);
    const fields = members?.flatMap((member) => form.getField(member) ?? []) ?? [];
    return fields.length > 0 ? { fields } : undefined;
  }

  /** For after a field is added. */
  forget(): void {
    this.checked = [];
  }

  private list({ doc, budget }: Session): Listing {
    const tree = FieldTree.of(doc);
    // A script cannot rename a field, so during one call only adding and removing count.
    const state = [tree, tree.entries.size, budget ?? doc.cos.store.editCount];
    if (state.every((part, index) => part === this.checked[index])) return this.listing;
    const names = Array.from(tree.entries, (entry) => entry.name);
    const known = this.listing.names;
    if (names.length !== known.length || names.some((name, index) => name !== known[index]))
      this.listing = listingOf(names);
    this.checked = state;
    return this.listing;
  }
}
