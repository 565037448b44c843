import { damaged } from "../../as/errors";
import type { StuffedBitReader } from "./stuffed-bit-reader";
import type { Band, CodeBlock } from "./tile";
import type { Workspace } from "./workspace";

/** One node of both tag trees. Until it is included, `firstLayer` is only a lower bound. */
class TreeNode {
  firstLayer = 0;
  isIncluded = false;
  zeroPlanes = -1;
  children: (TreeNode | undefined)[] | undefined = undefined;
  block: CodeBlock | undefined = undefined;
}

/**
 * The code-blocks that a precinct has in one sub-band, with the tag trees for their inclusion and their zero
 * bit-planes (T.800 B.10.2). Nodes come into being as bits describe them, and squares that a packet leaves out are
 * stepped over whole, so a precinct costs what its packets hold, not what its size declares.
 */
export class BlockTree {
  private readonly root = new TreeNode();
  private readonly rootLevel: number;
  /** The nodes above the code-block last looked for, by level; the leaves are at level 0. */
  private readonly path: TreeNode[] = [];

  constructor(
    readonly band: Band,
    private readonly firstColumn: number,
    private readonly firstRow: number,
    readonly columns: number,
    readonly rows: number,
    private readonly workspace: Workspace,
  ) {
    this.rootLevel = 32 - Math.clz32(Math.max(columns, rows) - 1);
    for (let level = 0; level <= this.rootLevel; level++) this.path.push(this.root);
    workspace.countObjects(3);
  }

  /**
   * Reads whether the packet of `layer` includes a code-block. If not, gives the side of the aligned square of
   * code-blocks around it that are all left out.
   */
  readInclusion(x: number, y: number, layer: number, header: StuffedBitReader): CodeBlock | number {
    let node = this.root;
    for (let level = this.rootLevel; ; level--) {
      while (!node.isIncluded && node.firstLayer <= layer && !header.isPastEnd) {
        if (header.bit()) node.isIncluded = true;
        else node.firstLayer++;
      }
      if (!node.isIncluded) return 1 << level;
      this.path[level] = node;
      if (level === 0) break;
      node = this.child(node, ((x >> (level - 1)) & 1) + 2 * ((y >> (level - 1)) & 1));
    }
    if (node.block) return header.bit() ? node.block : 1;
    node.block = this.addBlock(x, y, this.readZeroPlanes(header));
    return node.block;
  }

  private child(parent: TreeNode, quadrant: number): TreeNode {
    parent.children ??= [undefined, undefined, undefined, undefined];
    let child = parent.children[quadrant];
    if (!child) {
      this.workspace.countObjects(1);
      child = parent.children[quadrant] = new TreeNode();
      child.firstLayer = parent.firstLayer;
    }
    return child;
  }

  private readZeroPlanes(header: StuffedBitReader): number {
    let zeroPlanes = 0;
    for (let level = this.rootLevel; level >= 0; level--) {
      const node = this.path[level];
      if (node.zeroPlanes < 0) {
        while (!header.bit() && !header.isPastEnd) zeroPlanes++;
        node.zeroPlanes = zeroPlanes;
      }
      zeroPlanes = node.zeroPlanes;
    }
    if (zeroPlanes > 0xff && !header.isPastEnd) throw damaged("A JPEG 2000 packet header is damaged.");
    return zeroPlanes;
  }

  private addBlock(x: number, y: number, zeroPlanes: number): CodeBlock {
    const { blockRows, bitPlanes } = this.band;
    this.workspace.countObjects(2);
    const column = this.firstColumn + x;
    const block = { column, bitPlanes: bitPlanes - zeroPlanes, passCount: 0, lengthBits: 3, pieces: [] };
    const row = blockRows.get(this.firstRow + y);
    if (row) row.push(block);
    else blockRows.set(this.firstRow + y, [block]);
    return block;
  }
}
