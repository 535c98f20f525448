import {
  HashMap,
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  UndoHistory,
} from 'evermap';
import { Journal, SerializationError, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodesOf } from '../support/nodes.js';
import { picture } from '../support/picture.js';
import { plainValues } from '../support/plain-values.js';
import { options, Point } from './fixtures/every-kind.js';

/** A new journal that has read `log`, and the state that it ended with. */
function reopen(log, names = options) {
  const journal = new Journal(names);
  return [journal, log.map((entry) => journal.read(entry)).at(-1)];
}

const without = (object, name) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));
const nameOf = (id) => (id === 0 ? '__proto__' : id % 2 ? `name${id}` : String(id));

/** Each makes the next state of a document, from a small number and a value. */
const edits = {
  set: ({ rows }, id, value) => ({ rows: rows.set(id, value) }),
  delete: ({ rows }, id) => ({ rows: rows.delete(id) }),
  move: ({ rows }, id) => ({
    rows: rows[id % 2 ? 'setFirst' : 'setLast']?.(id, rows.get(id)) ?? rows,
  }),
  filter: ({ rows }, id) => ({ rows: rows.filter((_, key) => key % 7 !== id % 7) }),
  nest: ({ rows }, id, value) => ({ rows: rows.set(id, { inner: rows.clear().set(id, value) }) }),
  tag: ({ tags }, id) => ({ tags: tags.has(id) ? tags.delete(id) : tags.add(id) }),
  assign: ({ names }, id, value) => ({ names: { ...names, [nameOf(id)]: value } }),
  remove: ({ names }, id) => ({ names: without(names, nameOf(id)) }),
  append: ({ names }, id) => ({ names: { ...without(names, nameOf(id)), [nameOf(id)]: id } }),
  prepend: ({ names }, id) => ({ names: { [nameOf(id)]: id, ...names } }),
  splice: ({ list }, id, value) => ({ list: list.toSpliced(id, id % 3, value) }),
  swap: ({ list, spare }) => ({ list: spare, spare: list }),
};

const anyStep = fc.record({
  verb: fc.constantFrom(
    'push',
    'push',
    'push',
    'group',
    'absorb',
    'absorb',
    'amend',
    'jump',
    'jump',
  ),
  edit: fc.constantFrom(...Object.keys(edits)),
  id: fc.nat(45),
  value: fc.constantFrom(1, -0, NaN, undefined, 'a\n\u2028', 7n, new Date(7), new Point(1, 2), [
    {},
  ]),
  then: fc.constantFrom(
    ...Array(5).fill('write'),
    'wait',
    'wait',
    'checkpoint',
    'resume',
    'swap',
    'fail',
  ),
});

function take(history, { verb, edit, id, value }) {
  if (verb === 'jump') return history.jump((id % 7) - 4);
  const next = { ...history.present, ...edits[edit](history.present, id, value) };
  return verb === 'group' ? history.push(next, { group: 1 }) : history[verb](next);
}

describe.each(mapKinds)('with a $name map', ({ Map: Kind }) => {
  test("a reader has the writer's state, across checkpoints, failures and changes of writer", () => {
    const first = {
      rows: Kind.from(numbered(40)),
      tags: PersistentHashSet.from(range(10)),
      names: Object.fromEntries(range(30).map((id) => [nameOf(id), id])),
      list: range(30),
      spare: [],
    };
    const steps = fc.array(anyStep, { minLength: 10, maxLength: 30 });
    fc.assert(
      fc.property(steps, fc.constantFrom(3, Infinity), (steps, limit) => {
        let history = UndoHistory.of(first, { limit });
        let [writer, reader, log] = [new Journal(options), new Journal(options), []];
        for (const step of steps) {
          history = take(history, step);
          if (step.then === 'wait') continue;
          if (step.then === 'fail') {
            expect(() => writer.write([history, () => {}])).toThrow(SerializationError);
          }
          if (step.then === 'checkpoint') log = [writer.checkpoint(history)];
          else log.push(writer.write(history));

          const copy = reader.read(log.at(-1));
          expect(picture(copy)).toBe(picture(history));
          checkMap(copy.present.rows);
          if (step.then === 'resume') [writer, history] = reopen(log);
          if (step.then === 'swap') [writer, reader, history] = [reader, writer, copy];
        }
        expect(log.join()).not.toMatch(/[\n\r\u2028]/);
      }),
      { numRuns: 25 },
    );
  });

  test('an entry costs what changed, however large the map and long the history', () => {
    class Row {}
    const encode = vi.fn(() => 0);
    const names = { types: { Row: { type: Row, encode, decode: () => new Row() } } };
    const edit = ({ present: { rows } }, id) => ({ rows: rows.set(id, new Row()) });
    const rows = Kind.from(range(5000).map((id) => [id, new Row()]));
    const start = range(300).reduce(
      (history, id) => history.push(edit(history, id)),
      UndoHistory.of({ rows }, { limit: 300 }),
    );
    const fresh = new Journal(names);
    const log = [fresh.write(start)];

    for (let [journal, history] of [reopen(log, names), [fresh, start]]) {
      const moves = [
        () => history.push(edit(history, 4000)),
        () => history.jump(-200),
        () => history.absorb(edit(history, 4001)),
        () => history.undo(),
        () => history.redo(),
        () => history.push(edit(history, 4002)).jump(Infinity).clear(),
      ];
      encode.mockClear();
      const lengths = moves.map((move) => journal.write((history = move())).length);
      expect([Math.max(...lengths) < 1200, encode.mock.calls.length]).toEqual([true, 3]);
    }
  });

  test("a reader's states share all that did not change", () => {
    const [writer, reader] = [new Journal(), new Journal()];
    const rows = Kind.from(range(2000).map((id) => [id, { id }]));
    const settings = { theme: 'dark' };
    const [first, second, third] = [rows, rows.set(7, 'seven'), rows].map((rows) =>
      reader.read(writer.write({ rows, settings })),
    );
    expect([second.settings === first.settings, third.rows === first.rows]).toEqual([true, true]);
    expect(first.rows.diff(second.rows).map(({ key }) => key)).toEqual([7]);
    expect(nodesOf(first.rows, second.rows).size - nodesOf(first.rows).size).toBeLessThan(40);
  });
});

