import {
  deepPatch,
  deleteIn,
  mergeIn,
  Optimistic,
  PersistentHashMap,
  PersistentLinkedMap,
  reconcile,
} from 'evermap';
import { deserialize, serialize } from 'evermap/serialize';
import { describe, expect, test, vi } from 'vitest';
import { savedPartsOf } from '../../src/history/index.js';
import { ANSWERS_KEPT } from '../../src/history/optimistic/parts.js';

const rows = PersistentLinkedMap.from({
  a: { title: 'A', n: 0 },
  b: { title: 'B', n: 0 },
  c: { title: 'C', n: 0 },
});
const start = Optimistic.of(rows);

const set = (doc, key, fields, options) => doc.edit(mergeIn(doc.present, [key], fields), options);
const retitle = (doc, ...titles) =>
  titles.reduce((result, title) => set(result, 'a', { title }, { id: title }), doc);
const told = (doc, key, fields) => mergeIn(doc.confirmed, [key], fields);
const idsOf = (doc) => doc.pending.map(({ id }) => id);
const orderOf = (doc) => [...doc.present.keys()].join('');
const confirmAll = (doc) => idsOf(doc).reduce((result, id) => result.confirm(id), doc);

/** What each state has, from the oldest that undo reaches to the last that redo does. */
function along(doc, read = (state) => state.get('a')?.title) {
  while (doc.canUndo) doc = doc.undo();
  const values = [read(doc.present)];
  while (doc.canRedo) values.push(read((doc = doc.redo()).present));
  return values;
}

describe('an edit', () => {
  test('shows at once, and is pending until it is answered', () => {
    const doc = set(start, 'a', { n: 1 }, { id: 'one', label: 'Count' });
    expect(doc.pending).toEqual([
      { id: 'one', changes: [{ type: 'update', path: ['a', 'n'], previous: 0, value: 1 }] },
    ]);
    expect(doc.pending).toBe(doc.pending);
    expect(doc.receive(told(doc, 'b', { n: 1 })).pending).toBe(doc.pending);
    expect(() => doc.pending.shift()).toThrow(TypeError);
    expect([doc.present.get('a').n, doc.labels.past]).toEqual([1, ['Count']]);
    expect(doc.confirmed).toBe(rows);

    const confirmed = doc.confirm('one');
    expect(confirmed.confirmed).toBe(doc.present);
    expect(confirmed.present).toBe(doc.present);
    expect([confirmed.pending, confirmed.canUndo]).toEqual([[], true]);
    expect(doc.reject('one').present).toBe(rows);
    expect(doc.reject('one').canUndo).toBe(false);
  });

  test('that changes nothing, an unknown id and a move past the end give the same object', () => {
    const same = [
      start.edit(rows.set('a', { title: 'A', n: 0 })),
      start.confirm('x', rows.clear()),
      start.reject('x'),
      start.receive(rows),
      start.undo(),
      start.redo(),
      start.endGroup(),
      start.map((state) => state),
    ];
    for (const doc of same) expect(doc).toBe(start);
  });

  test('has an id of its own, also after a reset to an earlier value', () => {
    expect(idsOf(set(start, 'a', { n: 1 }))).not.toEqual(idsOf(set(start, 'a', { n: 1 })));
  });

  test('has another id than the first edit of another launch', async () => {
    async function firstId() {
      vi.resetModules();
      return (await import('../../src/history/optimistic/edit-id.js')).newEditId();
    }
    expect(await firstId()).not.toBe(await firstId());
  });

  test('is refused with a bad id or option', () => {
    expect(() => set(start, 'a', { n: 1 }, { id: 1 })).toThrow('id of an edit must be a string');
    expect(() => set(retitle(start, 'X'), 'a', { n: 1 }, { id: 'X' })).toThrow('already pending');
    expect(() => set(start, 'a', { n: 1 }, { name: 'x' })).toThrow('one of id, label');
    expect(() => new Optimistic(rows)).toThrow('Optimistic.of()');
  });

  test('outlives the limit of the history', () => {
    const doc = retitle(Optimistic.of(rows, { limit: 1 }), 'X', 'Y', 'Z');
    expect([idsOf(doc), along(doc)]).toEqual([
      ['X', 'Y', 'Z'],
      ['Y', 'Z'],
    ]);
    expect(along(doc.reject('X').reject('Y'))).toEqual(['A', 'Z']);
  });

  test('in a group is one request each and one step in all', () => {
    const typed = ['H', 'Hi', 'Hit'].reduce(
      (doc, title) => set(doc, 'a', { title }, { id: title, group: 'typing' }),
      start,
    );
    expect(along(typed)).toEqual(['A', 'Hit']);
    expect(along(set(typed.endGroup(), 'a', { title: '!' }, { group: 'typing' }))).toEqual([
      'A',
      'Hit',
      '!',
    ]);
    expect(along(typed.reject('Hit'))).toEqual(['A', 'Hi']);
    expect(along(typed.reject('Hi').reject('Hit'))).toEqual(['A', 'H']);
    const none = typed.reject('H').reject('Hi').reject('Hit');
    expect(along(set(none, 'a', { title: 'N' }, { group: 'typing' }))).toEqual(['A', 'N']);
  });
});

