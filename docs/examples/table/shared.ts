import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { AnswerAction } from 'evermap/redux';
import { fetched } from './stock';

export interface Rejection {
  readonly what: string;
  readonly reason: string;
}

const isAnswer = (action: { type: string }): action is AnswerAction =>
  action.type === 'evermap/confirmEdit' || action.type === 'evermap/rejectEdit';

/** What is saved beside the stock, so that all tabs agree on it. */
export const shared = createSlice({
  name: 'shared',
  initialState: {
    hasStock: false,
    hasDroppedSteps: false,
    isOnline: true,
    /** How far the server's news has been read. */
    revision: 0,
    /** What each pending undo or redo is called, by the id of its edit. Any tab may send it. */
    moves: {} as Record<string, string>,
    /** Those that have not been dismissed, newest first. */
    rejections: [] as Rejection[],
    rejectionsEver: 0,
  },
  reducers: {
    switched(state, { payload: isOnline }: PayloadAction<boolean>) {
      state.isOnline = isOnline;
    },
    caughtUp(state, { payload: revision }: PayloadAction<number>) {
      state.revision = revision;
    },
    moved(state, { payload }: PayloadAction<{ id: string; what: string }>) {
      state.moves[payload.id] = payload.what;
    },
    rejected(state, { payload: rejection }: PayloadAction<Rejection>) {
      state.rejections.unshift(rejection);
      state.rejectionsEver++;
    },
    dismissed(state) {
      state.rejections = [];
    },
    droppedStep(state) {
      state.hasDroppedSteps = true;
    },
  },
  extraReducers: (builder) =>
    builder
      .addCase(fetched, (state) => void (state.hasStock = true))
      .addMatcher(isAnswer, (state, { payload }) => void delete state.moves[payload.id]),
});

export const { switched, caughtUp, moved, rejected, dismissed, droppedStep } = shared.actions;
