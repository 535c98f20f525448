import {
  HashMap,
  Optimistic,
  PersistentLinkedMap,
  PersistentLinkedSet,
  UndoHistory,
} from 'evermap';
import { Journal, SerializationError } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodesOf } from '../support/nodes.js';
import { picture } from '../support/picture.js';
import { anyTable, checkSameGraph } from './graphs.js';

/** New journals that have each read `log`. */
const readersOf = (log, count) =>
  range(count).map(() => {
    const journal = new Journal();
    for (const entry of log) journal.read(entry);
    return journal;
  });

describe.each(mapKinds)('at a checkpoint of a $name map', ({ Map: Kind }) => {
  const first = Kind.from(range(2000).map((id) => [id, { id, tags: [id] }]));
  const edit = (history, id) =>
    history.push({ rows: history.present.rows.update(id, (row) => ({ ...row, seen: true })) });

  function start(wrap = (rows) => UndoHistory.of({ rows }, { limit: 2 })) {
    const [writer, reader] = [new Journal(), new Journal()];
    let history = wrap(first);
    let copy = reader.read(writer.write(history));
    for (const id of [1, 2, 3]) copy = reader.read(writer.write((history = edit(history, id))));
    return { writer, reader, history, copy };
  }

  function expectShared(before, after, changedKeys) {
    const keys = before.diff(after).map(({ key }) => key);
    expect(keys.sort((a, b) => a - b)).toEqual(changedKeys);
    expect(nodesOf(before, after).size - nodesOf(before).size).toBeLessThan(40);
  }

  test('a reader that is up to date keeps its very state', () => {
    const { writer, reader, history, copy } = start();
    for (let i = 0; i < 2; i++) expect(reader.read(writer.checkpoint(history))).toBe(copy);
  });

  test('a reader sees only the rows that the checkpoint itself changes', () => {
    const { writer, reader, history, copy } = start();
    const next = edit(edit(edit(history, 7), 8), 9);
    const read = reader.read(writer.checkpoint(next));
    expectShared(copy.present.rows, read.present.rows, [7, 8, 9]);
    expect(picture(read)).toBe(picture(next));
  });

  test('a reader that missed entries sees only the rows that those changed', () => {
    const { writer, reader, history, copy } = start();
    let next = history;
    for (const id of [7, 8, 9]) writer.write((next = edit(next, id)));
    const read = reader.read(writer.checkpoint(next));
    expectShared(copy.present.rows, read.present.rows, [7, 8, 9]);
  });

  test('a reader that went its own way takes nothing of its own for what the writer has', () => {
    const { writer, reader, history, copy } = start();
    reader.write(edit(copy, 50));
    const next = edit(history, 7);
    writer.write(next);
    expect(picture(reader.read(writer.checkpoint(next)))).toBe(picture(next));
  });

  test('the reader can write on, and the writer reads that', () => {
    const { writer, reader, history } = start();
    const entry = reader.write(edit(reader.read(writer.checkpoint(history)), 7));
    expect(entry.length).toBeLessThan(300);
    expectShared(history.present.rows, writer.read(entry).present.rows, [7]);
  });
});

test("a checkpoint gives a Java map as it was written, and not as the reader's has become", () => {
  const [writer, reader] = [new Journal(), new Journal()];
  const state = { scores: new HashMap({ a: 1 }) };
  reader.read(writer.write(state)).scores.put('a', 2);
  expect(reader.read(writer.checkpoint(state)).scores.get('a')).toBe(1);
});

describe('a checkpoint of many rows of one shape', () => {
  const around = (odd) => range(5000).map((id) => (id === 4500 ? odd : { id, n: id / 2 }));

  test.each([
    ['a field less', { id: 1 }],
    ['a field more', { id: 1, n: 2, x: 3 }],
    ['another order', { n: 2, id: 1 }],
    ['an object inside', { id: 1, n: { id: 3, n: 4 } }],
    ['no prototype', Object.assign(Object.create(null), { id: 1, n: 2 })],
  ])('keeps one with %s', (_, odd) => {
    checkSameGraph(new Journal().read(new Journal().checkpoint(around(odd))), around(odd));
  });

  test.each([
    [{ id: 1, n: 2, [Symbol('x')]: 3 }, 'key is a symbol'],
    [{ id: 1, n: () => 2 }, 'Store data only'],
  ])('refuses one that cannot be saved (%#)', (odd, reason) => {
    expect(() => new Journal().checkpoint(around(odd))).toThrow(reason);
  });
});

