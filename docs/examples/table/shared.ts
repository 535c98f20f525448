import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { fetched } from './stock';

/** What is saved beside the stock, so that all tabs agree on it. */
export const shared = createSlice({
  name: 'shared',
  initialState: {
    hasStock: false,
    hasDroppedSteps: false,
    isOnline: true,
    rejections: [] as string[],
  },
  reducers: {
    switched(state, { payload: isOnline }: PayloadAction<boolean>) {
      state.isOnline = isOnline;
    },
    rejected(state, { payload: what }: PayloadAction<string>) {
      state.rejections.push(what);
    },
    dismissed(state) {
      state.rejections = [];
    },
    droppedStep(state) {
      state.hasDroppedSteps = true;
    },
  },
  extraReducers: (builder) => builder.addCase(fetched, (state) => void (state.hasStock = true)),
});

export const { switched, rejected, dismissed, droppedStep } = shared.actions;