describe('a rejected value', () => {
  test('is skipped by the undo of the edit that overwrote it, whichever is answered first', () => {
    const doc = retitle(start, 'X', 'Y');
    for (const each of [doc.reject('X'), doc.confirm('Y').reject('X')]) {
      expect(along(each)).toEqual(['A', 'Y']);
    }
    expect(doc.reject('X').pending[0]).toBe(doc.pending[1]);
    expect(along(doc.reject('X').reject('Y'))).toEqual(['A']);
  });

  test('is not sent by an undo or a redo that was already pending', () => {
    const sent = (doc) => doc.pending.map(({ changes }) => changes.map(({ value }) => value));
    expect(sent(retitle(start, 'X', 'Y').undo().reject('X'))).toEqual([['Y'], ['A']]);
    expect(sent(retitle(start, 'X').undo().redo().reject('X'))).toEqual([[], []]);
  });

  test('does not come back after a map, when the next edit is rejected too', () => {
    const lower = (state) => state.mapValues((row) => ({ ...row, title: row.title.toLowerCase() }));
    const doc = retitle(start, 'X', 'Y', 'Z').reject('X').map(lower);
    expect(along(doc.reject('Y'))).toEqual(['a', 'z']);
  });

  test('may be typed again', () => {
    const doc = set(retitle(start, 'X', 'Y'), 'a', { title: 'X' });
    expect(along(retitle(doc, 'Z').reject('X'))).toEqual(['A', 'Y', 'X', 'Z']);
  });

  test('takes its label along, and the steps on a row that never was', () => {
    let doc = start.edit(rows.set('x', { n: 0 }), { id: 'add', label: 'Add' });
    doc = set(set(doc, 'x', { n: 1 }, { label: 'Count' }), 'b', { n: 1 }, { label: 'Other' });
    expect(doc.reject('add').labels.past).toEqual(['Other']);
    expect([orderOf(doc.reject('add')), doc.reject('add').pending.length]).toEqual(['abc', 2]);
  });

  test('does not return with a row that was deleted after it', () => {
    const doc = retitle(start, 'X');
    expect(along(doc.edit(doc.present.delete('a')).reject('X'))).toEqual(['A', undefined]);
  });

  test('may be a place in the order', () => {
    const first = start.edit(rows.setAfter('b', 'a', rows.get('a')), { id: 'drag' });
    const second = first.edit(first.present.setLast('a', rows.get('a')));
    expect(orderOf(first.reject('drag'))).toBe('abc');
    expect(along(second.reject('drag'), (state) => [...state.keys()].join(''))).toEqual([
      'abc',
      'bca',
    ]);
  });

  test('may be the row that a pending undo would put another before', () => {
    const added = start.edit(rows.set('x', { n: 0 }), { id: 'add' });
    const dragged = added.edit(added.present.setAfter('a', 'c', rows.get('c')));
    const doc = dragged.undo().reject('add');
    const server = doc.pending.reduce((state, { changes }) => deepPatch(state, changes), rows);
    expect([orderOf(doc), [...server.keys()].join('')]).toEqual(['abc', 'abc']);
  });

  test('may be that of an undo, whose step is then gone', () => {
    const undone = confirmAll(retitle(start, 'X', 'Y')).undo();
    const doc = undone.reject(undone.pending[0].id);
    expect([doc.present.get('a').title, doc.canRedo, along(doc)]).toEqual(['Y', false, ['A', 'Y']]);
  });
});

