import { deepDiff, PersistentHashSet, PersistentLinkedMap } from 'evermap';
import { expect, test } from 'vitest';
import { valuesGiven } from '../../src/history/optimistic/answer.js';
import { linked } from '../changes/states.js';

const given = (path, value) => [{ type: 'add', path, value }];
const dropped = (path, previous) => [{ type: 'remove', path, previous }];
const row = (fields) => ({ rows: PersistentLinkedMap.from({ a: fields }) });
const setOf = (...items) => PersistentHashSet.from(items);

// The state before an edit, after it, and on the server, and what the server thus made of the edit.
test.each([
  ['a value as it was sent', { tags: [] }, { tags: ['a'] }, { tags: ['a'] }, []],
  ['a tidied value', row({ n: 0 }), row({ n: 1 }), row({ n: 2 }), given(['rows', 'a', 'n'], 2)],
  ['a tidied root', 'a', ' b ', 'b', given([], 'b')],
  ['another order', [], [linked('ba')], [linked('ab')], given([], [linked('ab')])],
  ['a dropped field', row({ n: 0 }), row({ n: 1 }), row({}), dropped(['rows', 'a', 'n'], 1)],
  ['a removed field', { n: 0 }, {}, {}, []],
  ['a removed field that is cleared', { n: 0 }, {}, { n: undefined }, given(['n'], undefined)],
  ['a field of a row that is gone', row({ n: 0 }), row({ n: 1 }), { rows: linked('') }, []],
  ['a new entry that is gone', linked(''), linked('a'), linked(''), []],
  ['a new row of an object that is gone', {}, { a: { n: 0 } }, {}, []],
  ['a move', linked('abc'), linked('bca'), linked('bac'), []],
  ['a new element of a set', setOf(), setOf('a'), setOf('a'), []],
])("the server's answer to an edit: %s", (_, before, after, server, expected) => {
  expect(valuesGiven(deepDiff(before, after), server)).toEqual(expected);
});
