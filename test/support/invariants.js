// Checks the numbered invariants of src/core/tree/node.ts and src/core/trie/node.ts, and names the
// one that is broken. It reads the node layout itself, so that it shares no fault with the code.
import { BUCKET } from '../../src/core/trie/node.js';

function check(holds, invariant) {
  if (!holds) throw new Error(`Broken invariant: ${invariant}`);
}

/** Returns the nodes in order. */
export function checkTree(root, comparator) {
  const nodes = [];
  (function visit(node, parentIsRed) {
    if (node === null) return;
    check(node.size === 1 + (node.left?.size ?? 0) + (node.right?.size ?? 0), 'tree 4, sizes');
    for (const side of ['left', 'right']) {
      const gap = node.rank - (node[side]?.rank ?? 0);
      check(gap === 1 || (gap === 0 && node[side] !== null), 'tree 2, ranks');
      check(!(parentIsRed && gap === 0), 'tree 3, red under red');
      visit(node[side], gap === 0);
      if (side === 'left') nodes.push(node);
    }
  })(root, false);
  const ascends = nodes.every((node, i) => i === 0 || comparator(nodes[i - 1].key, node.key) < 0);
  check(ascends, 'tree 1, order');
  return nodes;
}

function branchesOf(bitmap) {
  const branches = [];
  for (let i = 0; i < 32; i++) if ((bitmap >>> i) & 1) branches.push(i);
  return branches;
}

/** Returns the entries as `{ key, value }`. */
function checkTrie(node, equivalence, path = []) {
  const [entries, children] = [branchesOf(node[0]), branchesOf(node[1])];
  check((node[0] & node[1]) === 0, 'trie 1, bitmaps');
  check(node.length === 3 + 2 * entries.length + children.length, 'trie 1, length');
  check(path.length === 0 || entries.length > 1 || children.length > 0, 'trie 3, canonical shape');
  const own = entries.flatMap((branch, i) => {
    const [key, value] = [node[3 + 2 * i], node[4 + 2 * i]];
    const held = key === BUCKET ? checkBucket(value, equivalence) : [{ key, value }];
    const hash = equivalence.hash(held[0].key);
    const onPath = [...path, branch].every((step, level) => ((hash >>> (5 * level)) & 31) === step);
    check(onPath, 'trie 2, path');
    return held;
  });
  const below = children.flatMap((branch, i) =>
    checkTrie(node.at(-1 - i), equivalence, [...path, branch]),
  );
  return [...own, ...below];
}

function checkBucket({ hash, list, tree }, equivalence) {
  // The order of this tree is only as good as the keys' own, so only its balance is checked.
  const entries = [...list, ...checkTree(tree, () => -1)];
  check(entries.length >= 2, 'trie 4, bucket size');
  check(
    entries.every(({ key }) => (equivalence.hash(key) | 0) === hash),
    'trie 4, bucket hash',
  );
  return entries;
}

/** Checks a persistent map of any kind, or a builder's draft. */
export function checkMap(map) {
  const entries = map.comparator
    ? checkTree(map.root, map.comparator)
    : checkTrie(map.root, map.equivalence);
  check(entries.length === map.size, 'size');
  if (!('order' in map)) return;
  const links = new Map(entries.map(({ value }) => [value.position, value]));
  for (const { key: number, value: chunk } of checkTree(map.order, (a, b) => a - b)) {
    const branches = branchesOf(chunk[0]);
    check(
      branches.length > 0 && chunk.length === 3 + 2 * branches.length,
      'a chunk has entries only',
    );
    for (const [i, branch] of branches.entries()) {
      const link = links.get(16 * number + branch);
      const agrees =
        link && Object.is(link.key, chunk[3 + 2 * i]) && Object.is(link.value, chunk[4 + 2 * i]);
      check(agrees && links.delete(link.position), 'the order holds what the trie does');
    }
  }
  check(links.size === 0, 'the order holds all that the trie does');
}
