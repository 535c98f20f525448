// Fresh data from a server, together with its neighbours: the adapter, undo, derive and the journal.
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { PersistentLinkedMap, reconcile, UndoHistory } from 'evermap';
import { derive } from 'evermap/derive';
import { middlewareOptions, undo, undoable } from 'evermap/redux';
import { Journal } from 'evermap/serialize';
import { createEntityAdapter } from 'evermap/toolkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../support/keys.js';

const adapter = createEntityAdapter();
const { actions, reducer } = createSlice({
  name: 'rows',
  initialState: adapter.getInitialState(),
  reducers: {
    polled: adapter.setAll,
    removed: adapter.removeOne,
    dragged(state, { payload: [anchor, id] }) {
      state.entities = state.entities.setBefore(anchor, id, state.entities.get(id));
    },
  },
});
const { polled, removed, dragged } = actions;
const rowOf = (id) => ({ id: `${id}`, price: 1, tags: ['new'], size: { width: 2 } });

function storeOf(ids) {
  const store = configureStore({
    reducer: undoable(reducer, { external: polled.match }),
    middleware: (getDefault) => getDefault(middlewareOptions),
  });
  store.dispatch(polled(ids.map(rowOf)));
  return { ...store, order: () => [...store.getState().present.entities.keys()] };
}

test.each([
  ['setAll', (rows) => rows],
  ['setMany', (rows) => rows],
  ['upsertMany', (rows) => rows],
  ['updateMany', (rows) => rows.map((changes) => ({ id: changes.id, changes }))],
])(
  '%s of the stored rows gives the very same state, and else keeps what is unchanged',
  (write, batchOf) => {
    const state = adapter.setAll(adapter.getInitialState(), range(3).map(rowOf));
    expect(adapter[write](state, batchOf(range(3).map(rowOf)))).toBe(state);

    const next = adapter[write](
      state,
      batchOf(
        range(3)
          .map(rowOf)
          .with(1, { ...rowOf(1), price: 2 }),
      ),
    );
    const [{ key, previous, value }, ...others] = state.entities.diff(next.entities);
    expect([key, value.price, others]).toEqual(['1', 2, []]);
    expect(value.tags).toBe(previous.tags);
    expect(value.size).toBe(previous.size);
  },
);

test('three deletions are undone in their order after a poll', () => {
  const store = storeOf([...'abcd']);
  for (const id of 'bad') store.dispatch(removed(id));
  store.dispatch(polled([rowOf('c')]));
  range(3).forEach(() => store.dispatch(undo()));
  expect(store.order()).toEqual([...'abcd']);
});

test('a row with a native Set is still undone after its echo', () => {
  const row = () => ({
    tags: new Set(['a']),
    seen: new Map([[1, new Uint8Array(1)]]),
    url: new URL('a:b'),
  });
  const none = PersistentLinkedMap.empty();
  expect(
    UndoHistory.of(none).push(none.set('a', row())).absorb(none.set('a', row())).undo().present
      .size,
  ).toBe(0);
});

describe.each([
  ['reconciles the map', (map, pairs) => reconcile(map, pairs)],
  ['builds the map anew', (_, pairs) => PersistentLinkedMap.from(pairs)],
])('with a poll that %s', (_, poll) => {
  const step = fc.tuple(
    fc.constantFrom('delete', 'drag', 'insert', 'poll', 'poll', 'theirs'),
    fc.nat(20),
    fc.nat(20),
  );

  test('undoing everything restores the start, and no row of theirs changes its place among theirs', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 16, size: 'max' }), (steps) => {
        const start = PersistentLinkedMap.from(range(6).map((key) => [key, { key }]));
        const isTheirs = (key) => typeof key === 'string';
        let history = UndoHistory.of(start);
        for (const [time, [type, n, m]] of steps.entries()) {
          const { present } = history;
          const own = [...present.keys()].filter((key) => !isTheirs(key));
          const [key, anchor] = [own[n % own.length], own[m % own.length]];
          const pairs = JSON.parse(JSON.stringify(present));
          if (type === 'theirs') pairs.splice(n % (pairs.length + 1), 0, [`theirs${time}`, {}]);
          if (type === 'theirs' || type === 'poll') history = history.absorb(poll(present, pairs));
          else if (own.length < 2) continue;
          else if (type === 'delete') history = history.push(present.delete(key));
          else if (type === 'drag')
            history = history.push(present.setBefore(anchor, key, present.get(key)));
          else history = history.push(present.setAfter(anchor, 10 + time, {}));
        }
        const keys = [...history.jump(-Infinity).present.keys()];
        expect(keys.filter((key) => !isTheirs(key))).toEqual(range(6));
        expect(keys.filter(isTheirs)).toEqual([...history.present.keys()].filter(isTheirs));
      }),
      { numRuns: 1000 },
    );
  });
});

test('derive and the journal see only the rows that a poll, a drag or an undo changed', () => {
  const store = storeOf(range(3000));
  let seen = 0;
  const cheap = derive((history) => history.present.entities).filter(
    (row) => (seen++, row.price < 2),
  );
  const journal = new Journal();
  const costOf = (action) => {
    store.dispatch(action);
    seen = 0;
    expect([...cheap(store.getState()).keys()]).toEqual(
      store.order().filter((id) => store.getState().present.entities.get(id).price < 2),
    );
    return { seen, bytes: journal.write(store.getState()).length };
  };
  costOf(removed('1500'));

  const fresh = [rowOf('first'), ...store.order().map(rowOf)];
  for (const i of range(9)) fresh[300 * i + 7].price = 2;
  const poll = costOf(polled(fresh));
  expect(poll.seen).toBe(10);
  expect(poll.bytes).toBeLessThan(2000);

  for (const action of [undo(), dragged(['10', '2900']), undo()]) {
    const { seen, bytes } = costOf(action);
    expect(seen).toBeLessThanOrEqual(1);
    expect(bytes).toBeLessThan(600);
  }
  expect(store.order()).toEqual(['first', ...range(3000).map(String)]);
});