describe('a reader that missed a checkpoint', () => {
  /** Reads `before`, misses a checkpoint, and reads one of `after`. */
  function catchUp(before, after, options) {
    const [writer, reader] = [new Journal(options), new Journal(options)];
    const old = reader.read(writer.write(before));
    writer.checkpoint(after);
    return { writer, reader, old, read: reader.read(writer.checkpoint(after)) };
  }
  const rowOf = (id) => ({ id, tags: [], due: new Date(0), seen: PersistentLinkedSet.from(['a']) });
  const holders = {
    'in a plain state': [(state) => state, (_, state) => state, (state) => state],
    'in a history': [UndoHistory.of, (held, state) => held.push(state), (held) => held.present],
    'in an Optimistic': [Optimistic.of, (held, state) => held.edit(state), (held) => held.present],
  };

  describe.each(Object.entries(holders))('%s', (_, [hold, push, stateOf]) => {
    const edit = (held, change) =>
      push(held, { ...stateOf(held), rows: change(stateOf(held).rows) });
    const tick = (id) => (rows) => rows.update(id, (row) => ({ ...row, done: true }));

    test.each(mapKinds)('keeps the rows of a $name map, and writes on', ({ Map: Kind }) => {
      const table = () => Kind.from(range(500).map((id) => [id, rowOf(id)]));
      const first = edit(hold({ a: table(), b: table(), rows: table() }), tick(1));
      const last = [(rows) => rows.delete(0), tick(7)].reduce(edit, first);
      const { writer, reader, old, read } = catchUp(first, last);
      const [before, after] = [stateOf(old).rows, stateOf(read).rows];
      expect(picture(read)).toBe(picture(last));
      expect(stateOf(read).b).toBe(stateOf(old).b);
      expect(
        before
          .diff(after)
          .map(({ key }) => key)
          .sort(),
      ).toEqual([0, 7]);
      expect(after.get(7).tags).toBe(before.get(7).tags);
      expect(nodesOf(before, after).size - nodesOf(before).size).toBeLessThan(40);

      const next = edit(read, tick(9));
      const entry = reader.write(next);
      const usual = writer.prepare(edit(last, tick(9))).text;
      expect(entry.length).toBeLessThan(usual.length + 40);
      expect(picture(writer.read(entry))).toBe(picture(next));
    });
  });

  test('keeps rows that have moved in an array, and equal rows under their own keys', () => {
    const [list, flags] = [range(20).map(rowOf), new Map(range(3).map((id) => [id, {}]))];
    const after = { list: [rowOf(-1), ...list], flags: new Map([...flags].slice(1)) };
    const { old, read } = catchUp({ list, flags }, after);
    expect(read.list.map((row) => old.list.indexOf(row))).toEqual([-1, ...range(20)]);
    expect(read.flags.get(2)).toBe(old.flags.get(2));
  });

  test('keeps instances, with and without a codec', () => {
    class Point {
      x = 1;
    }
    class Money {
      cents = 5;
    }
    const codec = {
      type: Money,
      encode: ({ cents }) => ({ cents }),
      decode: (data) => Object.assign(new Money(), data),
    };
    const row = { at: new Point(), price: new Money() };
    const { old, read } = catchUp({ row }, { row, n: 1 }, { types: { Point, Money: codec } });
    expect(read.row).toBe(old.row);
  });

  test('keeps distinct objects distinct, and shared ones shared', () => {
    const one = { n: 1 };
    const [shared, distinct] = [
      { a: [one], b: [one] },
      { a: [{ n: 1 }], b: [{ n: 1 }] },
    ];
    const split = catchUp(shared, distinct).read;
    expect(split.a[0]).not.toBe(split.b[0]);
    const joined = catchUp(distinct, shared).read;
    expect(joined.a[0]).toBe(joined.b[0]);
  });

  test('keeps a sparse array without going through its holes', () => {
    const state = [Object.assign([], { 4_000_000_000: 'last' })];
    const { old, read } = catchUp(state, state);
    expect(read === old).toBe(true);
  });

  test('keeps no Java collection, and nothing that holds one', () => {
    const state = { game: { scores: new HashMap({ a: 1 }) }, row: {} };
    const { old, read } = catchUp(state, state);
    old.game.scores.put('a', 2);
    expect([read.game.scores.get('a'), read.row === old.row]).toEqual([1, true]);
  });

  test('gets the writer’s very graph, whatever it had', () => {
    fc.assert(
      fc.property(anyTable, anyTable, fc.boolean(), (a, b, isSwapped) => {
        const after = isSwapped ? { a: b, b: a, c: a.delete(0) } : { a: a.delete(1), b, c: a };
        const { writer, reader, read } = catchUp({ a, b: a, c: b }, after);
        checkSameGraph(read, after);
        checkSameGraph(reader.read(writer.write([after, a, b])), [after, a, b]);
      }),
      { numRuns: 100 },
    );
  });
});

