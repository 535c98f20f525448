// The products: what the server has confirmed, the edits that it has not answered, and undo.
import { createSlice, isAnyOf, type PayloadAction, type UnknownAction } from '@reduxjs/toolkit';
import type { PendingEdit } from 'evermap';
import { optimistic } from 'evermap/redux';
import { createEntityAdapter, type EntityState } from 'evermap/toolkit';
import { describeSetting } from './format';
import type { Product, Row } from './products';

export const STEP_LIMIT = 100;
/** What a step is called that the first version of this app saved, with no label. */
export const UNNAMED_STEP = 'an earlier edit';

export type Products = EntityState<Product, string>;

export const products = createEntityAdapter({ selectId: (product: Product) => product.sku });

const slice = createSlice({
  name: 'stock',
  initialState: products.getInitialState(),
  reducers: {
    edited: products.updateOne,
    removed: products.removeOne,
    fetched: products.setAll,
    received(state, { payload: rows }: PayloadAction<Row[]>) {
      for (const [sku, product] of rows) {
        if (product) products.setOne(state, product);
        else products.removeOne(state, sku);
      }
    },
  },
});

export const { edited, removed, fetched, received } = slice.actions;

/**
 * The server keeps no order of rows. An undo may have nothing left to send, once the edit that it
 * takes back is rejected.
 */
export const changesToSend = ({ changes }: PendingEdit) =>
  changes.filter(({ type }) => type !== 'move');

function label(action: UnknownAction) {
  if (!edited.match(action)) return `the removal of ${action.payload}`;
  const [field, value] = Object.entries(action.payload.changes)[0]!;
  return describeSetting(field, action.payload.id, value);
}

export const stockReducer = optimistic(slice.reducer, {
  limit: STEP_LIMIT,
  // What the server sends is no step, and undo leaves it in place.
  external: isAnyOf(fetched, received),
  label,
});
