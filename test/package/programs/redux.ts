import assert from 'node:assert/strict';
import { combineReducers, configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { PersistentHashMap, UndoHistory } from 'evermap';
import { endGroup, freezeState, middlewareOptions, redo, undo, undoable } from 'evermap/redux';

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
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions).concat(freezeState),
});
const present = () => store.getState().votes.present;

store.dispatch(votes.actions.cast('tabs'));
store.dispatch(endGroup());
store.dispatch(undo());
assert.equal(present().size, 0);
store.dispatch(redo());
assert.equal(present().get('tabs'), 1);
assert.ok(store.getState().votes instanceof UndoHistory);

// @ts-expect-error The values are numbers.
present().set('spaces', 'many');

const saved = PersistentHashMap.from({ spaces: 2 });
for (const { getState } of [
  configureStore({ reducer, preloadedState: { votes: saved } }),
  configureStore({ reducer, preloadedState: { votes: UndoHistory.of(saved) } }),
  configureStore({ reducer: combineReducers(reducer), preloadedState: { votes: saved } }),
]) {
  assert.equal(getState().votes.present.get('spaces'), 2);
}
const alone = configureStore({ reducer: reducer.votes, preloadedState: saved });
assert.equal(alone.getState().present, saved);

// @ts-expect-error A preloaded state is one of the reducer's, or a history of them.
configureStore({ reducer, preloadedState: { votes: 'none' } });

console.log('ok');
