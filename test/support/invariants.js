// Checks the numbered invariants of the three node.ts files in src/core, and names the
// one that is broken. It reads the node layout itself, so that it shares no fault with the code.
import { FULL, LEAST } from '../../src/core/tree/capacity.js';
import { BUCKET } from '../../src/core/trie/node.js';
import { hashBy } from '../../src/keys/equivalence.js';

function check(holds, invariant) {
  if (!holds) throw new Error(`Broken invariant: ${invariant}`);
}

/** Returns the entries in order, as `{ key, value }`. */
export function checkTree(root, comparator) {
  const entries = [];
  (function visit(node, parentIsRed) {
    if (node === null) return;
    const { block } = node;
    const count = (block.length - 1) / 2;
    const least = count === root.size ? 1 : LEAST;
    check(Number.isInteger(count) && count >= least && count <= FULL, 'tree 5, fill');
    check(node.size === count + (node.left?.size ?? 0) + (node.right?.size ?? 0), 'tree 4, sizes');
    check(Object.is(node.first, block[0]), 'tree 4, first key');
    for (const side of ['left', 'right']) {
      const gap = node.rank - (node[side]?.rank ?? 0);
      check(gap === 1 || (gap === 0 && node[side] !== null), 'tree 2, ranks');
      check(!(parentIsRed && gap === 0), 'tree 3, red under red');
      visit(node[side], gap === 0);
      if (side === 'right') continue;
      for (let i = 0; i < count; i++) entries.push({ key: block[2 * i], value: block[2 * i + 1] });
    }
  })(root, false);
  const ascends = entries.every(({ key }, i) => i === 0 || comparator(entries[i - 1].key, key) < 0);
  check(ascends, 'tree 1, order');
  return entries;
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
    const hash = hashBy(equivalence, held[0].key);
    const onPath = [...path, branch].every((step, level) => ((hash >>> (5 * level)) & 31) === step);
    check(onPath, 'trie 2, path');
    return held;
  });
  const below = children.flatMap((branch, i) =>
    checkTrie(node.at(-1 - i), equivalence, [...path, branch]),
  );
  return [...own, ...below];
}

/** The order of an index is only as good as the keys' own, so only its shape is checked. */
function checkIndex(index) {
  check(index.length <= FULL, 'index, fill');
  return index.flatMap((item) => {
    if (!item.below) return [item];
    check(item.below.length > 0 && Object.is(item.key, item.below[0].key), 'index, first key');
    return checkIndex(item.below);
  });
}

function checkBucket({ hash, size, list, index }, equivalence) {
  const entries = [...list, ...checkIndex(index)];
  check(entries.length === size && size >= 2, 'trie 4, bucket size');
  check(
    entries.every(({ key }) => hashBy(equivalence, key) === hash),
    'trie 4, bucket hash',
  );
  return entries;
}

/** Returns the entries as `{ key, position }`. */
function checkSequence(node, start = -Infinity, end = Infinity) {
  if (node === null) return [];
  const [bitmap, , shift, first, size, ...slots] = node;
  const [span, isLeaf] = [2 ** shift, shift <= 0];
  const used = branchesOf(bitmap);
  const isFree = (slot, i) => used.includes(isLeaf ? i >> 1 : i) || slot === null;
  const isFiner = (branch) => slots[2 * branch]?.description === 'finer';
  check(slots.length === 32 && slots.every(isFree), 'sequence 1, bitmap');
  check(first * span >= start && (first + (isLeaf ? 16 : 32)) * span <= end, 'sequence 2, reach');
  check(used.length >= (isLeaf ? 1 : 2), 'sequence 3, canonical shape');
  check(shift >= 0 || bitmap !== 1 || isFiner(0), 'sequence 3, canonical shape');
  const entries = used.flatMap((branch) => {
    const position = (first + branch) * span;
    if (isLeaf && !isFiner(branch)) return [{ key: slots[2 * branch], position }];
    const child = slots[isLeaf ? 2 * branch + 1 : branch];
    check(child !== null, 'sequence 1, bitmap');
    return checkSequence(child, position, position + span);
  });
  check(entries.length === size, 'sequence 4, sizes');
  return entries;
}

/** Checks a persistent map of any kind, or a builder's draft. */
export function checkMap(map) {
  if ('order' in map) return checkLinked(map);
  const entries = map.comparator
    ? checkTree(map.root, map.comparator)
    : checkTrie(map.root, map.equivalence);
  check(entries.length === map.size, 'size');
}

function checkLinked(map) {
  const isSame = (a, b) => Object.is(a, b) || map.equivalence.equals(a, b);
  const inTrie = checkTrie(map.index.root, map.equivalence);
  const keys = new Map(inTrie.map(({ key, value }) => [value, key]));
  const ordered = checkSequence(map.order);
  check(ordered.length === map.size, 'size');
  const unhinted = ordered.filter(({ key, position }) => map.index.hintFor(key) !== position);
  check(unhinted.length === inTrie.length, 'index 1, the trie holds no other key');
  for (const { key, position } of unhinted) {
    const agrees = keys.has(position) && isSame(keys.get(position), key);
    check(agrees, 'index 1, the trie holds what the table does not');
  }
  for (const { position } of ordered) {
    const within = map.extent.beyond(false) < position && position < map.extent.beyond(true);
    check(within, 'the extent covers every position');
  }
}