describe('news from the server', () => {
  test('goes under the pending edits, and is no step', () => {
    const edited = retitle(start, 'X');
    const doc = edited.receive(told(edited, 'a', { title: 'theirs', n: 5 }));
    expect(doc.present.get('a')).toEqual({ title: 'X', n: 5 });
    expect(doc.reject('X').present.get('a')).toEqual({ title: 'theirs', n: 5 });
    expect(doc.undo().present.get('a')).toEqual({ title: 'A', n: 5 });
  });

  test('drops the edit of a deleted row from the screen, but not from the queue', () => {
    const doc = retitle(start, 'X').receive(rows.delete('a'));
    expect([orderOf(doc), idsOf(doc)]).toEqual(['bc', ['X']]);
    expect(doc.receive(rows).present.get('a').title).toBe('X');
  });

  test('is left alone by undo, which then sends nothing and says why', () => {
    const edited = confirmAll(retitle(start, 'X'));
    const undone = edited.receive(told(edited, 'a', { title: 'theirs' })).undo();
    expect([undone.pending, undone.conflicts, undone.canUndo]).toEqual([
      [],
      [['a', 'title']],
      false,
    ]);
    expect(undone.present).toBe(undone.confirmed);
  });

  test('blocks all of an atomic step', () => {
    const edited = confirmAll(set(start, 'a', { title: 'X', n: 1 }, { atomic: true }));
    const doc = edited.receive(told(edited, 'a', { n: 2 }));
    expect(doc.undo().present).toBe(doc.present);
  });

  test('may be the echo of an edit, before its answer', () => {
    const edited = retitle(start, 'X');
    const echoed = edited.receive(told(edited, 'a', { title: 'X' }));
    expect(echoed.present).toBe(edited.present);
    expect(along(echoed.confirm('X'))).toEqual(['A', 'X']);
  });

  test('does not keep a new row from being undone, and redo brings its stamp back', () => {
    const added = start.edit(rows.set('x', { n: 0 }), { id: 'add' });
    const stamped = rows.set('x', { n: 0, version: 1 });
    for (const doc of [added.confirm('add', stamped), added.confirm('add').receive(stamped)]) {
      expect(doc.undo().pending[0].changes).toMatchObject([{ type: 'remove', path: ['x'] }]);
      expect(confirmAll(doc.undo()).redo().present.get('x')).toEqual({ n: 0, version: 1 });
    }
  });

  test('keeps undo from removing a new field of its own, but not a new entry or container', () => {
    function undone(before, mine, theirs) {
      return confirmAll(Optimistic.of(before).edit(mine)).receive(theirs).undo().present;
    }
    expect(undone({}, { n: 1 }, { n: 2 })).toEqual({ n: 2 });
    expect(undone({}, { row: { n: 1 } }, { row: { n: 2 } })).toEqual({});
    expect(undone({}, { rows }, { rows: rows.delete('a') })).toEqual({});
    expect(undone(rows, rows.set('x', 1), rows.set('x', 2))).toEqual(rows);
  });

  test('does keep a redo from deleting a row that someone has changed', () => {
    const back = confirmAll(start.edit(rows.delete('a')).undo());
    expect(back.receive(told(back, 'a', { n: 1 })).redo().conflicts).toEqual([['a']]);
  });
});

