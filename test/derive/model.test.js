import * as evermap from 'evermap';
import { derive } from 'evermap/derive';
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { Key, range } from '../support/keys.js';
import { Blown, chains, contentOf, fuse } from './chains.js';

vi.mock('../../src/derive/window-capacity.js', () => ({ FIRST_CAPACITY: 2, GROWTH: 2 }));

vi.resetModules();
const otherCopy = await import('evermap');

const KEYS = 60;
const spelled = (id, variant) => (variant ? `KEY${id}` : `key${id}`);
const labelled = (key, label) => Object.assign(key, { label });
const caseless = {
  equivalence: {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (key) => evermap.hashCode(key.toLowerCase()),
  },
};
const descending = { comparator: (a, b) => evermap.compare(b.toLowerCase(), a.toLowerCase()) };

/** `make(id, variant)` gives equal keys for one id, which differ by variant where the rules allow. */
const numbers = { make: (id) => (id === 1 ? NaN : id * 37) };
const words = { make: spelled };
const colliding = {
  make: (id, variant) => labelled(new Key(id, id % 5), spelled(id, variant)),
  hasCollisions: true,
};
const worlds = [
  { name: 'hash map', kinds: ['Hash'], ...numbers },
  { name: 'tree map', kinds: ['Tree'], ...numbers },
  { name: 'linked map', kinds: ['Linked'], ...numbers },
  { name: 'hash map with an equivalence', kinds: ['Hash'], options: caseless, ...words },
  { name: 'linked map with an equivalence', kinds: ['Linked'], options: caseless, ...words },
  { name: 'tree map with a comparator', kinds: ['Tree'], options: descending, ...words },
  { name: 'hash map of colliding keys without an order', kinds: ['Hash'], ...colliding },
  { name: 'map that changes its kind', kinds: ['Hash', 'Tree', 'Linked'], ...numbers },
  {
    name: 'map of either copy of the package',
    kinds: ['Linked', 'Tree'],
    twoCopies: true,
    ...words,
  },
];

const value = fc.nat(40);
const entry = fc.tuple(fc.nat(KEYS), fc.boolean(), value);
const edit = fc.tuple(
  fc.oneof(
    fc.constantFrom('set', 'set', 'delete', 'replace'),
    fc.constantFrom('setFirst', 'setLast', 'toFront', 'toBack', 'setBefore', 'setAfter', 'drag'),
  ),
  entry,
  fc.nat(),
);
const fresh = fc.record({
  pick: fc.nat(5),
  entries: fc.array(entry, { maxLength: 2 * KEYS, size: 'max' }),
});
const action = fc.oneof(
  { weight: 8, arbitrary: fc.record({ edits: fc.array(edit, { minLength: 1, maxLength: 4 }) }) },
  { weight: 2, arbitrary: fc.record({ other: fc.tuple(fc.nat(5), fc.option(value)) }) },
  { weight: 2, arbitrary: fc.record({ jump: fc.nat() }) },
  fc.record({ otherKind: fc.constantFrom('Hash', 'Tree', 'Linked') }),
  fc.record({ fresh }),
  fc.record({ whole: fc.constantFrom('shift', 'reverse', 'reload', 'clear', 'crowd') }),
  fc.record({ poll: fc.array(edit, { maxLength: 4 }) }),
  fc.record({ choice: fc.nat(1) }),
);
const steps = fc.array(
  fc.record({ action, blowAfter: fc.option(fc.nat(12), { freq: 2 }), callers: fc.nat(3) }),
  { minLength: 8, maxLength: 25 },
);

function mapOf(world, { pick, entries }) {
  const library = world.twoCopies && pick >= 2 ? otherCopy : evermap;
  const Kind = library[`Persistent${world.kinds[pick % world.kinds.length]}Map`];
  const pairs = entries.map(([id, variant, value]) => [world.make(id, variant), value]);
  return Kind.from(pairs, world.options);
}

