import {
  deleteIn,
  mergeIn,
  PersistentHashMap,
  PersistentLinkedMap,
  setIn,
  UndoHistory,
} from 'evermap';
import { derive } from 'evermap/derive';
import { deserialize, serialize } from 'evermap/serialize';
import { describe, expect, test } from 'vitest';

const reloaded = (value) => deserialize(serialize(value));

describe('labels', () => {
  const labelled = UndoHistory.of(0).push(1, { label: 'one' }).push(2).push(3, { label: 'three' });

  test('each step has one, on its side of the present', () => {
    expect(labelled.labels).toEqual({ past: ['one', undefined, 'three'], future: [] });
    expect(labelled.jump(-2).labels).toEqual({ past: ['one'], future: [undefined, 'three'] });
    expect(reloaded(labelled.undo()).labels).toEqual(labelled.undo().labels);
  });

  test('a group keeps its first', () => {
    const typed = ['a', 'b'].reduce((h, label) => h.push(label, { group: 1, label }), labelled);
    expect(typed.labels.past.slice(3)).toEqual(['a']);
  });

  test('they go with their steps', () => {
    expect(labelled.undo().push(4).labels.past).toEqual(['one', undefined, undefined]);
    expect(labelled.clear().push(4).labels.past).toEqual([undefined]);
    for (const limit of [0, 1, 2]) {
      const start = UndoHistory.of('', { limit });
      const history = [...'abc'].reduce((h, label) => h.push(label, { label }), start);
      expect(history.labels.past).toEqual([...'abc'].slice(3 - limit));
      expect(history.steps.size).toBe(limit);
    }
  });

  test('reading them replays nothing', () => {
    const unreadable = {
      get n() {
        throw new Error('read');
      },
    };
    const history = UndoHistory.of(unreadable).push({ n: 1 }, { label: 'a' }).absorb({ n: 2 });
    expect(history.labels.past).toEqual(['a']);
    expect(() => history.past).toThrow('read');
  });
});

test('reads of one history keep their reference, and a changed array spoils no later read', () => {
  const history = UndoHistory.of({ a: 0 })
    .push({ a: 1 })
    .push({ a: 2 })
    .undo()
    .absorb({ a: 1, b: 1 });
  for (const name of ['past', 'future', 'labels', 'conflicts']) {
    expect(history[name]).toBe(history[name]);
  }
  history.past.pop();
  history.future[0] = null;
  expect([history.past, history.future]).toEqual([[{ a: 0, b: 1 }], [{ a: 2, b: 1 }]]);
});

test('each read of the past is whole, however the last array was changed', () => {
  const history = UndoHistory.of('a').push('b').push('c');
  for (const spoil of [(past) => past.push('x'), (past) => past.fill('x', 1)]) {
    spoil(history.past);
    expect(history.past).toEqual(['a', 'b']);
  }
});

describe('a card that is moved while someone else adds one', () => {
  const start = UndoHistory.of({ todo: ['a'], done: [], title: 'x' });
  const moved = { todo: [], done: ['a'], title: 'x' };
  const added = { todo: [], done: ['a', 'b'], title: 'x' };

  test('is half undone, and conflicts says where', () => {
    const history = start.push(moved).absorb(added);
    expect(history.conflicts).toEqual([]);
    const undone = history.undo();
    expect(undone.present).toEqual({ ...added, todo: ['a'] });
    expect(undone.conflicts).toEqual([['done']]);
    expect(reloaded(undone).conflicts).toEqual([['done']]);
    expect(undone.absorb(moved).endGroup().conflicts).toBe(undone.conflicts);
    expect([undone.redo().conflicts, undone.push(moved).conflicts]).toEqual([[], []]);
  });

  test('stays where it is if the step is atomic, and earlier steps can still be undone', () => {
    const renamed = UndoHistory.of({ ...start.present, title: 'w' }).push(start.present);
    const undone = reloaded(renamed.push(moved, { atomic: true }).absorb(added)).undo();
    expect([undone.present, undone.conflicts]).toEqual([added, [['done']]]);
    expect(undone.redo().present).toBe(undone.present);
    expect(undone.undo().present).toEqual({ ...added, title: 'w' });
  });

  test('is not half redone either', () => {
    const busy = { ...start.present, todo: ['a', 'b'] };
    const redone = start.push(moved, { atomic: true }).undo().absorb(busy).redo();
    expect(redone.present).toBe(busy);
    expect(redone.conflicts).toEqual([['todo']]);
  });

  test('an atomic step is undone if the outside change is elsewhere', () => {
    const history = start.push(moved, { atomic: true }).absorb({ ...moved, title: 'y' });
    expect(history.undo().present).toEqual({ ...start.present, title: 'y' });
  });

  test.each([
    ['its group goes on', (h) => h.push({ ...added, title: 'y' }, { group: 'drag' })],
    ['the present is amended', (h) => h.amend({ ...added, title: 'y' })],
  ])('the step is still blocked if %s before the undo', (_, carryOn) => {
    const history = carryOn(start.push(moved, { atomic: true, group: 'drag' }).absorb(added));
    expect(history.undo().present).toBe(history.present);
    expect(history.undo().conflicts).toEqual([['done']]);
  });
});

