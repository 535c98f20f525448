import { runInNewContext } from 'node:vm';
import {
  createDraftSafeSelectorCreator,
  createNextState,
  isDraft,
  lruMemoize,
} from '@reduxjs/toolkit';
import { PersistentHashMap, PersistentLinkedMap, UndoHistory } from 'evermap';
import { createEntityAdapter } from 'evermap/toolkit';
import { describe, expect, test, vi } from 'vitest';
import { collectGarbage } from '../../support/memory.js';

const adapter = createEntityAdapter();
const { selectAll, selectById, selectByIds, selectIds } = adapter.getSelectors();
const stateOf = (...entities) => adapter.getInitialState(undefined, entities);
const rows = (length) => Array.from({ length }, (_, id) => ({ id, rank: (id * 7919) % length }));

describe('writes', () => {
  test("1 and '1' are one id, and selectIds gives it as the entity has it", () => {
    const state = adapter.addOne(stateOf({ id: 1, n: 1 }), { id: '1', n: 2 });
    expect(selectIds(state)).toEqual([1]);
    expect(selectById(state, '1')).toEqual({ id: 1, n: 1 });
    expect(selectAll(adapter.upsertOne(state, { id: '1', n: 3 }))).toEqual([{ id: '1', n: 3 }]);
    expect(selectIds(adapter.removeOne(state, '1'))).toEqual([]);

    const large = stateOf(...rows(50));
    selectIds(large);
    expect(selectIds(adapter.setOne(large, { id: '7' }))[7]).toBe('7');
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is an id like any other', (id) => {
    expect(selectById(stateOf(), id)).toBeUndefined();
    const state = adapter.updateOne(adapter.addOne(stateOf(), { id }), { id, changes: { n: 1 } });
    expect(selectAll(state)).toEqual([{ id, n: 1 }]);
  });

  test('a write that changes nothing gives the same state', () => {
    const state = stateOf({ id: 1, n: NaN });
    expect(adapter.addOne(state, { id: 1 })).toBe(state);
    expect(adapter.setOne(state, selectById(state, 1))).toBe(state);
    expect(adapter.upsertOne(state, { id: 1, n: NaN })).toBe(state);
    expect(adapter.updateOne(state, { id: 1, changes: { n: NaN } })).toBe(state);
    expect(adapter.updateOne(state, { id: 2, changes: { n: 1 } })).toBe(state);
    expect(adapter.removeMany(state, { where: { n: 1 } })).toBe(state);
    expect(adapter.editOne(state, 1, () => {})).toBe(state);
    expect(adapter.editOne(state, 2, expect.unreachable)).toBe(state);
  });

  test("another state's entities are a batch", () => {
    const { entities } = stateOf({ id: 'b' }, { id: 'a' });
    expect(selectIds(adapter.addMany(stateOf({ id: 'c' }), entities))).toEqual(['c', 'b', 'a']);
  });

  test('selectId names the id', () => {
    const books = createEntityAdapter({ selectId: (book) => book.isbn });
    const state = books.getInitialState({ page: 1 }, { any: { isbn: 'x' } });
    const next = books.updateOne(state, { id: 'x', changes: { isbn: 'y' } });
    expect([next.page, [...next.entities]]).toEqual([1, [['y', { isbn: 'y' }]]]);
  });

  test('a state that holds a map of another kind is taken over', () => {
    const state = { entities: PersistentHashMap.from({ a: { id: 'a' } }) };
    expect(selectIds(state)).toBe(selectIds(state));
    expect(adapter.addOne(state, { id: 'b' }).entities).toBeInstanceOf(PersistentLinkedMap);
  });
});

describe('editOne', () => {
  test('changes a nested field, and shares the rest', () => {
    const state = stateOf({ id: 1, tags: ['a'], owner: {} });
    const next = adapter.editOne(state, 1, (todo) => void todo.tags.push('b'));
    expect(selectById(next, 1).tags).toEqual(['a', 'b']);
    expect(selectById(state, 1).tags).toEqual(['a']);
    expect(selectById(next, 1).owner).toBe(selectById(state, 1).owner);
  });

  test('takes a replacement, and keeps the place under a new id', () => {
    const next = adapter.editOne(stateOf({ id: 1 }, { id: 2 }), 1, () => ({ id: 9 }));
    expect([...next.entities.keys()]).toEqual(['9', '2']);
  });

  test('keeps what its recipe wrote through the adapter', () => {
    const next = createNextState(stateOf({ id: 1 }), (draft) => {
      adapter.editOne(draft, 1, (todo) => {
        todo.done = true;
        adapter.addOne(draft, { id: 2 });
      });
    });
    expect(selectAll(next)).toEqual([{ id: 1, done: true }, { id: 2 }]);
  });

  test('reaches a collection inside an entity', () => {
    const next = createNextState(stateOf({ id: 1, replies: stateOf() }), (draft) => {
      adapter.editOne(draft, 1, (post) => void adapter.addOne(post.replies, { id: 'r' }));
    });
    expect(selectIds(selectById(next, 1).replies)).toEqual(['r']);
  });
});