describe('inspect', () => {
  const log = [new Journal().write('start')];
  const orderOf = (journal, entry) => journal.inspect(entry).order;

  test('tells a checkpoint from another entry, and gives its meta', () => {
    const [writer, reader] = readersOf(log, 2);
    const { text } = writer.prepare('b', { checkpoint: true, meta: { version: 2 } });
    expect([text, writer.write('b')].map((entry) => reader.inspect(entry))).toEqual([
      { isCheckpoint: true, order: 'next', meta: { version: 2 } },
      { isCheckpoint: false, order: 'next', meta: undefined },
    ]);
  });

  test.each([0, 1, 30])('tells a checkpoint that is behind, after %i entries of its own', (own) => {
    const [mine, theirs] = readersOf(log, 2);
    mine.write('mine');
    for (const i of range(own)) theirs.write(i);
    expect(orderOf(mine, theirs.checkpoint('theirs'))).toBe('behind');
  });

  test('tells the second of two checkpoints at one place that it is behind', () => {
    const [mine, theirs] = readersOf(log, 2);
    mine.checkpoint('mine');
    expect(orderOf(mine, theirs.checkpoint('theirs'))).toBe('behind');
  });

  test.each([1, 64, 200])('tells a checkpoint that is %i entries ahead', (count) => {
    const [mine, theirs] = readersOf(log, 2);
    for (const i of range(count)) theirs.write(i);
    expect(orderOf(mine, theirs.checkpoint('theirs'))).toBe('ahead');
  });

  test('never calls a checkpoint behind whose writer has seen all', () => {
    const [writer, reader] = readersOf(log, 2);
    const entries = range(300).map((i) => writer.write(i));
    const checkpoint = writer.checkpoint('end');
    const orders = entries.map((entry) => (reader.read(entry), orderOf(reader, checkpoint)));
    expect(new Set(orders)).toEqual(new Set(['ahead', 'unknown', 'next']));
  });

  test('tells a repeated entry, a gap and another log, and changes nothing', () => {
    const [writer, reader] = readersOf(log, 2);
    const [next, afterNext] = [writer.write(1), writer.write(2)];
    const entries = [log[0], afterNext, new Journal().checkpoint(0)];
    expect(entries.map((entry) => orderOf(reader, entry))).toEqual([
      'repeated',
      'unknown',
      'unknown',
    ]);
    expect(reader.read(next)).toBe(1);
  });

  test('refuses a damaged entry', () => {
    expect(() => new Journal().inspect(log[0].replace('start', 'stark'))).toThrow('damaged');
  });
});

describe.each([false, true])('an entry prepared with checkpoint: %s', (checkpoint) => {
  const rows = PersistentLinkedMap.from(range(100).map((id) => [id, { id }]));

  test('leaves no trace if it is dropped', () => {
    const [dropping, steady] = [new Journal(), new Journal()];
    for (const journal of [dropping, steady]) journal.write(rows);
    const next = rows.set(1, { lost: true });
    expect(dropping.prepare(next, { checkpoint }).isCheckpoint).toBe(checkpoint);
    expect(dropping.write(next)).toBe(steady.write(next));
  });

  test('is followed by the next entry once it is committed', () => {
    const [writer, reader] = [new Journal(), new Journal()];
    const entry = writer.prepare(rows, { checkpoint });
    entry.commit();
    reader.read(entry.text);
    expect(reader.read(writer.write(rows.delete(1))).size).toBe(99);
  });

  test('cannot be committed twice, or after another entry', () => {
    const journal = new Journal();
    const [first, second] = [1, 2].map((state) => journal.prepare(state, { checkpoint }));
    first.commit();
    for (const stale of [first, second]) expect(stale.commit).toThrow(SerializationError);
  });
});
