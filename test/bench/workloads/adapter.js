import { pathToFileURL } from 'node:url';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { buildPath } from '../paths.js';
import { rotate } from './dataset.js';
import { createKeys, createRandom, shuffle, times } from './keys.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

/** The slice is the same for both libraries, but for where it imports the adapter from. */
const importLines = {
  evermap: new URL('toolkit.js', pathToFileURL(buildPath)).href,
  'redux-toolkit': '@reduxjs/toolkit',
};

const sortComparers = { unsorted: false, sorted: (a, b) => a.votes - b.votes };

/** A step dispatches `updateOne`, which moves a sorted entity, and reads it with `selectById`. */
export async function start({ name, clock }) {
  const { createEntityAdapter } = await import(importLines[name]);

  return timed(({ size, order }) => {
    const ids = createKeys('uuid', size);
    const adapter = createEntityAdapter({ sortComparer: sortComparers[order] });
    const posts = ids.map((id, votes) => ({ id, title: 'A post', votes }));
    const { reducer, actions } = createSlice({
      name: 'posts',
      initialState: adapter.getInitialState(undefined, posts),
      reducers: { updated: adapter.updateOne },
    });
    const store = configureStore({ reducer: { posts: reducer } });
    const { selectById } = adapter.getSelectors((state) => state.posts);

    const nextId = rotate(shuffle(ids, createRandom(1)));
    let votes = size;
    // Steps on a small collection are too short for the clock, so they are timed many at once.
    const count = Math.ceil(1000 / size);
    return {
      count,
      setup: () => times(count, () => ({ id: nextId(), changes: { votes: ++votes } })),
      run: (updates) =>
        updates.map((update) => {
          store.dispatch(actions.updated(update));
          return selectById(store.getState(), update.id);
        }),
      check: (read, updates) =>
        updates.forEach(({ changes }, i) => expectSame(read[i].votes, changes.votes, 'votes')),
    };
  }, clock);
}