describe('earlier versions', () => {
  const entrances = {
    addOne: (state, entity) => adapter.addOne(state, { ...entity, id: 2 }),
    setMany: (state, entity) => adapter.setMany(state, [entity]),
    setAll: (state, entity) => adapter.setAll(state, [entity]),
    upsertOne: (state, entity) => adapter.upsertOne(state, entity),
    updateOne: (state, changes) => adapter.updateOne(state, { id: 1, changes }),
    editOne: (state, entity) => adapter.editOne(state, 1, (old) => void Object.assign(old, entity)),
  };

  test.each(Object.keys(entrances))('%s unwraps nested drafts, and freezes', (method) => {
    const start = adapter.getInitialState({ form: { tags: ['a'] } }, [{ id: 1 }]);
    const next = createNextState(start, (draft) => {
      const { form } = draft;
      form.tags.push('b');
      const held = { list: [form], map: new Map([['k', form]]), set: new Set([form]) };
      entrances[method](draft, { id: 1, ...form, held });
      form.tags.push('too late');
    });
    const { tags, held } = selectAll(next).at(-1);
    const forms = [{ tags }, held.list[0], held.map.get('k'), ...held.set];
    expect(forms).toEqual(Array(4).fill({ tags: ['a', 'b'] }));
    expect(forms.map((form) => Object.isFrozen(form.tags))).toEqual(Array(4).fill(true));
    expect(() => held.list.pop()).toThrow(TypeError);
    expect(() => held.map.clear()).toThrow('frozen');
  });

  test('a draft is taken as the entity itself', () => {
    const start = adapter.getInitialState({ form: { id: 1, text: 'a' } });
    const next = createNextState(start, (draft) => void adapter.addOne(draft, draft.form));
    expect(isDraft(selectById(next, 1))).toBe(false);
    expect(selectById(next, 1)).toBe(start.form);
  });

  test('an assignment in the style of Redux Toolkit throws', () => {
    for (const state of [adapter.getInitialState(), stateOf({ id: 1 })]) {
      const assign = (draft) => void (draft.entities[2] = { id: 2 });
      expect(() => createNextState(state, assign)).toThrow(TypeError);
    }
    expect(() => (selectById(stateOf({ id: 1 }), 1).done = true)).toThrow(TypeError);
  });

  test('cycles end, of any realm, and class instances are left unfrozen', () => {
    const entity = { id: 1, at: new Date(0), far: runInNewContext('m = new Map(); m.set(1, m)') };
    entity.self = entity;
    expect(selectById(stateOf(entity), 1)).toBe(entity);
    expect(Object.isFrozen(entity.at)).toBe(false);
  });
});

