// Other libraries freeze, proxy and compare whatever they are given.
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import * as evermap from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import lodash from 'lodash';
import { shallowEqual } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { collidingStrings, numbered } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

function deepFreeze(value) {
  if (Object(value) !== value || Object.isFrozen(value)) return value;
  for (const name of Reflect.ownKeys(Object.freeze(value)))
    if (name !== 'prototype') deepFreeze(value[name]);
  return value;
}

const pairs = [
  ...numbered(200).map(([n]) => [`key${n}`, n]),
  ...collidingStrings(4).map((key) => [key, 0]),
];

describe.each(mapKinds)('a $name map', ({ Map: Kind, Set: SetKind, JavaMap }) => {
  test.each([
    ['deep-frozen', deepFreeze],
    ["inside Vue's reactive", (value) => reactive({ value }).value],
    ['behind a Proxy', (value) => new Proxy(value, {})],
  ])('keeps working %s', (_, disguise) => {
    const builder = Kind.empty().toBuilder();
    for (const pair of pairs) builder.set(...pair);
    const map = disguise(builder.build());
    const next = JavaMap.edit(map.set('key1', -1).delete('AaAaAaAa'), (java) => java.put('new', 1));
    expect([
      map.get('key1'),
      [...map].length,
      map.diff(next).length,
      map.set('key1', 1) === map,
    ]).toEqual([1, 216, 3, true]);
    expect(builder.set('key1', -2).delete('key2')).toBe(true);
    expect(deserialize(serialize(map)).equals(Kind.from(pairs))).toBe(true);
    expect(disguise(SetKind.from([1])).add(2).size).toBe(2);
    expect(disguise(evermap.UndoHistory.of(map)).push(next).undo().present).toBe(map);
  });

  test('makes Vue recompute when it is replaced', () => {
    const state = reactive({ map: Kind.empty() });
    const size = computed(() => state.map.size);
    const before = size.value;
    state.map = state.map.set('a', 1);
    expect([before, size.value]).toEqual([0, 1]);
  });

  test('is never called equal to a different one', () => {
    const map = Kind.from(pairs);
    const others = [
      map.set('key1', -1),
      map.delete('key1').set('other', 1),
      map.set('BBBBBBBB', 1),
      map.clear(),
    ];
    const faces = [
      (each) => each,
      (each) => new JavaMap(each),
      (each) => evermap.Collections.unmodifiableMap(new JavaMap(each)),
      (each) => new evermap.WeakHashMap(each),
      (each) => SetKind.from(Array.from(each, String)),
      (each) => evermap.UndoHistory.of(each).push(0),
    ];
    for (const face of faces) {
      for (const other of others) {
        const [a, b] = [face(map), face(other)];
        expect([shallowEqual(a, b), lodash.isEqual(a, b), isDeepStrictEqual(a, b)]).toEqual([
          false,
          false,
          false,
        ]);
        expect(a).not.toEqual(b);
      }
    }
  });
});

describe('two copies of the package', () => {
  const require = createRequire(import.meta.url);
  const other = require('../../dist/index.cjs');
  const otherSerialize = require('../../dist/serialize.cjs');

  test.each(mapKinds)(
    'compare, diff and serialize their $name maps together',
    ({ Map: Kind, Set: SetKind, JavaMap }) => {
      const [mine, theirs] = [Kind.from(pairs), other[Kind.name].from(pairs)];
      expect(theirs).not.toBeInstanceOf(Kind);
      expect([
        mine.equals(theirs),
        theirs.equals(mine),
        new other[JavaMap.name](mine).equals(new JavaMap(theirs)),
      ]).toEqual([true, true, true]);
      expect(mine.diff(theirs.set('key1', 9))).toEqual([
        { type: 'update', key: 'key1', previous: 1, value: 9 },
      ]);
      expect(evermap.merge3(mine, theirs.delete('key1'), mine.delete('key2')).size).toBe(214);
      expect(SetKind.from([1]).equals(other[SetKind.name].from([1]))).toBe(true);

      const history = other.UndoHistory.of(theirs).push(theirs.set('key1', 9));
      const state = [mine, history, new other[JavaMap.name](theirs), other[SetKind.name].from([1])];
      for (const loaded of [
        deserialize(serialize(state)),
        otherSerialize.deserialize(otherSerialize.serialize(state)),
      ]) {
        expect(JSON.stringify(loaded)).toBe(JSON.stringify(state));
      }
    },
  );

  test("read a journal's entry that builds on a map of the other copy", () => {
    const [first, second] = [new Journal(), new Journal()];
    const rows = second.read(first.write(other.PersistentLinkedMap.from({ a: 1, b: 2 })));
    expect([...first.read(second.write(rows.delete('a')))]).toEqual([['b', 2]]);
  });

  test('agree on the hash codes of objects, and on their locks', async () => {
    const [a, b] = [{}, {}];
    expect([other.hashCode(a), other.hashCode(b)]).toEqual(
      [evermap.hashCode(b), evermap.hashCode(a)].reverse(),
    );
    const order = [];
    const slow = evermap.synchronized(a, () => new Promise(setImmediate).then(() => order.push(1)));
    await Promise.all([slow, other.synchronized(a, () => order.push(2))]);
    expect(order).toEqual([1, 2]);
  });

  test("serialize a map that has the other copy's built-in rules", () => {
    const maps = [
      evermap.PersistentTreeMap.from(other.PersistentTreeMap.from(numbered(3))),
      new evermap.TreeMap(
        other.PersistentTreeMap.from(numbered(3), { comparator: other.Comparator.reverseOrder() }),
      ),
      evermap.PersistentHashMap.from(numbered(3), { equivalence: other.Equivalence.structural }),
    ];
    expect(deserialize(serialize(maps)).map(String)).toEqual(maps.map(String));
  });
});
