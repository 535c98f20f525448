// All that the screen shows. After an edit, each stage works on the changed product alone.
import { Comparator } from 'evermap';
import { derive } from 'evermap/derive';
import { aisleOf, type Product } from './products';
import { products } from './stock';
import type { State } from './store';

export const PAGE_SIZE = 12;

const { selectEntities, selectTotal } = products.getSelectors(
  (state: State) => state.stock.present,
);

const mentions = ({ sku, name, bin }: Product, text: string) =>
  `${sku}\n${name}\n${bin}`.toLowerCase().includes(text);

const found = derive(selectEntities).given(
  (state) => state.view.search,
  (all, text) => (text ? all.filter((product) => mentions(product, text)) : all),
);

export const selectProductCount = selectTotal;
export const selectFoundCount = found.count();

export const selectLastPage = (state: State) =>
  Math.max(0, Math.ceil(selectFoundCount(state) / PAGE_SIZE) - 1);

/** A removal or an undo may take the chosen page away. */
export const selectPage = (state: State) => Math.min(state.view.page, selectLastPage(state));

export const selectRows = found
  .given(
    (state) => state.view.sort,
    (rows, { column, descending }) =>
      rows.sortBy((product) => product[column], descending ? Comparator.reverseOrder() : undefined),
  )
  .given(selectPage, (ranking, page) => ranking.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));

export const selectAisles = found
  .groupBy(aisleOf, (aisle) =>
    aisle.reduce(
      { count: 0, units: 0 },
      ({ count, units }, { quantity }) => ({ count: count + 1, units: units + quantity }),
      ({ count, units }, { quantity }) => ({ count: count - 1, units: units - quantity }),
    ),
  )
  .sortBy((_, aisle) => aisle)
  .slice();
