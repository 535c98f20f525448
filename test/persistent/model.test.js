// One list of actions runs against a plain model, Immutable.js, a persistent map, a builder and the
// Java facade. The model knows a key only by the index of its maker.
import {
  equals,
  HashMap,
  LinkedHashMap,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
  TreeMap,
} from 'evermap';
import fc from 'fast-check';
import { OrderedMap } from 'immutable';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { hashKeys, sortedKeys } from '../support/keys.js';

const constantHash = { equivalence: { equals, hash: () => 7 } };

const subjects = [
  ['hash map', PersistentHashMap.empty(), HashMap, hashKeys, 'none'],
  [
    'hash map with a constant hash',
    PersistentHashMap.empty(constantHash),
    HashMap,
    hashKeys,
    'none',
  ],
  ['linked map', PersistentLinkedMap.empty(), LinkedHashMap, hashKeys, 'insertion'],
  ...sortedKeys.map((keys) => [
    `tree map with keys like ${keys[1]()}`,
    PersistentTreeMap.empty(),
    TreeMap,
    keys,
    'key',
  ]),
];

function actionsOver(keyCount) {
  const id = fc.nat(keyCount - 1);
  const value = fc.nat(3);
  const ids = fc.array(id, { maxLength: 20 });
  const action = (weight, name, ...args) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(name), ...args),
  });
  return fc.array(
    fc.oneof(
      action(12, 'set', id, value),
      action(10, 'delete', id),
      action(3, 'update', id),
      action(3, 'alter', id),
      action(1, 'pick', fc.array(id, { maxLength: 90, size: 'max' })),
      action(4, 'setAll', fc.array(fc.tuple(id, value), { maxLength: 90, size: 'max' })),
      action(2, 'deleteAll', ids),
      action(1, 'filter', value),
      action(1, 'mapValues', value),
      action(1, 'clear'),
      action(4, 'keep'),
      action(2, 'branch', fc.nat()),
    ),
    { maxLength: 60, size: 'max' },
  );
}

const increment = (n = 0) => n + 1;

/** Each returns the next persistent map and Immutable.js map, and changes the others in place. */
const steps = {
  set({ model, oracle, map, builder, java, key }, id, value) {
    expect(java.put(key(id), value)).toBe(model.get(id) ?? null);
    model.set(id, value);
    builder.set(key(id), value);
    return [map.set(key(id), value), oracle.set(id, value)];
  },
  delete({ model, oracle, map, builder, java, key }, id) {
    expect(java.remove(key(id))).toBe(model.get(id) ?? null);
    expect(builder.delete(key(id))).toBe(model.delete(id));
    return [map.delete(key(id)), oracle.delete(id)];
  },
  update({ model, oracle, map, builder, java, key }, id) {
    model.set(id, increment(model.get(id)));
    builder.update(key(id), increment);
    expect(java.merge(key(id), 1, increment)).toBe(model.get(id));
    return [map.update(key(id), increment), oracle.update(id, increment)];
  },
  alter({ model, oracle, map, builder, java, key }, id) {
    const change = (n = 0) => (n < 2 ? n + 1 : undefined);
    const value = change(model.get(id));
    expect(java.compute(key(id), (_, old) => change(old ?? 0))).toBe(value ?? null);
    const write = (target, at) => (value === undefined ? target.delete(at) : target.set(at, value));
    write(model, id);
    write(builder, key(id));
    return [map.alter(key(id), change), write(oracle, id)];
  },
  pick({ model, oracle, map, builder, java, key }, ids) {
    for (const id of model.keys()) {
      if (ids.includes(id)) continue;
      model.delete(id);
      builder.delete(key(id));
      java.remove(key(id));
    }
    return [map.pick(ids.map(key)), oracle.filter((_, id) => ids.includes(id))];
  },
  setAll({ model, oracle, map, builder, java, key }, pairs) {
    const source = pairs.map(([id, value]) => [key(id), value]);
    for (const [id, value] of pairs) model.set(id, value);
    builder.setAll(source);
    java.putAll(source);
    return [map.setAll(source), oracle.merge(pairs)];
  },
  deleteAll({ model, oracle, map, builder, java, key }, ids) {
    for (const id of ids) expect(builder.delete(key(id))).toBe(model.delete(id));
    java.keySet().removeAll(ids.map(key));
    return [map.deleteAll(ids.map(key)), oracle.deleteAll(ids)];
  },
  filter({ model, oracle, map, builder, java }, dropped) {
    for (const [id, value] of model) if (value === dropped) model.delete(id);
    for (const [key, value] of builder) if (value === dropped) builder.delete(key);
    java.values().removeIf((value) => value === dropped);
    const test = (value) => value !== dropped;
    return [map.filter(test), oracle.filter(test)];
  },
  mapValues({ model, oracle, map, builder, java }, floor) {
    const change = (value) => Math.max(value, floor);
    for (const [id, value] of model) model.set(id, change(value));
    builder.forEach((value, key) => builder.set(key, change(value)));
    java.replaceAll((_, value) => change(value));
    return [map.mapValues(change), oracle.map(change)];
  },
  clear({ model, oracle, map, builder, java }) {
    for (const mutable of [model, builder, java]) mutable.clear();
    return [map.clear(), oracle.clear()];
  },
};

