import { Equivalence, PersistentHashMap } from 'evermap';
import { expect, test } from 'vitest';
import { holdBoth, PLACE, WHOLE } from '../../src/changes/held.js';

const inside = (places, options) => ({ inside: PersistentHashMap.from(places, options) });

test('the places of both sides are held, at every level', () => {
  const few = inside({ a: inside({ x: WHOLE }), b: PLACE });
  const many = { ...inside({ a: inside({ y: WHOLE }), b: WHOLE, c: WHOLE }), ...PLACE };
  const both = inside({ a: inside({ x: WHOLE, y: WHOLE }), b: { ...PLACE, ...WHOLE }, c: WHOLE });
  expect(holdBoth(few, many)).toEqual({ ...both, ...PLACE });
  expect(holdBoth(many, few)).toEqual({ ...both, ...PLACE });
});

test('if the key rules have changed, the later places count', () => {
  const later = inside({ b: WHOLE }, { equivalence: Equivalence.structural });
  expect(holdBoth(inside({ a: WHOLE }), later).inside).toBe(later.inside);
});
