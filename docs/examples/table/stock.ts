import {
  createAction,
  createSlice,
  type PayloadAction,
  type UnknownAction,
} from '@reduxjs/toolkit';
import { UndoHistory } from 'evermap';
import { undoable } from 'evermap/redux';
import { createEntityAdapter, type EntityState } from 'evermap/toolkit';
import { type Product, sampleProducts } from './products';
import type { ServerChanges } from './server';

export type Stock = UndoHistory<EntityState<Product, string>>;

export const products = createEntityAdapter({ selectId: (product: Product) => product.sku });

const slice = createSlice({
  name: 'stock',
  initialState: products.getInitialState(),
  reducers: {
    edited: products.updateOne,
    removed: products.removeOne,
    received(state, { payload }: PayloadAction<ServerChanges>) {
      products.updateMany(state, payload.recounted);
      products.addMany(state, payload.added);
    },
  },
});

export const { edited, removed, received } = slice.actions;

/** Replaces the table and its history with what was read from the log. */
export const loaded = createAction<Stock>('stock/loaded');

// What the server sends is no step, and undo leaves it in place.
const withUndo = undoable(slice.reducer, { limit: 100, external: received.match });

export function stockReducer(stock: Stock | undefined, action: UnknownAction): Stock {
  return loaded.match(action) ? action.payload : withUndo(stock, action);
}

export const sampleStock = (): Stock =>
  UndoHistory.of(products.getInitialState(undefined, sampleProducts()));
