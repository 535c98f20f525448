import { expect, test } from 'vitest';
import { newEdit } from '../../src/core/edit.js';
import { isTaken, load, write } from '../../src/core/sequence.js';
import { range } from '../support/keys.js';

const positions = [-17, -1, 0, 15, 16, 70];
const sequence = load(positions.map((position) => ({ key: position, value: 0, position })));

test('a sequence knows which positions are taken, across chunks and below zero', () => {
  const all = range(200).map((i) => i - 100);
  expect(all.filter((position) => isTaken(sequence, position))).toEqual(positions);
});

test('overwriting in a chunk of one’s own does not write to the tree', () => {
  const owner = {};
  const owned = write(sequence, 15, 15, 'a', newEdit(owner));
  const edit = newEdit(owner);
  expect(write(owned, 15, 15, 'b', edit)).toBe(owned);
  expect(edit).toEqual(newEdit(owner));
});