describe('a value that confirm gives', () => {
  test("to a field of the edit is the edit's own, and to another field is not", () => {
    const edited = retitle(start, ' x ');
    const next = told(edited, 'a', { title: 'x', n: 7 });
    const doc = edited.confirm(' x ', next);
    expect(doc.confirmed).toBe(next);
    expect(along(doc, (state) => state.get('a'))).toEqual([
      { title: 'A', n: 7 },
      { title: 'x', n: 7 },
    ]);
  });

  test('is what later steps go back to', () => {
    const edited = retitle(start, ' x ', 'Y');
    for (const doc of [edited, edited.undo(), edited.confirm('Y')]) {
      expect(along(doc.confirm(' x ', told(doc, 'a', { title: 'x' })))[1]).toBe('x');
    }
  });

  test('may be no value, where the server drops an empty field', () => {
    const edited = set(start, 'a', { title: '' }, { id: 'blank' });
    expect(along(edited.confirm('blank', deleteIn(rows, ['a', 'title'])))).toEqual([
      'A',
      undefined,
    ]);
  });
});

test('map gives a row its id from the server, in the history and in the edits still to send', () => {
  const rename = (state) =>
    state.has('new') ? state.setAfter('new', 'd', state.get('new')).delete('new') : state;
  const added = start.edit(rows.set('new', { n: 0 }), { id: 'add' });
  const edited = set(added, 'new', { n: 1 }, { id: 'count' });
  const server = rows.set('d', { n: 0, version: 1 });
  for (const doc of [
    edited.map(rename).confirm('add', server),
    edited.confirm('add', server).map(rename),
  ]) {
    expect(doc.pending).toMatchObject([{ id: 'count', changes: [{ path: ['d', 'n'] }] }]);
    expect(doc.present.get('d')).toEqual({ n: 1, version: 1 });
    expect(along(doc, (state) => state.get('d')?.n)).toEqual([undefined, 0, 1]);
  }
});

test('map changes the steps when nothing is pending, and when it leaves the present alone', () => {
  const doc = confirmAll(Optimistic.of('a').edit('b')).map((state) =>
    state === 'a' ? 'A' : state,
  );
  expect(along(doc, (state) => state)).toEqual(['A', 'b']);
});

test('as JSON, it has both states and the pending edits', () => {
  expect(JSON.parse(JSON.stringify(Optimistic.of({ n: 0 }).edit({ n: 1 }, { id: 'one' })))).toEqual(
    {
      confirmed: { n: 0 },
      present: { n: 1 },
      pending: [{ id: 'one', changes: [{ type: 'update', path: ['n'], previous: 0, value: 1 }] }],
    },
  );
});

test('map reaches a value that only a pending edit still has', () => {
  const doc = retitle(Optimistic.of(rows, { limit: 0 }), 'X', 'Y').map((state) =>
    state.get('a').title === 'X' ? mergeIn(state, ['a'], { title: 'x' }) : state,
  );
  expect(doc.pending).toMatchObject([
    { changes: [{ previous: 'A', value: 'x' }] },
    { changes: [{ previous: 'x', value: 'Y' }] },
  ]);
});

test('a call changes the reference of no row but those that it changes', () => {
  let doc = set(
    set(set(start, 'a', { n: 1 }, { id: 'a' }), 'b', { n: 1 }, { id: 'b' }),
    'c',
    { n: 1 },
    { id: 'c' },
  );
  const changedBy = (call) => {
    const before = doc.present;
    doc = call();
    return before.diff(doc.present).map(({ key }) => key);
  };
  expect(
    changedBy(() =>
      doc.receive(reconcile(doc.confirmed, JSON.parse(JSON.stringify(doc.confirmed)))),
    ),
  ).toEqual([]);
  expect(changedBy(() => doc.receive(doc.confirmed.set('x', { n: 0 })))).toEqual(['x']);
  expect(changedBy(() => doc.confirm('a', told(doc, 'a', { n: 1, version: 1 })))).toEqual(['a']);
  expect(changedBy(() => doc.reject('c'))).toEqual(['c']);
  expect(changedBy(() => doc.confirm('b', told(doc, 'b', { n: 2 })))).toEqual(['b']);
  expect(changedBy(() => doc.undo())).toEqual(['b']);
});

