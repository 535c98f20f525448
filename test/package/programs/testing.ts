import { PersistentHashMap, PersistentTreeMap } from 'evermap';
import { equalityTester } from 'evermap/testing';
import { expect } from 'expect';

const hashed = PersistentHashMap.from({ a: [1], b: [2] });
const sorted = PersistentTreeMap.from({ b: [2], a: [1] });
expect(hashed).not.toEqual(sorted);

expect.addEqualityTesters([equalityTester]);
expect(hashed).toEqual(sorted);
expect(hashed).not.toEqual(sorted.set('b', [3]));

console.log('ok');
