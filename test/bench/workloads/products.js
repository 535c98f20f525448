import { dearestOf, stockOf } from '../libraries/screens.js';
import { createKeys, createRandom, times } from './keys.js';
import { expectSame } from './tasks.js';

const groups = times(10, (i) => `group ${i}`);

export const drawFigures = (random) => ({ price: random(10_000_000) / 100, stock: random(1000) });

/** Rows with UUIDs for ids, in ten groups. Half are active. Each seed gives other figures. */
export function createProducts(size, seed = 1) {
  const random = createRandom(seed);
  return createKeys('uuid', size).map((id) => {
    const { price, stock } = drawFigures(random);
    return { id, group: groups[random(groups.length)], active: random(2) === 0, price, stock };
  });
}

/** What a screen must show of these rows. */
export const screenOf = (rows) => ({ dearest: dearestOf(rows), stock: stockOf(rows) });

/** Libraries break ties in their own ways, so the dearest rows are compared by price. */
export function checkScreen({ dearest, stock }, expected) {
  const prices = (rows) => rows.map((row) => row.price).join();
  expectSame(prices(dearest), prices(expected.dearest), 'dearest rows');
  if (stock) expectSame(`${[...stock].sort()}`, `${[...expected.stock].sort()}`, 'stock');
}