test('pending edits are found under the key rules of their map', () => {
  const equivalence = {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (key) => key.length,
  };
  const table = PersistentHashMap.from([['tea', { n: 0 }]], { equivalence });
  const doc = set(Optimistic.of(table), 'tea', { n: 1 });
  expect(doc.receive(table.delete('tea').set('TEA', { n: 2, m: 2 })).present.get('tea')).toEqual({
    n: 1,
    m: 2,
  });
});

test('pending edits stay on top when the key rules of their map change', () => {
  const equivalence = {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (key) => key.length,
  };
  const edited = set(Optimistic.of(PersistentHashMap.from({ tea: { n: 0 } })), 'tea', { n: 1 });
  let doc = edited.receive(PersistentHashMap.from({ TEA: { n: 0, m: 0 } }, { equivalence }));
  doc = doc.receive(told(doc, 'TEA', { n: 5 }));
  expect(doc.present.get('tea')).toEqual({ n: 1, m: 0 });
  doc = set(doc, 'TEA', { m: 1 });
  expect(doc.receive(told(doc, 'TEA', { m: 5 })).present.get('tea')).toEqual({ n: 1, m: 1 });
});

describe('the work of confirming a long queue in order is linear', () => {
  /** Counts the comparisons of keys, of which every read or write of the table makes one. */
  function workFor(count, makeEdit, answer) {
    let work = 0;
    const equivalence = { equals: (a, b) => a === b, hash: (key) => (work++, key) };
    const pairs = Array.from({ length: count }, (_, id) => [id, { n: 0 }]);
    let doc = Optimistic.of(PersistentLinkedMap.from(pairs, { equivalence }));
    for (let i = 0; i < count; i++) doc = doc.edit(makeEdit(doc.present, i));
    work = 0;
    while (doc.pending.length > 0) {
      const [{ id, changes }] = doc.pending;
      doc = doc.confirm(id, answer(deepPatch(doc.confirmed, changes), changes[0].path[0]));
    }
    return work;
  }
  const eachRow = (state, i) => mergeIn(state, [i], { n: 1 });
  const oneRow = (state, i) => mergeIn(state, [0], { n: i + 1 });
  const newRow = (state, i) => state.set(-1 - i, { n: 0 });
  const stamp = (state, key) =>
    mergeIn(state, [key], { version: (state.get(key).version ?? 0) + 1 });
  const tidy = (state, key) => mergeIn(state, [key], { n: state.get(key).n + 0.5 });

  test.each([
    ['as asked', eachRow, (state) => state],
    ['stamped', oneRow, stamp],
    ['new and stamped', newRow, stamp],
    ['tidied', eachRow, tidy],
    ['tidied and overwritten', oneRow, tidy],
  ])('%s', (_, makeEdit, answer) => {
    expect(workFor(400, makeEdit, answer)).toBeLessThan(4.5 * workFor(100, makeEdit, answer));
  });
});

test('under a limit, what is saved does not grow with the number of edits', () => {
  const sizeAfter = (count) => {
    let doc = Optimistic.of(rows, { limit: 5 });
    for (let n = 1000; n < 1000 + count; n++) {
      doc = set(doc, 'a', { n }, { id: `${n}`, label: 'Count' });
      doc = n % 2 ? doc.confirm(`${n}`) : doc.reject(`${n}`);
    }
    return serialize(doc).length;
  };
  expect(sizeAfter(900) / sizeAfter(300)).toBeLessThan(1.05);
});

