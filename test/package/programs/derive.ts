import assert from 'node:assert/strict';
import { Comparator, PersistentLinkedMap } from 'evermap';
import { derive } from 'evermap/derive';

const state = { prices: PersistentLinkedMap.from({ tea: 3, jam: 5, rye: 2 }), most: 4 };
const prices = derive(({ prices }: typeof state) => prices);
const dearest = prices
  .given(
    ({ most }) => most,
    (all, most) => all.filter((price) => price <= most),
  )
  .sortBy((price) => price, Comparator.reverseOrder())
  .slice(0, 1);

const page = dearest(state);
assert.deepEqual(page, [['tea', 3]]);
assert.equal(dearest({ ...state, prices: state.prices.set('rye', 1) }), page);
assert.deepEqual(dearest({ ...state, most: 9 }), [['jam', 5]]);
assert.ok(prices.mapValues(String)(state) instanceof PersistentLinkedMap);

// @ts-expect-error The terms of a sum are numbers.
prices.sum((_, name) => name);

console.log('ok');
