import type { HuffmanSpec } from "../format";

const MAX_LENGTH = 16;

/** How many codes of each length a Huffman tree has, for weights in rising order. */
function countLengths(weights: readonly number[]): number[] {
  const leaves = weights.length;
  const nodes = [...weights];
  const parents: number[] = [];
  let nextLeaf = 0;
  let nextBranch = leaves;
  // Branches are made in rising order too, so the lightest node is at the head of one of two queues.
  const takeLightest = (): number => {
    const isLeaf = nextLeaf < leaves && (nextBranch === nodes.length || nodes[nextLeaf] <= nodes[nextBranch]);
    const node = isLeaf ? nextLeaf++ : nextBranch++;
    parents[node] = nodes.length;
    return nodes[node];
  };
  while (nodes.length < 2 * leaves - 1) nodes.push(takeLightest() + takeLightest());

  const depths = new Array<number>(nodes.length).fill(0);
  for (let node = nodes.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  const counts = new Array<number>(Math.max(MAX_LENGTH, ...depths) + 1).fill(0);
  for (const depth of depths.slice(0, leaves)) counts[depth]++;
  return counts;
}

/** T.81, figure K.3: of two codes that are too long, one takes their prefix and the other splits a shorter code. */
function limitLengths(counts: number[]): void {
  for (let length = counts.length - 1; length > MAX_LENGTH; length--) {
    for (; counts[length] > 0; counts[length] -= 2) {
      const shorter = counts.findLastIndex((count, at) => count > 0 && at < length - 1);
      counts[length - 1]++;
      counts[shorter]--;
      counts[shorter + 1] += 2;
    }
  }
}

/** The best table for how often each symbol occurs. At least one must. */
export function optimalHuffmanSpec(frequencies: Uint32Array): HuffmanSpec {
  const symbols = [...frequencies.keys()].filter((symbol) => frequencies[symbol] > 0);
  symbols.sort((a, b) => frequencies[b] - frequencies[a]);
  // A symbol that never occurs takes the code of all ones, which is reserved.
  const counts = countLengths([0, ...symbols.map((symbol) => frequencies[symbol]).reverse()]);
  limitLengths(counts);
  counts[counts.findLastIndex((count) => count > 0)]--;
  return Uint8Array.from([...counts.slice(1, MAX_LENGTH + 1), ...symbols]);
}
