// What the three trees have in common. A node is made when it is asked for, so a tree may be endless.
import { type Details, type Listing, MAX_ROWS, type Path, type Row } from "../protocol";

export interface Kids {
  readonly length: number;
  at(index: number): TreeNode;
}

export interface TreeNode {
  /** The object that it stands for, if that can hold itself. */
  readonly identity?: object;
  /** Absent from a leaf. */
  readonly kids?: () => Kids;
  label(): Pick<Row, "name" | "kind" | "value">;
  details(shownPage: number): Details;
}

export function kidsFrom<T>(items: readonly T[], toNode: (item: T, index: number) => TreeNode): Kids {
  return { length: items.length, at: (index) => toNode(items[index], index) };
}

/** A node that only holds others. */
export function folder(name: string, kids: () => Kids, value?: string): TreeNode {
  return {
    kids,
    label: () => ({ name, kind: "folder", value }),
    details: () => ({ title: name, facts: [["Entries", String(kids().length)]] }),
  };
}

/** The root, and then each node along a path. */
export function follow(root: TreeNode, path: Path): TreeNode[] {
  const trail = [root];
  for (const [depth, index] of path.entries()) {
    const kids = trail[depth].kids?.();
    if (!kids || index >= kids.length) throw new Error("The tree has no such entry.");
    trail.push(kids.at(index));
  }
  return trail;
}

/** Some kids of a trail's last node. */
export function list(trail: readonly TreeNode[], start: number, end: number): Listing {
  const kids = trail.at(-1)?.kids?.();
  if (!kids) return { total: 0, rows: [] };
  const count = Math.min(end, kids.length) - start;
  const ancestors = new Set(trail.map((node) => node.identity));
  const rows = Array.from({ length: count > MAX_ROWS ? 0 : count }, (_, offset): Row => {
    const kid = kids.at(start + offset);
    const isCycle = kid.identity !== undefined && ancestors.has(kid.identity);
    return { ...kid.label(), isCycle, hasKids: kid.kids !== undefined && !isCycle };
  });
  return { total: kids.length, rows };
}