const wide = Object.fromEntries(range(2000).map((i) => [i * 2, `value ${i}`]));
const long = 'x'.repeat(5000);

test.each(
  [
    ['a field of a large object', wide, (object) => ({ ...object, 7: 'new' })],
    ['a removed field', wide, (object) => without(object, '8')],
    ['a field beside a long text', { long, n: 0 }, (object) => ({ ...object, n: 1 })],
    ['an item of a long array', range(2000), (list) => list.toSpliced(1000, 0, 'new')],
    ['an element of a set', PersistentHashSet.from(range(2000)), (set) => set.add(-1)],
    [
      'an entry beside a long text',
      PersistentHashMap.from({ long, n: 0 }),
      (map) => map.set('n', 1),
    ],
    ['a move', PersistentLinkedMap.from(numbered(2000)), (map) => map.setFirst(7, 7)],
    [
      'a large object in a map',
      PersistentHashMap.from({ wide }),
      (map) => map.set('wide', { ...map.get('wide'), 7: 'new' }),
    ],
    [
      'two steps of a history of large objects',
      UndoHistory.of(wide),
      (history) => history.push({ ...wide, 1: 1 }).push({ ...wide, 1: 1, 3: 3 }),
    ],
    [
      'a step and an outside change in a history of large objects',
      UndoHistory.of(wide),
      (history) => history.push({ ...wide, 1: 1 }).absorb({ ...wide, 1: 1, 3: 3 }),
    ],
  ].map(([name, ...rest]) => [name, rest]),
)('%s takes a short entry', (_, [before, change]) => {
  const journal = new Journal();
  const after = { deep: [change(before)] };
  const log = [journal.write({ deep: [before] }), journal.write(after)];
  expect(log[1].length).toBeLessThan(1000);
  expect(picture(reopen(log)[1])).toBe(picture(after));
});

test('any series of plain values is read back', () => {
  const anything = plainValues({ maxDepth: 2 });
  fc.assert(
    fc.property(fc.array(anything), (values) => {
      const [writer, reader] = [new Journal(), new Journal()];
      for (const value of [...values, values]) {
        expect(picture(reader.read(writer.write(value)))).toBe(picture(value));
      }
    }),
    { numRuns: 60 },
  );
});

test('a Java map that changes in place is written again, as a difference', () => {
  const scores = new HashMap(numbered(2000));
  const state = { games: PersistentHashMap.from({ chess: { scores } }) };
  const first = new Journal();
  const log = [first.write(state)];
  scores.put(1, 'one');
  log.push(first.write(state));
  const [second, copy] = reopen(log);
  copy.games.get('chess').scores.put(2, 'two');
  log.push(second.write(copy));

  const read = reopen(log)[1].games.get('chess').scores;
  expect([read.get(1), read.get(2), read.size()]).toEqual(['one', 'two', 2000]);
  expect(Math.max(log[1].length, log[2].length)).toBeLessThan(700);
});

test('cycles survive, in a large object that changed and around a Java map', () => {
  const journal = new Journal();
  const ring = { ...wide, scores: new HashMap() };
  ring.next = { ring };
  const log = [journal.write(wide), journal.write(ring)];
  const [, copy] = reopen(log);
  expect(copy.next.ring).toBe(copy);
  ring.scores.put('a', 1);
  log.push(journal.write(ring.next));
  expect(reopen(log)[1].ring.scores.get('a')).toBe(1);
});

test('a view of a buffer that an earlier entry holds is read back', () => {
  const bytes = Uint8Array.of(1, 2, 3);
  const journal = new Journal();
  const states = [bytes, [bytes, bytes.subarray(1), new Int8Array(bytes.buffer)]];
  expect(reopen(states.map((state) => journal.write(state)))[1]).toStrictEqual(states[1]);
});

test('nesting that grows from entry to entry meets the limit of serialize', () => {
  let [journal, state] = [new Journal(), 0];
  const log = [];
  for (const level of range(500)) {
    state = level % 2 ? [state] : PersistentHashMap.from({ state });
    log.push(journal.write(state));
    if (level === 250) [journal, state] = reopen(log);
  }
  expect(() => serialize(state)).not.toThrow();
  for (const write of [serialize, (value) => journal.write(value)]) {
    expect(() => write([state])).toThrow('the limit is 500');
  }
});

test('a long chain that serialize accepts is accepted', () => {
  const chain = [{}];
  for (const i of range(600)) chain.push({ previous: chain[i] });
  const journal = new Journal();
  const log = [journal.write(chain), journal.write([...chain, 'end'])];
  expect(reopen(log)[1].length).toBe(602);
});

test('a write that throws leaves no trace in the next entry', () => {
  const rows = PersistentHashMap.from(numbered(100));
  const [failing, steady] = [new Journal(), new Journal()];
  for (const journal of [failing, steady]) journal.write(rows);
  const next = rows.set(1, { a: 1 });
  for (const method of ['write', 'checkpoint']) {
    expect(() => failing[method]([next, new Point(1, 2)])).toThrow(/Point.*options\.types/);
  }
  expect(failing.write(next)).toBe(steady.write(next));
});

test('a misspelt option is refused', () => {
  expect(() => new Journal({ type: {} })).toThrow('got the string "type"');
});
