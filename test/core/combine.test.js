// The whole-map operations, on maps of very different sizes and on versions of one map.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, OrderedKey, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodesOf, nodeSpy } from '../support/nodes.js';

const hashes = [(id) => id, (id) => id << 12, (id) => id % 40, (id) => (id % 7) << 28];
const scattered = fc.uniqueArray(fc.nat(400), { maxLength: 200, size: 'max' });
const run = fc.tuple(fc.nat(300), fc.nat(300)).map(([from, n]) => range(n).map((i) => from + i));
const few = fc.uniqueArray(fc.nat(400), { maxLength: 8 });
const ids = fc.oneof(scattered, run, few);

describe.each(mapKinds)('$name maps', ({ name, Map: Kind }) => {
  // Each side has keys of its own, so that a result shows whose key it kept.
  const twoMaps = fc
    .tuple(fc.constantFrom(...hashes), ids, ids, fc.option(few, { freq: 2 }))
    .map(([hash, mine, theirs, edits]) => {
      const key = (id) => new OrderedKey(id, hash(id));
      const a = Kind.from(mine.map((id) => [key(id), id % 3]));
      const edit = (map, id) => (id % 3 ? map.set(key(id), -id) : map.delete(key(id)));
      return [a, edits ? edits.reduce(edit, a) : Kind.from(theirs.map((id) => [key(id), id % 2]))];
    });
  const byId = (map) => new Map(Array.from(map, (pair) => [pair[0].id, pair]));

  function expectPairs(result, expected, original) {
    checkMap(result);
    const actual = [...result];
    if (name === 'hash') actual.sort(([a], [b]) => a.id - b.id);
    if (name !== 'linked') expected.sort(([a], [b]) => a.id - b.id);
    expect(actual.join(' ')).toBe(expected.join(' '));
    expect(actual.every(([key], i) => key === expected[i][0])).toBe(true);
    const old = byId(original);
    const isUnchanged = ([key, value]) => old.get(key.id)?.[1] === value;
    expect(result === original).toBe(expected.length === old.size && expected.every(isUnchanged));
  }

  test('combine as their entries do, keep my keys, and are the same map if nothing changes', () => {
    fc.assert(
      fc.property(twoMaps, fc.boolean(), (maps, swapped) => {
        const [a, b] = swapped ? maps.toReversed() : maps;
        const [mine, theirs] = [byId(a), byId(b)];
        const common = [...a].filter(([key]) => theirs.has(key.id));
        const added = [...b].filter(([key]) => !mine.has(key.id));
        const settled = (pairs, resolve) =>
          pairs.map(([key, value]) => [
            key,
            theirs.has(key.id) ? resolve(value, theirs.get(key.id)[1], key) : value,
          ]);
        expectPairs(a.union(b), [...settled([...a], (_, value) => value), ...added], a);
        expectPairs(a.intersection(b), [...common], a);
        expectPairs(
          a.difference(b),
          [...a].filter(([key]) => !theirs.has(key.id)),
          a,
        );
        const tell = (x, y, key) => `${x} ${y} ${key === mine.get(key.id)[0]}`;
        for (const resolve of [tell, (x) => x]) {
          expectPairs(a.union(b, resolve), [...settled([...a], resolve), ...added], a);
          expectPairs(a.intersection(b, resolve), settled(common, resolve), a);
        }
        [a, b].forEach(checkMap);
      }),
      { numRuns: 120 },
    );
  });

  test('filter and map their values in iteration order', () => {
    fc.assert(
      fc.property(twoMaps, fc.integer({ min: 1, max: 30 }), fc.boolean(), ([map], step, most) => {
        const seen = [];
        const passes = (key) => (key.id % step === 0) !== most;
        const kept = map.filter((_, key) => (seen.push(key), passes(key)));
        expect(seen.join()).toBe([...map.keys()].join());
        expectPairs(
          kept,
          [...map].filter(([key]) => passes(key)),
          map,
        );
        const change = (value, key) => (passes(key) ? 0 : value);
        const changed = Array.from(map, ([key, value]) => [key, change(value, key)]);
        expectPairs(map.mapValues(change), changed, map);
      }),
      { numRuns: 120 },
    );
  });

  const large = Kind.from(numbered(20_000));
  const small = Kind.from([5, 9000, 30_000].map((key) => [key, -1]));

  test.each(['union', 'intersection', 'difference'])(
    'read and make few nodes for the %s with a small map, on either side',
    (operation) => {
      for (const resolve of [undefined, (mine) => mine]) {
        const { watch, visited } = nodeSpy();
        watch(large)[operation](small, resolve);
        small[operation](watch(large), resolve);
        expect(visited.size).toBeLessThan(150);
      }
      const results = [large[operation](small), small[operation](large)];
      expect(nodesOf(large, ...results).size - nodesOf(large).size).toBeLessThan(150);
    },
  );
});