function edited(world, map, [type, [id, variant, value], place]) {
  const key = world.make(id, variant);
  const old = map.get(key) ?? value;
  if (type === 'replace') return map.delete(key).set(key, old);
  if (type === 'toFront') return map.setFirst?.(key, old) ?? map;
  if (type === 'toBack') return map.setLast?.(key, old) ?? map;
  if (['setBefore', 'setAfter', 'drag'].includes(type)) {
    if (!map.setAfter || map.size === 0) return map;
    const anchor = [...map.keys()][place % map.size];
    return type === 'drag' ? map.setAfter(anchor, key, old) : map[type](anchor, key, value);
  }
  return (map[type] ?? map.set).call(map, key, value);
}

const wholeChanges = {
  shift: (map) => map.mapValues((value) => value + 1),
  reverse: (map) => map.clear().setAll([...map].reverse()),
  reload: (map) => map.clear().setAll([...map]),
  clear: (map) => map.clear(),
  // So many moves to one spot use up the room there, and the map renumbers its entries.
  crowd: (map) =>
    range(map.setAfter && map.size > 8 ? 80 : 0).reduce((last, i) => {
      const pairs = [...last];
      return last.setAfter(pairs[2 + (i % 2)][0], ...pairs[6]);
    }, map),
};

function nextState(world, states, action) {
  const { edits, poll, other, otherKind, jump, fresh, whole, choice } = action;
  const state = states.at(-1);
  const afterEdits = (list) => list.reduce((map, each) => edited(world, map, each), state.map);
  if (edits) return { ...state, map: afterEdits(edits) };
  if (poll) return { ...state, map: evermap.reconcile(state.map, [...afterEdits(poll)]) };
  if (other) {
    const [key, value] = other;
    return { ...state, other: value ? state.other.set(key, value) : state.other.delete(key) };
  }
  if (otherKind) return { ...state, other: evermap[`Persistent${otherKind}Map`].from(state.other) };
  if (fresh) return { ...state, map: mapOf(world, fresh) };
  if (whole) return { ...state, map: wholeChanges[whole](state.map) };
  return jump === undefined ? { ...state, choice } : states[jump % states.length];
}

/** Calls a stage with a callback that throws on the way, if it makes that many calls. */
function blow(stage, state, calls) {
  fuse.calls = calls;
  try {
    return { result: stage(state) };
  } catch (error) {
    if (!(error instanceof Blown)) throw error;
  } finally {
    fuse.calls = Infinity;
  }
}

/** Two chains share their first stages, and each skips some of the states. */
function run(world, start, shared, endings, steps, checkReferences) {
  const trunk = shared.build(derive((state) => state.map));
  const readers = endings.map((ending) => ({ ending, stage: ending.build(trunk) }));
  const other = evermap.PersistentTreeMap.from(range(4).map((i) => [i, i]));
  const states = [{ map: mapOf(world, start), other, choice: 0 }];
  for (const { action, blowAfter, callers } of steps) {
    const state = nextState(world, states, action);
    states.push(state);
    for (const [i, reader] of readers.entries()) {
      if (callers === i) continue;
      const outcome = blow(reader.stage, state, blowAfter ?? Infinity);
      if (!outcome) continue;
      const { result } = outcome;
      const content = contentOf(result, world);
      const expected = contentOf(reader.ending.redo(shared.redo(state.map, state), state), world);
      if (!isDeepStrictEqual(content, expected)) expect(content).toStrictEqual(expected);
      expect(reader.stage({ ...state })).toBe(result);
      if (reader.last) {
        const { last } = reader;
        if (checkReferences && isDeepStrictEqual(content, last.content))
          expect(result).toBe(last.result);
        expect(isDeepStrictEqual(contentOf(last.result, world), last.content)).toBe(true);
      }
      reader.last = { result, content };
    }
  }
}

describe.each(worlds)('over a $name', (world) => {
  const check = (ending, checkReferences, numRuns) =>
    fc.assert(
      fc.property(fresh, chains.maps, fc.tuple(ending, ending), steps, (...args) =>
        run(world, ...args, checkReferences),
      ),
      { numRuns },
    );

  test('a chain equals a recomputation, and keeps its reference while its content stays', () => {
    // A label does not tell two equal objects apart, nor a rule's name two copies of the package.
    check(chains.flat, !world.hasCollisions && !world.twoCopies, 80);
  });

  test('a chain that ends in groups equals a recomputation', () => {
    check(chains.nested, false, 30);
  });
});
