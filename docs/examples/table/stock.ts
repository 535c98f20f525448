// The products: what the server has confirmed, the edits that it has not answered, and undo.
import { createSlice, isAnyOf, type PayloadAction, type UnknownAction } from '@reduxjs/toolkit';
import { optimistic } from 'evermap/redux';
import { createEntityAdapter, type EntityState } from 'evermap/toolkit';
import type { Product } from './products';

export const STEP_LIMIT = 100;
export const DELIVERY_SIZE = 100;

export type Products = EntityState<Product, string>;

export const products = createEntityAdapter({ selectId: (product: Product) => product.sku });

const slice = createSlice({
  name: 'stock',
  initialState: products.getInitialState(),
  reducers: {
    edited: products.updateOne,
    removed: products.removeOne,
    fetched: products.setAll,
    delivered(state, { payload: skus }: PayloadAction<string[]>) {
      for (const sku of skus) {
        products.editOne(state, sku, (product) => void (product.quantity += DELIVERY_SIZE));
      }
    },
  },
});

export const { edited, removed, fetched, delivered } = slice.actions;

function label(action: UnknownAction) {
  if (!edited.match(action)) return `the removal of ${action.payload}`;
  const [field, value] = Object.entries(action.payload.changes)[0]!;
  return `setting the ${field} of ${action.payload.id} to “${value}”`;
}

export const stockReducer = optimistic(slice.reducer, {
  limit: STEP_LIMIT,
  // What the server sends is no step, and undo leaves it in place.
  external: isAnyOf(fetched, delivered),
  label,
});