describe('selectors', () => {
  test('see the writes so far in a draft', () => {
    const nested = adapter.getSelectors((root) => root.todos);
    const next = createNextState({ todos: stateOf({ id: 1 }) }, (draft) => {
      const seen = [nested.selectTotal(draft)];
      adapter.addOne(draft.todos, { id: 2 });
      draft.seen = [...seen, nested.selectIds(draft), nested.selectByIds(draft, [2, 3])];
    });
    expect(next.seen).toEqual([1, [1, 2], [{ id: 2 }]]);
  });

  test('keep their arrays for several collections that are read in turn', () => {
    const states = rows(20).map(({ id }) =>
      stateOf(...rows(10).map((row) => ({ ...row, of: id }))),
    );
    const ids = [1, 2];
    const read = () => states.flatMap((s) => [selectAll(s), selectIds(s), selectByIds(s, ids)]);
    const first = read();
    read().forEach((array, i) => expect(array).toBe(first[i]));
  });

  test('keep their arrays for a state while its draft is edited and read many times', () => {
    const saved = stateOf(...rows(200));
    const [all, ids] = [selectAll(saved), selectIds(saved)];
    let last;
    const next = createNextState(saved, (draft) => {
      expect(selectAll(draft)).toBe(all);
      for (let id = 0; id < 30; id++) {
        adapter.removeOne(draft, id);
        last = [selectAll(draft), selectIds(draft)];
      }
      expect(selectAll(saved)).toBe(all);
      expect(selectIds(saved)).toBe(ids);
      expect(selectAll(draft)).toBe(last[0]);
    });
    expect(selectIds(next)).toBe(last[1]);
    expect([all.length, ids.length, last[1].length]).toEqual([200, 200, 170]);
    expect(selectIds(saved)).toBe(ids);
    expect(selectIds(adapter.updateOne(saved, { id: 5, changes: { rank: -1 } }))).toBe(ids);
  });

  test('keep their arrays for four close versions that are read in turn', () => {
    const base = stateOf(...rows(200));
    const states = [0, 1, 2, 3].map((id) => adapter.removeOne(base, id));
    const read = () => states.flatMap((state) => [selectAll(state), selectIds(state)]);
    const first = read();
    for (let round = 0; round < 5; round++)
      read().forEach((array, i) => expect(array).toBe(first[i]));
  });

  test('keep no arrays for the older states of a history', async () => {
    const states = [stateOf(...rows(200))];
    for (let id = 0; id < 40; id++) states.push(adapter.removeOne(states.at(-1), id));
    const arrays = states.flatMap((s) => [selectAll, selectIds].map((of) => new WeakRef(of(s))));
    await vi.waitFor(async () => {
      await collectGarbage();
      expect(arrays.filter((array) => array.deref()).length).toBeLessThanOrEqual(16);
    }, 10_000);
    expect(selectIds(states[0]).length).toBe(200);
  });

  test('follow drags, polls and batches, with ties in the order of the map', () => {
    const sortComparer = (a, b) => (a.rank % 5) - (b.rank % 5);
    const sorted = createEntityAdapter({ sortComparer });
    const selectors = sorted.getSelectors();
    let state = sorted.getInitialState(undefined, rows(200));
    for (let i = 0; i < 120; i++) {
      const { entities } = state;
      const key = String((i * 37) % 200);
      const list = [...entities.values()];
      const bump = (row, index) =>
        index % 17 === i % 17 ? { ...row, rank: row.rank + 1 } : { ...row };
      if (i % 10 === 9) state = sorted.setAll(state, [list.pop(), ...list].map(bump));
      else
        state = {
          entities: entities.setAfter(String(list[3 + (i % 2)].id), key, entities.get(key)),
        };
      const expected = [...state.entities.values()].sort(sortComparer);
      expect(selectors.selectIds(state)).toEqual(expected.map(({ id }) => id));
      expect(selectors.selectAll(state)).toEqual(expected);
    }
  });

  test('are not misled by a caller who sorts their result in place', () => {
    const state = stateOf(...rows(20));
    selectAll(state).reverse();
    expect(selectIds(adapter.removeOne(state, 19))).toEqual([...Array(19).keys()]);
  });

  test('are made by the createSelector that is given', () => {
    const createSelector = createDraftSafeSelectorCreator(lruMemoize);
    const own = adapter.getSelectors(undefined, { createSelector });
    const state = stateOf({ id: 1 });
    expect([own.selectAll(state), own.selectAll({ ...state }, 'more')]).toEqual([
      [{ id: 1 }],
      [{ id: 1 }],
    ]);
    expect(own.selectById(state, 1)).toEqual({ id: 1 });
    expect([own.selectAll.memoize, own.selectAll.recomputations()]).toEqual([lruMemoize, 1]);
  });

  test('lose no entity to a comparer that gives NaN', () => {
    const sorted = createEntityAdapter({ sortComparer: (a, b) => a.rank - b.rank });
    const selectors = sorted.getSelectors();
    let state = sorted.getInitialState(undefined, rows(100));
    for (let i = 0; i < 200; i++) {
      const changes = { rank: i % 3 ? (i * 31) % 100 : undefined };
      state = sorted.updateOne(state, { id: (i * 17) % 100, changes });
      const byId = selectors.selectAll(state).toSorted((a, b) => a.id - b.id);
      expect(byId).toEqual([...state.entities.values()]);
    }
  });

  test('are right after a comparer has thrown', () => {
    const sortComparer = (a, b) => a.name.localeCompare(b.name);
    const sorted = createEntityAdapter({ sortComparer });
    const selectors = sorted.getSelectors();
    const people = rows(20).map(({ id, rank }) => ({ id, name: `n${rank}` }));
    const state = sorted.getInitialState(undefined, people);
    selectors.selectAll(state);
    const broken = sorted.updateOne(state, { id: 3, changes: { name: null } });
    expect(() => selectors.selectAll(broken)).toThrow(TypeError);
    expect(selectors.selectAll(state)).toEqual(people.toSorted(sortComparer));
  });
});

