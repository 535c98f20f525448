import { mergeIn, Optimistic, PersistentLinkedMap, UndoHistory } from 'evermap';
import { undo, undoable } from 'evermap/redux';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { picture } from '../support/picture.js';

const tableOf = (size) => ({
  rows: PersistentLinkedMap.from(range(size).map((id) => [id, { id, name: `Row ${id}`, n: 0 }])),
});
const set = (state, id, n) => mergeIn(state, ['rows', id], { n });
const pendingId = (doc, pick) => doc.pending[pick % doc.pending.length]?.id ?? 'none';

const optionsOf = (pick, step) => ({
  label: pick % 2 ? `step ${step}` : undefined,
  atomic: pick < 2,
});

// Each verb takes a small number, and the number of the step.
describe.each([
  [
    'a history',
    UndoHistory,
    {
      undo: (doc) => doc.undo(),
      redo: (doc) => doc.redo(),
      push: (doc, pick, step) => doc.push(set(doc.present, pick % 3, step), optionsOf(pick, step)),
      absorb: (doc, pick, step) => doc.absorb(set(doc.present, pick % 3, -step)),
    },
  ],
  [
    'an Optimistic',
    Optimistic,
    {
      undo: (doc, _, step) => doc.jump(-1, `undo ${step}`),
      redo: (doc, _, step) => doc.jump(1, `redo ${step}`),
      edit: (doc, pick, step) =>
        doc.edit(set(doc.present, pick % 3, step), {
          id: `edit ${step}`,
          ...optionsOf(pick, step),
        }),
      receive: (doc, pick, step) => doc.receive(set(doc.confirmed, pick % 3, -step)),
      confirm: (doc, pick) => doc.confirm(pendingId(doc, pick)),
      tidy: (doc, pick) => doc.confirm(pendingId(doc, 0), set(doc.confirmed, pick % 3, 0.5)),
      reject: (doc, pick) => doc.reject(pendingId(doc, pick)),
    },
  ],
])('%s that is saved and loaded at every step', (_, Kind, verbs) => {
  const look = (doc) =>
    picture([doc.toJSON(), doc.labels, doc.conflicts, doc.canUndo, doc.canRedo]);
  const names = [...Object.keys(verbs), Kind === Optimistic ? 'edit' : 'push'];
  const anySteps = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(5)), {
    size: 'medium',
    maxLength: 30,
  });

  test('behaves as one that never was', () => {
    fc.assert(
      fc.property(anySteps, fc.constantFrom(3, Infinity), (steps, limit) => {
        let live = Kind.of(tableOf(6), { limit });
        let [saved, logged] = [live, live];
        let [writer, reader] = [new Journal(), new Journal()];
        for (const [step, [verb, pick]] of steps.entries()) {
          const take = (doc) => verbs[verb](doc, pick, step + 1);
          live = take(live);
          saved = deserialize(serialize(take(saved)));
          logged = reader.read(writer[step % 7 === 6 ? 'checkpoint' : 'write'](take(logged)));
          [writer, reader] = [reader, writer];
          expect([look(saved), look(logged)]).toEqual([look(live), look(live)]);
        }
      }),
      { numRuns: 40 },
    );
  });
});

test('with nothing pending, a loaded Optimistic has one state, and not two', () => {
  const doc = deserialize(serialize(Optimistic.of(tableOf(3))));
  expect([doc instanceof Optimistic, doc.present === doc.confirmed]).toEqual([true, true]);
});

const wide = Object.fromEntries(range(3000).map((id) => [id, { id, n: 0 }]));

describe.each([
  ['a map', tableOf(3000)],
  ['a plain object', { rows: wide }],
])('an Optimistic with its rows in %s', (_, first) => {
  const edit = (doc, id) => doc.edit(set(doc.present, id, 1), { id: `edit ${id}` });

  test.each([0, 100])('takes short entries with %i edits pending', (count) => {
    let doc = range(count).reduce(edit, Optimistic.of(first));
    const [writer, reader] = [new Journal(), new Journal()];
    const whole = writer.write(doc);
    expect(whole.length).toBeLessThan(serialize(first).length + 300 * count + 500);
    reader.read(whole);
    const changes = [
      () => edit(doc, 2000),
      () => edit(doc, 2001),
      () => doc.confirm(doc.pending[0].id),
      () => doc.receive(set(doc.confirmed, 2500, 5)),
      () => doc.reject(doc.pending[0].id),
      () => edit(edit(doc.receive(set(doc.confirmed, 2501, 5)), 2002), 2003),
      () => doc.undo(),
      () => doc.reject('edit 2002'),
      () => doc.edit(set(doc.present, 9, 7), { id: 'wrong' }),
      () => doc.edit(set(doc.present, 9, 8)).reject('wrong'),
    ];
    const lengths = changes.map((change) => {
      const entry = writer.write((doc = change()));
      const { present, confirmed, pending } = reader.read(entry);
      expect(JSON.stringify({ confirmed, present, pending }) === JSON.stringify(doc)).toBe(true);
      return entry.length;
    });
    expect(Math.max(...lengths)).toBeLessThan(1500);
  });
});

test('a history that was spread and edited comes back with the fields that were set', () => {
  const history = UndoHistory.of(1).push(2).push(3);
  const loaded = deserialize(serialize({ ...history, past: [10], present: 30, future: [] }));
  const revived = undoable((state = 0) => state)(loaded, undo());
  expect(revived.toJSON()).toEqual({ past: [], present: 10, future: [30] });
});
