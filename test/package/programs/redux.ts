import assert from 'node:assert/strict';
import { combineReducers, configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { Optimistic, PersistentHashMap, toPlain, UndoHistory } from 'evermap';
import { endGroup, freezeState, middlewareOptions, redo, undo, undoable } from 'evermap/redux';
import { optimistic, rejectEdit } from 'evermap/redux';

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

// An `Optimistic` is the state of a reducer, or a field that Immer's `Draft` type has passed over.
const notes = createSlice({
  name: 'notes',
  initialState: { doc: Optimistic.of(saved) },
  reducers: {
    cleared(state) {
      state.doc = state.doc.edit(state.doc.present.clear());
    },
  },
});
const online = configureStore({
  reducer: { votes: optimistic(votes.reducer), notes: notes.reducer, old: undoable(notes.reducer) },
  preloadedState: { votes: saved, notes: notes.getInitialState(), old: notes.getInitialState() },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions).concat(freezeState),
});
online.dispatch(votes.actions.cast('tabs'));
online.dispatch(notes.actions.cleared());
for (const { id } of online.getState().votes.pending) online.dispatch(rejectEdit(id));
const counts: Record<string, number> = toPlain(online.getState().votes).present;
assert.deepEqual([counts, online.getState().notes.doc.present.size], [{ spaces: 2 }, 0]);

// @ts-expect-error Every change is an edit.
assert.throws(() => optimistic(votes.reducer, { filter: () => true }));

// A history can be a field of a draft too.
const steps = createSlice({
  name: 'steps',
  initialState: { history: UndoHistory.of(0).push(1) },
  reducers: {
    undone(state) {
      state.history = state.history.undo();
    },
  },
});
assert.equal(steps.reducer(undefined, steps.actions.undone()).history.present, 0);

console.log('ok');
