import assert from 'node:assert/strict';
import { PersistentTreeMap, UndoHistory } from 'evermap';
import { deserialize, Journal, SerializationError, serialize } from 'evermap/serialize';

const first = PersistentTreeMap.from([[1n, new Date(0)]]);
const history = UndoHistory.of(first).push(first.set(2n, new Date(1)));

const loaded = deserialize<typeof history>(serialize(history));
assert.ok(loaded.present instanceof PersistentTreeMap);
assert.deepEqual(loaded.present.last(), [2n, new Date(1)]);
assert.ok(loaded.undo().present.equals(first));

// @ts-expect-error Only text can be read.
assert.throws(() => deserialize(42), SerializationError);

const [writer, reader] = [new Journal(), new Journal()];
const log = [writer.write(history), writer.write(history.undo())];
const [, undone] = log.map((entry) => reader.read<typeof history>(entry));
assert.ok(undone?.present.equals(first));
assert.throws(() => new Journal().read(writer.write(history)), SerializationError);

const [error, bytes] = deserialize<[Error, Buffer]>(serialize([new Error('full'), Buffer.of(1)]));
assert.deepEqual([error.message, bytes], ['full', Buffer.of(1)]);

console.log('ok');
