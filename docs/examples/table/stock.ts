import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { PersistentTreeMap } from 'evermap';
import { type Product, sampleProducts } from './products';

export const stockSlice = createSlice({
  name: 'stock',
  initialState: PersistentTreeMap.from(sampleProducts(100_000)),
  // A persistent map is no Immer draft: each reducer returns the new version.
  reducers: {
    edited(stock, { payload }: PayloadAction<{ sku: string; fields: Partial<Product> }>) {
      const product = stock.get(payload.sku);
      return product ? stock.set(payload.sku, { ...product, ...payload.fields }) : stock;
    },
    removed: (stock, { payload: sku }: PayloadAction<string>) => stock.delete(sku),
  },
});

export const { edited, removed } = stockSlice.actions;