test.each(subjects)(
  'a %s agrees with its models, in every version',
  (_, empty, JavaMap, makers, order) => {
    const key = (id) => makers[id]();
    const samples = makers.map((make) => make());
    const idOf = (found) => samples.findIndex((sample) => equals(sample, found));
    const byId = (pairs) => [...pairs].sort(([a], [b]) => a - b);

    function expectContent(map, model) {
      checkMap(map);
      const pairs = Array.from(map, ([found, value]) => [idOf(found), value]);
      const expected = order === 'insertion' ? [...model] : byId(model);
      expect((order === 'none' ? byId(pairs) : pairs).join(' ')).toBe(expected.join(' '));
    }

    function expectIndexes(map) {
      const pairs = [...map];
      expect(pairs.map((_, i) => map.at(i))).toEqual(pairs);
      expect(pairs.map(([found]) => map.indexOf(key(idOf(found))))).toEqual([...pairs.keys()]);
      for (const cut of [1, pairs.length >> 2]) {
        checkMap(map.slice(cut, -cut));
        expect([...map.slice(cut, -cut)]).toEqual(pairs.slice(cut, -cut));
      }
      if (order !== 'insertion') return;
      const neighbours = pairs.map(([found]) => [map.before(found), map.after(found)]);
      expect(neighbours).toEqual(pairs.map((_, i) => [pairs[i - 1], pairs[i + 1]]));
    }

    const property = fc.property(actionsOver(makers.length), (actions) => {
      const state = { model: new Map(), oracle: OrderedMap(), map: empty, key };
      Object.assign(state, { builder: empty.toBuilder(), java: new JavaMap(empty) });
      const kept = [{ model: new Map(), oracle: state.oracle, maps: [empty, empty, empty] }];

      for (const [name, ...args] of actions) {
        if (name === 'keep') {
          const maps = [state.map, state.builder.build(), state.java.snapshot()];
          kept.push({ model: new Map(state.model), oracle: state.oracle, maps });
        } else if (name === 'branch') {
          // Each face goes on from a version that another face made.
          const { model, oracle, maps } = kept[args[0] % kept.length];
          Object.assign(state, {
            model: new Map(model),
            oracle,
            map: maps[1],
            builder: maps[2].toBuilder(),
          });
          state.java.restore(maps[0]);
        } else {
          [state.map, state.oracle] = steps[name](state, ...args);
        }
        expect([...state.oracle].join(' ')).toBe([...state.model].join(' '));
        // Drafts are read directly, because building would freeze them and hide faults of editing.
        const javaDraft = (state.java.$store.builder ?? state.java.$store).draft;
        for (const map of [state.map, state.builder.draft, javaDraft])
          expectContent(map, state.model);
      }

      for (const { model, maps } of kept) {
        for (const map of maps) {
          expectContent(map, model);
          expect(makers.map((_, id) => map.get(key(id)))).toEqual(
            makers.map((_, id) => model.get(id)),
          );
          if (order !== 'none') expectIndexes(map);
          const visited = [];
          map.forEach((value) => visited.push(value));
          expect(visited).toEqual([...map.values()]);
          expect(map.diff(maps[0])).toEqual([]);
          expectContent(state.map.clear().setAll([...map]), model);
          expect(state.map.patch(state.map.diff(map)).equals(map)).toBe(true);
        }
      }
    });
    fc.assert(property, { numRuns: order === 'key' ? 25 : 60 });
  },
);
