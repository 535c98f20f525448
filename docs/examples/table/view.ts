import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Product } from './products';

export type Column = keyof Product;

/** What one tab looks at. It is neither saved nor undone. */
export const view = createSlice({
  name: 'view',
  initialState: { search: '', sort: { column: 'sku' as Column, descending: false }, page: 0 },
  reducers: {
    searched(state, { payload: text }: PayloadAction<string>) {
      const search = text.trim().toLowerCase();
      if (search !== state.search) state.page = 0;
      state.search = search;
    },
    sorted(state, { payload: column }: PayloadAction<Column>) {
      state.sort = { column, descending: column === state.sort.column && !state.sort.descending };
      state.page = 0;
    },
    turned(state, { payload: page }: PayloadAction<number>) {
      state.page = page;
    },
  },
});

export const { searched, sorted, turned } = view.actions;