test('a jump lists each conflict once, and none where others made the change that it would', () => {
  const history = UndoHistory.of({ a: 0, b: 0, c: 0 })
    .push({ a: 1, b: 1, c: 1 })
    .push({ a: 2, b: 1, c: 1 })
    .absorb({ a: 9, b: 9, c: 0 });
  expect(history.jump(-2).conflicts).toEqual([['a'], ['b']]);
});

describe('map', () => {
  const table = (size) =>
    PersistentLinkedMap.from(Array.from({ length: size }, (_, id) => [id, { price: id }]));
  const toCents = (row) => ({ cents: row.price * 100 });
  const edit = (history, id) =>
    history.push(history.present.set(id, { price: -1 }), { label: `${id}` });

  test('changes every state, keeps the rest, and the results share their rows', () => {
    const history = [0, 1, 2].reduce(edit, UndoHistory.of(table(4), { limit: 5 })).undo();
    const mapped = history.map((rows) => rows.mapValues(toCents));
    const states = [...mapped.past, mapped.present, ...mapped.future];
    expect(states.map((rows) => [...rows.values()].map((row) => row.cents / 100))).toEqual([
      [0, 1, 2, 3],
      [-1, 1, 2, 3],
      [-1, -1, 2, 3],
      [-1, -1, -1, 3],
    ]);
    expect(states.slice(1).map((rows, i) => states[i].diff(rows).length)).toEqual([1, 1, 1]);
    expect([mapped.labels, mapped.limit]).toEqual([history.labels, 5]);
    expect(history.map((rows) => rows)).toBe(history);
    expect(() => history.map()).toThrow('must be a function');
  });

  test('outside changes stay outside, also those that only an earlier undo could tell', () => {
    const history = UndoHistory.of({ done: false, n: 0 })
      .push({ done: true, n: 1 })
      .push({ done: false, n: 2 })
      .absorb({ done: true, n: 2, theirs: 1 });
    const rename = ({ done, ...rest }) => ({ ticked: done, ...rest });
    for (const each of [history, history.undo()]) {
      expect(each.map(rename).jump(-2).present).toEqual({ ticked: true, n: 0, theirs: 1 });
    }
  });

  test('tells -0 from 0', () => {
    const signs = UndoHistory.of(0)
      .push(-0)
      .map((n) => 1 / n);
    expect([signs.past, signs.present]).toEqual([[Infinity], -Infinity]);
  });

  test('an undo follows an id that the server replaced', () => {
    const start = UndoHistory.of({ rows: PersistentHashMap.empty() });
    const rename = (state) =>
      state.rows.has('new')
        ? setIn(deleteIn(state, ['rows', 'new']), ['rows', 7], state.rows.get('new'))
        : state;
    const added = start.push(setIn(start.present, ['rows', 'new'], { n: 1 }));
    const edited = added.push(mergeIn(added.present, ['rows', 'new'], { n: 2 }));
    for (const history of [edited, edited.absorb(rename(edited.present))]) {
      expect(history.map(rename).past.map(({ rows }) => [...rows])).toEqual([[], [[7, { n: 1 }]]]);
    }
  });

  test('with a derive stage, 1,000 steps cost one pass over the rows and a row each', () => {
    const ids = Array.from({ length: 1000 }, (_, id) => id);
    const history = ids.reduce(edit, UndoHistory.of(table(5000)));
    let calls = 0;
    const mapped = history.map(derive((rows) => rows).mapValues((row) => (calls++, toCents(row))));
    expect(calls).toBe(5000 + 1000);
    expect(mapped.jump(-1000).present.get(999)).toEqual({ cents: 99_900 });
  });
});
