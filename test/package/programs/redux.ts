import assert from 'node:assert/strict';
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { PersistentHashMap, UndoHistory } from 'evermap';
import { middlewareOptions, redo, undo, undoable } from 'evermap/redux';

const votes = createSlice({
  name: 'votes',
  initialState: PersistentHashMap.empty<string, number>(),
  reducers: {
    cast: (state, { payload }: PayloadAction<string>) => state.update(payload, (n = 0) => n + 1),
  },
});
const reducer = { votes: undoable(votes.reducer) };
const store = configureStore({
  reducer,
  // Were a check to object, it would print, and the output would be more than "ok".
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
});
const present = () => store.getState().votes.present;

store.dispatch(votes.actions.cast('tabs'));
store.dispatch(undo());
assert.equal(present().size, 0);
store.dispatch(redo());
assert.equal(present().get('tabs'), 1);
assert.ok(store.getState().votes instanceof UndoHistory);

// @ts-expect-error The values are numbers.
present().set('spaces', 'many');

console.log('ok');
