import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Product } from './products';

export type Column = keyof Product;

/** The row that has text which is not entered yet, and its place on the page. */
interface Typing {
  readonly product: Product;
  readonly index: number;
}

interface Notice {
  readonly text: string;
  readonly isWarning?: boolean;
  /** For a notice that says an edit was made. It holds only until the next rejection, in any tab. */
  readonly rejectionsEver?: number;
}

/** What one tab looks at. It is neither saved nor undone. */
export const view = createSlice({
  name: 'view',
  initialState: {
    search: '',
    sort: { column: 'sku' as Column, descending: false },
    page: 0,
    typing: null as Typing | null,
    notice: { text: '' } as Notice,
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
    startedTyping(state, { payload: typing }: PayloadAction<Typing>) {
      state.typing = typing;
    },
    stoppedTyping(state) {
      state.typing = null;
    },
    claimed(state, { payload: notice }: PayloadAction<{ text: string; rejectionsEver: number }>) {
      state.notice = notice;
    },
    told(state, { payload: text }: PayloadAction<string>) {
      state.notice = { text };
    },
    warned(state, { payload: text }: PayloadAction<string>) {
      state.notice = { text, isWarning: true };
    },
  },
});

export const { searched, sorted, turned, startedTyping, stoppedTyping, claimed, told, warned } =
  view.actions;
