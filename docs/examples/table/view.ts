import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Product } from './products';

export type Column = keyof Product;

/** What one tab looks at. It is neither saved nor undone. */
export const view = createSlice({
  name: 'view',
  initialState: {
    search: '',
    sort: { column: 'sku' as Column, descending: false },
    page: 0,
    isTyping: false,
    notice: { text: '', isWarning: false },
  },
  reducers: {
    searched(state, { payload: text }: PayloadAction<string>) {
      if (text.trim() !== state.search) state.page = 0;
      state.search = text.trim();
    },
    sorted(state, { payload: column }: PayloadAction<Column>) {
      state.sort = { column, descending: column === state.sort.column && !state.sort.descending };
      state.page = 0;
    },
    turned(state, { payload: page }: PayloadAction<number>) {
      state.page = page;
    },
    typing(state, { payload: isTyping }: PayloadAction<boolean>) {
      state.isTyping = isTyping;
    },
    told(state, { payload: text }: PayloadAction<string>) {
      state.notice = { text, isWarning: false };
    },
    warned(state, { payload: text }: PayloadAction<string>) {
      state.notice = { text, isWarning: true };
    },
  },
});

export const { searched, sorted, turned, typing, told, warned } = view.actions;
