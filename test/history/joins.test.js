// Where undo and the three-way merge meet other people's changes.
import { mergeIn, Optimistic, PersistentLinkedMap, rebase, UndoHistory } from 'evermap';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linked } from '../changes/states.js';

const orderOf = (map) => [...map.keys()].join('');

describe('a change of order that the other side has made too', () => {
  const anyOrder = fc.shuffledSubarray([...'abcdefz']).map((keys) => keys.join(''));

  test('is not made twice', () => {
    expect(orderOf(rebase(linked('ab'), linked('bza'), linked('bza')))).toBe('bza');
    fc.assert(
      fc.property(anyOrder, anyOrder, (base, next) => {
        expect(orderOf(rebase(linked(base), linked(next), linked(next)))).toBe(next);
      }),
      { numRuns: 2000 },
    );
  });

  test('keeps a new row beside one that both added', () => {
    expect(orderOf(rebase(linked('ab'), linked('ayzb'), linked('azb')))).toBe('ayzb');
  });

  test.each(['ab', 'xaby'])(
    'is not made by the undo of a drag in %s that was dragged back',
    (keys) => {
      const drags = (map) => [map.setBefore('a', 'b', 0), map.setAfter('b', 'a', 0)];
      for (const dragged of drags(linked(keys))) {
        for (const back of [
          dragged.setBefore('b', 'a', 0),
          dragged.setAfter('a', 'b', 0),
          linked(keys),
        ]) {
          expect(
            orderOf(UndoHistory.of(linked(keys)).push(dragged).absorb(back).undo().present),
          ).toBe(keys);
        }
      }
    },
  );
});

describe("a field that is undefined, and missing from the server's JSON", () => {
  const start = PersistentLinkedMap.from({ a: { note: 'old', items: [] } });
  const asJson = (rows) => rows.mapValues((row) => JSON.parse(JSON.stringify(row)));

  test.each([
    ['a cleared field', mergeIn(start, ['a'], { note: undefined })],
    ['a field of an item', mergeIn(start, ['a'], { items: [{ n: 1, note: undefined }] })],
    ['a field of a new row', start.set('b', { note: undefined })],
  ])('does not block the undo of %s', (_, next) => {
    for (const history of [
      UndoHistory.of(start).push(next).absorb(asJson(next)),
      Optimistic.of(start).edit(next, { id: 'one' }).confirm('one').receive(asJson(next)),
    ]) {
      expect([[...history.undo().present], history.undo().conflicts]).toEqual([[...start], []]);
    }
  });

  test('is not an entry of a map that was deleted', () => {
    const history = UndoHistory.of(linked('a')).push(linked('a').set('a', undefined));
    expect(history.absorb(linked('')).undo().present.size).toBe(0);
  });
});

test('a group is undone whole after the server has tidied its first edit', () => {
  let doc = Optimistic.of({ x: 0, y: 0 }).edit({ x: 1, y: 0 }, { id: 'x', group: 'form' });
  doc = doc.edit({ x: 1, y: 1 }, { group: 'form' }).confirm('x', { x: 1.5, y: 0 }).undo();
  expect([doc.present, doc.conflicts]).toEqual([{ x: 0, y: 0 }, []]);
});

test('a rejected value does not come back with a row that the server has brought back', () => {
  const empty = PersistentLinkedMap.empty();
  let doc = Optimistic.of(empty).edit(empty.set('a', { n: 0 }), { id: 'add' });
  doc = doc.edit(mergeIn(doc.present, ['a'], { n: 6666 }), { id: 'bad' }).reject('add');
  doc = doc.receive(empty.set('a', { n: 5 }));
  doc = doc.edit(mergeIn(doc.present, ['a'], { n: 7 })).reject('bad');
  expect(JSON.stringify(doc.history)).not.toContain('6666');
});

