import {
  Equivalence,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
  UndoHistory,
} from 'evermap';
import { describe, expect, test, vi } from 'vitest';
import { partsOf } from '../../src/history/parts.js';
import { numbered, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { collectGarbage } from '../support/memory.js';

/** The present after `own` was a step, `outside` came in, and the step was undone. */
function undone(start, own, outside) {
  const pushed = UndoHistory.of(start).push(own(start));
  return pushed.absorb(outside(pushed.present)).undo().present;
}

describe.each(mapKinds)('in a $name map', ({ Map }) => {
  const start = Map.from({ tea: { price: 1, tags: ['hot'] } });
  const edit = (fields) => (rows) => rows.update('tea', (row) => ({ ...row, ...fields }));
  const addJam = (rows) => rows.set('jam', { price: 5, tags: ['red'] });

  test('rows that were loaded outlive an undo and a new edit', () => {
    let history = UndoHistory.of(start).push(edit({ price: 2 })(start));
    history = history.absorb(history.present.setAll(range(1000).map((i) => [`row ${i}`, {}])));
    history = history.undo();
    history = history.push(addJam(history.present));
    expect([...history.past, history.present].map(({ size }) => size)).toEqual([1001, 1002]);
    expect(history.present.get('tea')).toBe(start.get('tea'));
  });

  test('the fields of a row are taken back apart, and an array as a whole', () => {
    const row = undone(start, edit({ price: 2, tags: ['a'] }), edit({ tags: ['a', 'b'], new: 1 }));
    expect(row.get('tea')).toEqual({ price: 1, tags: ['a', 'b'], new: 1 });
  });

  test('a row that was deleted from outside stays deleted', () => {
    expect(undone(start, edit({ price: 2 }), (rows) => rows.delete('tea')).size).toBe(0);
    const readded = UndoHistory.of(start).push(start.delete('tea')).push(start);
    expect(readded.absorb(start.delete('tea')).past.map(({ size }) => size)).toEqual([0, 0]);
  });

  test('an added row that was edited from outside stays whole', () => {
    const rows = undone(start, addJam, (old) => old.set('jam', { price: 6, tags: ['red'] }));
    expect(rows.get('jam')).toEqual({ price: 6, tags: ['red'] });
  });

  test("a server's echo of a step, in new objects, does not override it", () => {
    const echo = (rows) => Map.from(structuredClone([...rows]));
    const own = (rows) => addJam(edit({ tags: ['iced'], at: new Date(0) })(rows));
    expect([...undone(start, own, echo)]).toEqual([...start]);
  });
});

test('a tick from outside stays, though an earlier step made the same tick', () => {
  const history = UndoHistory.of({ done: false }).push({ done: true }).push({ done: false });
  expect(history.absorb({ done: true }).past).toEqual([{ done: true }, { done: true }]);
});

test('outside changes that cancel out are no change', () => {
  expect(UndoHistory.of(0).push(1).absorb(2).absorb(1).undo().present).toBe(0);
});

test('a step that was overridden altogether still counts', () => {
  const history = UndoHistory.of('a').push('b').absorb('c');
  expect(history.undo().toJSON()).toEqual({ past: [], present: 'c', future: ['c'] });
});

test('a group goes on after an outside change, until it is ended', () => {
  const drag = (history, x) => history.push({ ...history.present, x }, { group: 'drag' });
  const history = drag(drag(UndoHistory.of({ x: 0, y: 0 }), 1).absorb({ x: 1, y: 9 }), 2);
  expect(drag(history.endGroup(), 3).past).toEqual([
    { x: 0, y: 9 },
    { x: 2, y: 9 },
  ]);
});

test('what changes nothing gives the same history', () => {
  const history = UndoHistory.of(0).push(NaN);
  for (const same of [history.absorb(NaN), history.amend(NaN), history.endGroup()]) {
    expect(same).toBe(history);
  }
});

test('an object from outside stays whole, though an earlier step made the same values', () => {
  const history = UndoHistory.of({ at: { x: 0 } })
    .push({ at: { x: 1 } })
    .push({ at: null });
  const outside = { at: { x: 1, y: 1 } };
  expect(history.absorb(outside).past).toEqual([outside, outside]);
});

test('an undo reports the conflicts of its own step, where a copied value is none', () => {
  const history = UndoHistory.of({ a: 0, b: 0, tags: [] })
    .push({ a: 1, b: 0, tags: [] })
    .push({ a: 1, b: 1, tags: [] })
    .absorb({ a: 9, b: 9, tags: ['new'] });
  expect([history.undo().conflicts, history.undo().undo().conflicts]).toEqual([[['b']], [['a']]]);
});

test('a key that replaced an equal one is put back', () => {
  const [old, other] = [[1], [1]];
  const start = PersistentLinkedMap.from([[old, 'a']], { equivalence: Equivalence.structural });
  const rows = undone(
    start,
    (map) => map.delete(old).set(other, 'b'),
    (map) => map.set([2], 'c'),
  );
  expect([...rows.values()]).toEqual(['a', 'c']);
  expect(rows.first()[0]).toBe(old);
});

test('a map that was given another kind or order from outside stays as it is', () => {
  const sorted = PersistentTreeMap.from([[1, 1]]);
  const own = (map) => map.set('a', 2);
  expect(undone(PersistentHashMap.from({ a: 1 }), own, () => sorted)).toBe(sorted);
});

test('a merged object keeps its prototype, its symbols and its frozenness', () => {
  const symbol = Symbol('s');
  const bare = (fields) => Object.freeze(Object.assign(Object.create(null), fields));
  const result = undone(
    bare({ [symbol]: 1 }),
    () => bare({ [symbol]: 2 }),
    (old) => bare({ ...old, b: 1 }),
  );
  expect([result[symbol], result.b, Object.getPrototypeOf(result)]).toEqual([1, 1, null]);
  expect(Object.isFrozen(result)).toBe(true);
});

test('`__proto__` is a field like any other', () => {
  const result = undone(
    JSON.parse('{ "__proto__": { "admin": true } }'),
    () => ({}),
    () => ({ b: 1 }),
  );
  expect([result.admin, Object.keys(result)]).toEqual([undefined, ['b', '__proto__']]);
});

test('states that contain themselves can be undone', () => {
  function ring(fields) {
    const state = { ...fields };
    return Object.assign(state, { self: state });
  }
  const result = undone(
    ring({ a: 0, b: 0 }),
    () => ring({ a: 1, b: 0 }),
    () => ring({ a: 1, b: 1 }),
  );
  expect(result).toMatchObject({ a: 0, b: 1 });
});

test('the maps and sets of another copy of the package are merged too', async () => {
  vi.resetModules();
  const other = await import('evermap');
  expect(other.UndoHistory).not.toBe(UndoHistory);
  const { map, set } = undone(
    { map: other.PersistentLinkedMap.from({ a: 1, b: 1 }), set: other.PersistentTreeSet.from([1]) },
    (old) => ({ map: old.map.delete('a'), set: old.set.add(2) }),
    (old) => ({ map: old.map.set('c', 1), set: old.set.add(3) }),
  );
  expect([String(map), String(set.add(4))]).toEqual(['{a=1, b=1, c=1}', '[1, 3, 4]']);
  expect(UndoHistory.fromParts(partsOf(other.UndoHistory.of(1).push(2))).past).toEqual([1]);
});

test('of many outside changes, only the latest state is kept', async () => {
  const refs = [];
  const state = () => refs[refs.push(new WeakRef({})) - 1].deref();
  const history = range(50).reduce((h) => h.absorb(state()), UndoHistory.of(0).push(1));
  await collectGarbage();
  expect(refs.map((ref) => ref.deref()).filter(Boolean)).toEqual([history.present]);
});

describe('the cost', () => {
  let calls = 0;
  const equivalence = { equals: (a, b) => (calls++, a === b), hash: (key) => (calls++, key) };
  const comparator = (a, b) => (calls++, a - b);
  const callsOf = (run) => ((calls = 0), run(), calls);
  const own = { edit: (map) => map.set(500, 'edited'), deletion: (map) => map.delete(500) };

  test.each(mapKinds.flatMap((kind) => Object.keys(own).map((step) => ({ ...kind, step }))))(
    'of undoing one $step in a $name map does not follow what came from outside',
    ({ name, Map, step }) => {
      const start = Map.from(numbered(1000), name === 'tree' ? { comparator } : { equivalence });
      const [afterOne, afterMany] = [1, 10_000].map((count) => {
        let history = UndoHistory.of(start).push(own[step](start));
        for (const i of range(count)) history = history.absorb(history.present.set(1000 + i, i));
        expect(history.undo().present.get(500)).toBe(500);
        return callsOf(() => history.undo());
      });
      expect(afterOne).toBeGreaterThan(0);
      // A tree that is ten times as large takes a few more comparisons for each lookup.
      expect(afterMany).toBeLessThan(afterOne + 40);
    },
  );

  test('of returning scattered rows to a linked map that was emptied is linear', () => {
    const [few, many] = [200, 2000].map((size) => {
      const start = PersistentLinkedMap.from(numbered(size), { equivalence });
      const history = UndoHistory.of(start).push(start.filter((value) => value % 2));
      const emptied = history.absorb(start.clear());
      expect([...emptied.undo().present.keys()]).toEqual(range(size / 2).map((i) => 2 * i));
      return callsOf(() => emptied.undo());
    });
    expect(many).toBeLessThan(12 * few);
  });

  test('of returning the last row of a linked map does not follow what was appended', () => {
    const start = PersistentLinkedMap.from(numbered(1000), { equivalence });
    const history = UndoHistory.of(start).push(start.delete(999));
    const grown = range(5000).reduce((h, i) => h.absorb(h.present.set(1000 + i, i)), history);
    expect(callsOf(() => grown.undo())).toBeLessThan(100);
    expect([...grown.undo().present.keys()]).toEqual(range(6000));
  });

  test('of absorbing, and of a jump over steps that were mended, reads no state', () => {
    const start = PersistentHashMap.from(numbered(100), { equivalence });
    const history = range(100).reduce(
      (h, i) => h.push(h.present.set(i, -1)),
      UndoHistory.of(start),
    );
    const next = history.present.set(100, 100);
    expect(callsOf(() => history.absorb(next))).toBe(0);
    const oldest = history.absorb(next).jump(-100);
    expect(callsOf(() => expect(oldest.jump(100).present).toBe(next))).toBe(0);
  });
});

test('parts that do not fit together are refused', () => {
  const parts = partsOf(UndoHistory.of('a', { limit: 2 }).push('b').push('c').absorb('d'));
  const { states, seams } = parts;
  expect(UndoHistory.fromParts(parts).seams).toBe(seams);
  for (const [damage, cause] of [
    [{ states: [...states] }, 'a tree map'],
    [{ states: states.clear() }, 'one or more'],
    [{ states: states.delete(1) }, 'index'],
    [{ steps: PersistentTreeMap.from([[0, { label: 'a' }]]) }, 'A step'],
    [{ steps: PersistentTreeMap.from([[3, { label: 'a' }]]) }, 'A step'],
    [{ conflicts: 'a' }, 'conflicts'],
    [{ states: PersistentTreeMap.from({ a: 1 }) }, 'whole numbers'],
    [{ limit: 1 }, 'fit its limit'],
    [{ limit: '2' }, 'limit'],
    [{ index: 3 }, 'index'],
    [{ index: -1 }, 'index of the present must be from 0 to 2'],
    [{ index: 0.5 }, 'index of the present'],
    [{ states: PersistentTreeMap.from([...states], { comparator: (a, b) => b - a }) }, 'natural'],
    [{ seams: seams.set(-1, { from: 'c' }) }, 'seam'],
    [{ seams: undefined }, 'a tree map'],
    [{ seams: seams.set(2, { from: 'c' }) }, 'seam'],
    [{ seams: seams.set(7, { from: 'c' }) }, 'seam'],
  ]) {
    expect(() => UndoHistory.fromParts({ ...parts, ...damage })).toThrow(cause);
  }
});
