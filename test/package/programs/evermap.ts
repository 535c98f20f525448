import assert from 'node:assert/strict';
import {
  type Change,
  HashMap,
  NoSuchElementException,
  PersistentHashMap,
  PersistentTreeMap,
  TreeMap,
  UndoHistory,
} from 'evermap';

const v1 = PersistentHashMap.from([['a', 1]]);
const map = new HashMap(v1);
map.merge('a', 1, (old, one) => old + one);
const changes: Change<string, number>[] = v1.diff(map.snapshot());
assert.deepEqual(changes, [{ type: 'update', key: 'a', previous: 1, value: 2 }]);

const sorted = PersistentTreeMap.from({ c: 3, a: 1, b: 2 });
assert.deepEqual(sorted.range({ from: 'b' }).at(0), ['b', 2]);
assert.equal(UndoHistory.of(sorted).push(sorted.clear()).undo().present, sorted);
assert.throws(() => new TreeMap().firstKey(), NoSuchElementException);

// @ts-expect-error The values are numbers.
v1.set('b', 'two');

console.log('ok');
