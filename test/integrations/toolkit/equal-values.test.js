// Values that compare as equal and are still different. Keeping the old one would lose an edit.
import { LinkedHashMap, PersistentHashSet, PersistentTreeSet, UndoHistory } from 'evermap';
import { createEntityAdapter } from 'evermap/toolkit';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';

class User {
  constructor(id, name) {
    Object.assign(this, { id, name });
  }
  equals(other) {
    return other.id === this.id;
  }
  hashCode() {
    return this.id;
  }
}
const comparator = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
const tags = (tag) => PersistentTreeSet.from([tag], { comparator });
const users = (name) => PersistentHashSet.from([new User(1, name)]);
const show = (value) => inspect(value, { depth: null });

const adapter = createEntityAdapter();
const writes = {
  setOne: (state, value) => adapter.setOne(state, { id: 1, value }),
  setAll: (state, value) => adapter.setAll(state, [{ id: 1, value }]),
  upsertOne: (state, value) => adapter.upsertOne(state, { id: 1, value }),
  updateOne: (state, value) => adapter.updateOne(state, { id: 1, changes: { value } }),
};

describe.each([
  ['an instance that is equal by its id', new User(1, 'Ann'), new User(1, 'Anne')],
  ['fields in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['a dictionary with no prototype', {}, Object.create(null)],
  ['a set that ignores case', tags('tea'), tags('Tea')],
  ['a set of instances', users('Ann'), users('Anne')],
  ['an item that also moved', [tags('tea'), 0], [0, tags('Tea')]],
  ['a Java map', new LinkedHashMap({ a: 1, b: 2 }), new LinkedHashMap({ b: 2, a: 1 })],
  ['negative zero', 0, -0],
])('%s', (_, before, after) => {
  test.each(Object.keys(writes))('is stored by %s', (name) => {
    const state = adapter.getInitialState(undefined, [{ id: 1, value: before }]);
    expect(show(writes[name](state, after).entities.get('1').value)).toBe(show(after));
  });

  test("stays apart through a history's map", () => {
    const mapped = UndoHistory.of(before)
      .push(after)
      .map((value) => ({ value }));
    const values = [mapped.undo().present.value, mapped.present.value];
    expect(show(values)).toBe(show([before, after]));
  });
});

test('a copy with the same keys is no change', () => {
  const row = () => ({ id: 1, value: [tags('tea'), new User(1, 'Ann'), Object.create(null)] });
  const state = adapter.getInitialState(undefined, [row()]);
  expect(adapter.setOne(state, row())).toBe(state);
});
