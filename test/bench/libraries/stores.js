import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { create } from 'mutative';
import { evermap } from './build.js';

const arrayHistory = { start: (state) => [state], push: (states, state) => [...states, state] };

function sliceReducer(initialState, vote) {
  return createSlice({ name: 'posts', initialState, reducers: { vote } }).reducer;
}

/** Three ways to keep entities in a Redux store. Each reducer answers the action `posts/vote`. */
const approaches = {
  evermap: {
    reducerFor: (posts) =>
      sliceReducer(
        { entities: evermap.PersistentHashMap.from(posts.map((post) => [post.id, post])) },
        (state, { payload: { id, votes } }) => {
          state.entities = state.entities.update(id, (post) => ({ ...post, votes }));
        },
      ),
    select: (state, id) => state.entities.get(id),
    history: {
      start: (state) => evermap.UndoHistory.of(state, { limit: 1000 }),
      push: (history, state) => history.push(state),
    },
  },

  'redux-toolkit': {
    reducerFor(posts) {
      const adapter = createEntityAdapter();
      return sliceReducer(
        adapter.setAll(adapter.getInitialState(), posts),
        (state, { payload: { id, votes } }) => adapter.updateOne(state, { id, changes: { votes } }),
      );
    },
    select: (state, id) => state.entities[id],
    history: arrayHistory,
  },

  mutative: {
    reducerFor(posts) {
      const initial = { entities: Object.fromEntries(posts.map((post) => [post.id, post])) };
      return (state = initial, { type, payload }) => {
        if (type !== 'posts/vote') return state;
        return create(state, (draft) => {
          draft.entities[payload.id].votes = payload.votes;
        });
      };
    },
    select: (state, id) => state.entities[id],
    history: arrayHistory,
  },
};

export function createStore(library, posts) {
  const { reducerFor, select, history } = approaches[library];
  return { store: configureStore({ reducer: reducerFor(posts) }), select, history };
}
