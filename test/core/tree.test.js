import { PersistentTreeMap } from 'evermap';
import { expect, test } from 'vitest';
import { concat } from '../../src/core/tree/join.js';
import { numbered, range, shuffled } from '../support/keys.js';
import { nodeSpy } from '../support/nodes.js';

const tree = shuffled(5000).reduce((map, key) => map.set(key, key), PersistentTreeMap.empty());

function nodesRead(use) {
  const { watch, visited } = nodeSpy();
  use(watch(tree));
  return visited.size;
}

/** How many more nodes a write reads than a search for its key does. */
const detour = (key) => nodesRead((map) => map.set(key, 'new')) - nodesRead((map) => map.get(key));

test('an update reads no node off its path, and an insert less than one on average', () => {
  const keys = range(200).map((i) => i * 25);
  const total = (detours) => detours.reduce((sum, each) => sum + each);
  expect(total(keys.map(detour))).toBe(0);
  expect(total(keys.map((key) => detour(key + 0.5)))).toBeLessThan(keys.length);
});

test('a range reads a logarithmic number of nodes', () => {
  const read = nodesRead((map) => map.range({ from: 2000, to: 3000 }));
  expect(read).toBeLessThan(6 * Math.log2(tree.size));
});

test('joining a tree with nothing gives that tree', () => {
  expect(concat(null, tree.root)).toBe(tree.root);
  expect(concat(tree.root, null)).toBe(tree.root);
});

test('a diff does not ask the comparator about a key that both sides hold', () => {
  let comparisons = 0;
  const before = PersistentTreeMap.from(numbered(100), {
    comparator: (a, b) => (comparisons++, a - b),
  });
  const after = before.set(7, 'new');
  comparisons = 0;
  expect([before.diff(after).length, comparisons]).toEqual([1, 0]);
});
