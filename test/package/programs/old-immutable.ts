import assert from 'node:assert/strict';
import { PersistentLinkedMap, type PersistentSet } from 'evermap';
import { fromImmutable, toImmutable } from 'evermap/immutable';
import Immutable from 'immutable';

const theirs = Immutable.OrderedMap<string, Immutable.Set<number>>().set('b', Immutable.Set([1]));
const ours = fromImmutable(theirs);
const inner: PersistentSet<number> | undefined = ours.get('b');
assert.equal(ours.constructor, PersistentLinkedMap);
assert.deepEqual(inner?.toJSON(), [1]);
assert.ok(toImmutable(ours).equals(theirs));

const list: Immutable.List<number> = fromImmutable(Immutable.List([1]));
assert.ok(Immutable.List.isList(list));

// @ts-expect-error The values are sets.
ours.set('c', 'three');

console.log('ok');
