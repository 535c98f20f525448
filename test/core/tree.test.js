import { PersistentTreeMap } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, link } from '../../src/core/tree/join.js';
import { numbered, range, shuffled } from '../support/keys.js';
import { checkMap, checkTree } from '../support/invariants.js';
import { nodesOf, nodeSpy } from '../support/nodes.js';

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

test('deleting most keys leaves no thin blocks', () => {
  const dropped = shuffled(5000, 2).slice(500);
  const persistently = dropped.reduce((map, key) => map.delete(key), tree);
  const filtered = tree.filter((_, key) => persistently.has(key));
  for (const thinned of [persistently, tree.deleteAll(dropped), filtered]) {
    checkMap(thinned);
    expect([...nodesOf(thinned)].filter(Array.isArray).length).toBeLessThanOrEqual(500 / 8);
  }
});

test('cutting out any stretch leaves a valid tree', () => {
  for (const start of [0, 1, 7, 33, 2500, 4990]) {
    for (const end of [start, start + 1, start + 9, 4993, 4999, 5000].filter((i) => i >= start)) {
      const rest = tree.without(start, end);
      checkMap(rest);
      expect([...rest.keys()].join()).toBe(
        range(5000)
          .toSpliced(start, end - start)
          .join(),
      );
    }
  }
});

test('any two valid trees join into a valid one, whatever rank is asked for', () => {
  const part = fc.tuple(fc.nat(2500), fc.nat(400));
  fc.assert(
    fc.property(part, part, fc.nat(6), ([end, m], [start, n], rank) => {
      const left = tree.range({ from: end - m, to: end }).root;
      const right = tree.range({ from: 2600 + start, to: 2600 + start + n }).root;
      const block = [...range(start % 70).flatMap((i) => [2500 + i, 0]), {}];
      const entries = checkTree(link(left, block, right, rank), (a, b) => a - b);
      expect(entries.length).toBe((left?.size ?? 0) + (start % 70) + (right?.size ?? 0));
    }),
    { numRuns: 400 },
  );
});
