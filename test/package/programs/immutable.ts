import assert from 'node:assert/strict';
import { PersistentLinkedMap } from 'evermap';
import { fromImmutable, toImmutable } from 'evermap/immutable';
import { OrderedMap } from 'immutable';

const theirs = OrderedMap<string, number>().set('b', 2).set('a', 1);
const ours = fromImmutable(theirs);
assert.equal(ours.constructor, PersistentLinkedMap);
assert.deepEqual([...ours.keys()], ['b', 'a']);
assert.ok(toImmutable(ours).equals(theirs));

// @ts-expect-error The values are numbers.
ours.set('c', 'three');

console.log('ok');
