import assert from 'node:assert/strict';
import { PersistentTreeMap, UndoHistory } from 'evermap';
import { deserialize, SerializationError, serialize } from 'evermap/serialize';

const first = PersistentTreeMap.from([[1n, new Date(0)]]);
const history = UndoHistory.of(first).push(first.set(2n, new Date(1)));

const loaded = deserialize<typeof history>(serialize(history));
assert.ok(loaded.present instanceof PersistentTreeMap);
assert.deepEqual(loaded.present.last(), [2n, new Date(1)]);
assert.ok(loaded.undo().present.equals(first));

// @ts-expect-error Only text can be read.
assert.throws(() => deserialize(42), SerializationError);

console.log('ok');