describe('two tabs', () => {
  const copy = (doc) => deserialize(serialize(doc));

  test('share their pending edits, the saved ones first, and each undoes its own', () => {
    const joined = retitle(start, 'X').takeIn(
      start,
      set(copy(start), 'b', { n: 1 }, { id: 'theirs' }),
    );
    expect(idsOf(joined)).toEqual(['theirs', 'X']);
    expect(along(joined, (state) => [state.get('a').title, state.get('b').n])).toEqual([
      ['A', 1],
      ['X', 1],
    ]);
  });

  test('show one order, although a saved swap of neighbours could be a move of either', () => {
    const added = start.edit(rows.set('x', { n: 0 }));
    for (const row of [rows.get('b'), { title: 'Edited too' }]) {
      const joined = start.edit(rows.setAfter('c', 'b', row)).takeIn(start, copy(added));
      expect([orderOf(joined), orderOf(added.takeIn(added, copy(joined)))]).toEqual([
        'acxb',
        'acxb',
      ]);
    }
  });

  test("learn of each other's answers, and do not bring an answered edit back", () => {
    const base = retitle(start, 'X', ' y ', 'Z');
    const sender = copy(base).reject('X');
    const theirs = sender.confirm(' y ', told(sender, 'a', { title: 'y' })).confirm('Z');
    expect([idsOf(base.takeIn(base, theirs)), along(base.takeIn(base, theirs))]).toEqual([
      [],
      ['A', 'y', 'Z'],
    ]);
    expect(idsOf(theirs.takeIn(base, set(base, 'b', { n: 1 }, { id: 'new' })))).toEqual(['new']);
  });

  test('pass an answer on to a third tab, even if its edit came and went unseen', () => {
    const base = retitle(start, 'X', 'Y');
    const sender = copy(base).reject('X');
    for (const theirs of [sender, sender.confirm('Y')]) {
      const second = start.takeIn(start, theirs);
      expect(along(base.takeIn(base, copy(second)))).toEqual(['A', 'Y']);
    }
  });

  test('keep the latest answers only', () => {
    const second = retitle(start, 'X').reject('X');
    let busy = start;
    for (let n = 0; n < ANSWERS_KEPT; n++) busy = retitle(busy, `${n}`).reject(`${n}`);
    const editsIn = (doc) => [...doc.parts.answers.values()].map(({ edit }) => edit);
    expect(editsIn(second.takeIn(start, busy))).toEqual(editsIn(busy));
    expect(editsIn(retitle(busy, 'Y').reject('Y'))).toEqual([...editsIn(busy).slice(1), 'Y']);
  });

  test('change nothing when the other has no news', () => {
    const doc = retitle(start, 'X', 'Y');
    expect(doc.takeIn(doc, doc.clear())).toBe(doc);
  });

  test('send their edits in the order in which they were saved', () => {
    const doc = retitle(start, 'X');
    const other = set(start, 'b', { n: 1 }, { id: 'other' });
    const base = doc.takeIn(start, other);
    expect(idsOf(base.takeIn(base, other.takeIn(start, doc)))).toEqual(['X', 'other']);
  });

  test('take a pending undo as the other has rewritten it', () => {
    const base = retitle(start, 'X', 'Y').undo();
    const theirs = copy(base).map((state) => state.mapValues(({ title }) => ({ name: title })));
    expect(base.takeIn(base, theirs).pending).toEqual(theirs.pending);
  });

  test("a step that overwrote the other tab's rejected value goes back past it", () => {
    const theirs = retitle(copy(start), 'X');
    expect(along(retitle(start.takeIn(start, theirs), 'Y').reject('X'))).toEqual(['A', 'Y']);
  });
});

test('parts that do not fit together are refused', () => {
  const parts = savedPartsOf(retitle(start, 'X'));
  expect(idsOf(Optimistic.fromParts(parts))).toEqual(['X']);
  for (const [damage, cause] of [
    [{ history: rows }, 'history'],
    [{ past: rows }, 'past'],
    [{ queue: [] }, 'queue'],
    [{ answers: undefined }, 'answers'],
    [{ clock: '0' }, 'clock'],
    [{ limit: -1 }, 'limit'],
  ]) {
    expect(() => Optimistic.fromParts({ ...parts, ...damage })).toThrow(cause);
  }
});
