// All that the screen shows. After an edit, each stage works on the changed product alone.
import { createSelector } from '@reduxjs/toolkit';
import { combine, derive } from 'evermap/derive';
import { aisleOf, type Product } from './products';
import type { State } from './store';

export const PAGE_SIZE = 12;

/** Orders text as people do: `apple` before `Bolt`, and `M4` before `M10`. */
const compareText = new Intl.Collator('en', { numeric: true }).compare;

const compareCells = (a: string | number, b: string | number) =>
  typeof a === 'number' ? a - (b as number) : compareText(a, b as string);

/** Finds the products that have each word of the search, in any order. */
function matching(search: string) {
  const words = search.toLowerCase().split(/\s+/);
  return ({ sku, name, bin }: Product) => {
    const text = `${sku} ${name} ${bin}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}

const all = derive((state: State) => state.stock.present.entities);

const found = all.given(
  (state) => state.view.search,
  (products, search) => (search ? products.filter(matching(search)) : products),
);

export const selectProductCount = all.count();
export const selectFoundCount = found.count();

export const selectLastPage = (state: State) =>
  Math.max(0, Math.ceil(selectFoundCount(state) / PAGE_SIZE) - 1);

/** A removal or an undo may take the chosen page away. */
export const selectPage = (state: State) => Math.min(state.view.page, selectLastPage(state));

export const selectRows = found
  .given(
    (state) => state.view.sort,
    (products, { column, descending }) =>
      products.sortBy(
        (product) => product[column],
        descending ? (a, b) => compareCells(b, a) : compareCells,
      ),
  )
  .given(selectPage, (ranking, page) => ranking.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));

export const selectAisles = found
  .groupBy(aisleOf, (aisle) =>
    combine({ count: aisle.count(), units: aisle.sum((product) => product.quantity) }),
  )
  .sortBy((_, aisle) => aisle, compareText)
  .slice();

/** The rows of the page. One that is being typed in stays, even if it has left the page or the stock. */
export const selectShownProducts = createSelector(
  [selectRows, (state: State) => state.view.typing, (state: State) => state.stock.present.entities],
  (rows, typing, entities) => {
    const products = rows.map(([, product]) => product);
    if (typing && !rows.some(([sku]) => sku === typing.product.sku)) {
      products.splice(typing.index, 0, entities.get(typing.product.sku) ?? typing.product);
    }
    return products;
  },
);