test('a jump over steps that cancel out does not keep a value that is rejected later', () => {
  const doc = Optimistic.of({ n: 0 })
    .edit({ n: 6666 }, { id: 'bad' })
    .edit({ n: 0 })
    .jump(-2, 'jump');
  expect(doc.reject('bad').canRedo).toBe(false);
});

test('a map that adds a field leaves a held place held', () => {
  const ticked = (done) => PersistentLinkedMap.from({ a: { done } });
  const history = UndoHistory.of(ticked(false))
    .push(ticked(true))
    .push(ticked(false))
    .absorb(ticked(true))
    .undo();
  const mapped = history.map((rows) => rows.mapValues((row) => ({ ...row, tags: [] })));
  for (const each of [
    history,
    mapped,
    Optimistic.fromHistory(history).map((rows) => rows.mapValues((row) => ({ ...row, n: 0 }))),
  ]) {
    expect([each.undo().present.get('a').done, each.undo().conflicts]).toEqual([
      true,
      [['a', 'done']],
    ]);
  }
});

describe('what an edit did not change is never read from its states', () => {
  const rows = PersistentLinkedMap.from({ a: { x: 1, y: 1 }, b: { x: 1, y: 1 } });
  const set = (doc, key, fields, options) => doc.edit(mergeIn(doc.present, [key], fields), options);
  const drafted = Optimistic.of(rows).edit(rows.set('draft', { x: 1 }), { id: 'add' });

  test('when a group is undone whose removal of a row was rejected', () => {
    let doc = set(Optimistic.of(rows), 'b', { x: 2 }, { id: '1', group: 0 });
    doc = doc.edit(doc.present.delete('b'), { id: '2', group: 0 });
    doc = set(doc, 'a', { x: 2 }, { id: '3', group: 0 })
      .confirm('1')
      .reject('2')
      .confirm('3')
      .undo();
    expect([[...doc.present], doc.conflicts]).toEqual([[...rows], []]);
  });

  test('when a group is undone whose row has got another id', () => {
    const doc = set(set(drafted, 'draft', { x: 2 }, { group: 0 }), 'a', { x: 2 }, { group: 0 });
    expect([...doc.replaceId('draft', 'c').undo().present]).toEqual([...rows, ['c', { x: 1 }]]);
  });

  test('when a pending jump is made again', () => {
    const doc = set(drafted, 'a', { x: 2 }, { id: 'edit' })
      .jump(-2, 'jump')
      .replaceId('draft', 'c');
    expect([...doc.confirm('add').reject('edit').present]).toEqual([...rows]);
  });

  test('by a migration that joins two fields', () => {
    const doc = set(
      set(Optimistic.of(rows), 'a', { x: 6666 }, { id: 'bad' }),
      'a',
      { y: 2 },
      { id: 'good' },
    );
    for (const each of [doc.reject('bad'), doc.reject('bad').confirm('good')]) {
      const mapped = each.map((table) => table.mapValues(({ x, y }) => ({ at: [x, y] })));
      expect([mapped.present.get('a').at, mapped.undo().present.get('a').at]).toEqual([
        [1, 2],
        [1, 1],
      ]);
    }
  });
});

test('the work of answering a long group is linear', () => {
  function workFor(count) {
    let work = 0;
    const equivalence = { equals: (a, b) => a === b, hash: () => (work++, 0) };
    let doc = Optimistic.of(PersistentLinkedMap.from([[0, { n: 0 }]], { equivalence }));
    for (let n = 1; n <= count; n++)
      doc = doc.edit(mergeIn(doc.present, [0], { n }), { group: 'drag' });
    work = 0;
    for (const [i, { id }] of doc.pending.entries()) {
      doc = i % 2 ? doc.reject(id) : doc.confirm(id, mergeIn(doc.confirmed, [0], { n: i + 1.5 }));
    }
    expect(doc.undo().present.get(0).n).toBe(0);
    return work;
  }
  expect(workFor(400)).toBeLessThan(4.5 * workFor(100));
});