describe('cost, among 20,000 sorted entities', () => {
  let calls = 0;
  const counted = createEntityAdapter({
    selectId: (row) => (calls++, row.id),
    sortComparer: (a, b) => (calls++, a.rank - b.rank),
  });
  const state = counted.getInitialState(undefined, rows(20_000));
  const callsOf = (work) => {
    calls = 0;
    work();
    return calls;
  };

  test.each([
    ['addOne', { id: 'new', rank: 5 }],
    ['setOne', { id: 7, rank: 5 }],
    ['upsertOne', { id: 7, rank: 5 }],
    ['updateOne', { id: 7, changes: { rank: 5 } }],
    ['updateOne', { id: 7, changes: { id: 'new' } }],
    ['removeOne', 7],
  ])('%s looks at one entity, and the lists at a few dozen: %j', (method, argument) => {
    const selectors = counted.getSelectors();
    selectors.selectIds(state);
    let next;
    expect(callsOf(() => (next = counted[method](state, argument)))).toBeLessThanOrEqual(1);
    expect(callsOf(() => [selectors.selectAll(next), selectors.selectIds(next)])).toBeLessThan(100);
  });

  test('a drag, or a deletion that is undone after a poll, looks at a few dozen', () => {
    const selectors = counted.getSelectors();
    const deleted = UndoHistory.of(state).push(counted.removeOne(state, 7));
    const fresh = [
      { id: 'new', rank: 5 },
      ...structuredClone([...deleted.present.entities.values()]),
    ];
    const polled = deleted.absorb(counted.setAll(deleted.present, fresh));
    const { entities } = polled.undo().present;
    selectors.selectIds(polled.present);
    for (const next of [entities, entities.setBefore('9000', '20', entities.get('20'))]) {
      expect(callsOf(() => selectors.selectIds({ entities: next }))).toBeLessThan(100);
    }
  });

  test('selectIds after an edit that moves nothing looks at a few dozen', () => {
    const selectors = counted.getSelectors();
    const ids = selectors.selectIds(state);
    const next = counted.updateOne(state, { id: 7, changes: { note: 'a' } });
    expect(callsOf(() => expect(selectors.selectIds(next)).toBe(ids))).toBeLessThan(100);
  });
});

describe('bad input', () => {
  const state = stateOf({ id: 1 });

  test.each([
    [() => adapter.addOne(state, { key: 1 }), /selectId.* a string or a number; got undefined/],
    [() => adapter.setOne(state, null), /entity must be a value with an id; got null/],
    [() => adapter.updateOne(state, { id: 1, changes: { id: {} } }), /a string or a number/],
    [() => adapter.updateOne(state, 1), /update must be { id, changes }/],
    [() => adapter.updateMany(state, { id: 1 }), /updates must be .*iterable/],
    [() => adapter.addMany(state, new Set([{ id: 2 }])), /an array, a record or a persistent/],
    [() => adapter.removeMany(state, 1), /an array of ids, or { where }/],
    [() => adapter.editOne(state, 1, {}), /recipe must be a function/],
    [() => adapter.addOne({ ids: [], entities: {} }, { id: 1 }), /getInitialState\(state\)/],
    [() => selectAll(JSON.parse(JSON.stringify(state))), /getInitialState\(state\)/],
    [() => selectAll({ todos: state }), /state must be an entity adapter's/],
    [() => adapter.getInitialState({ entities: [{ id: 1 }] }), /an \[id, entity\] pair/],
    [() => createEntityAdapter({ selectId: 'id' }), /selectId option must be a function/],
    [() => createEntityAdapter({ sortComparer: 'id' }), /sortComparer option must be/],
    [() => createEntityAdapter({ sortCompare: () => 0 }), /got the string "sortCompare"/],
  ])('is named: %s', (attempt, message) => expect(attempt).toThrow(message));

  test('half-way through a batch leaves the draft as it was', () => {
    const attempt = (draft) => adapter.setAll(draft, [{ id: 2 }, {}]);
    const next = createNextState(state, (draft) => {
      expect(() => attempt(draft)).toThrow(TypeError);
    });
    expect(next).toBe(state);
  });
});
