import { pathToFileURL } from 'node:url';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { buildPath } from '../paths.js';
import { rotate } from './dataset.js';
import { createKeys, createRandom, shuffle, times } from './keys.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

/** The slice is the same for both libraries, except for where it imports the adapter from. */
const importLines = {
  evermap: new URL('toolkit.js', pathToFileURL(buildPath)).href,
  'redux-toolkit': '@reduxjs/toolkit',
};

const sortComparers = { unsorted: false, sorted: (a, b) => a.votes - b.votes };

/** What any selector must do that gives a new array: the floor under the other contenders. */
function copyingTask({ size, order, read }) {
  if (order === 'unsorted' && read === 'selectIds') return undefined;
  const ids = createKeys('uuid', size);
  const count = Math.ceil(1000 / size);
  return {
    count,
    run: () => times(count, () => ids.slice()),
    check: (copies) => expectSame(copies.at(-1).at(-1), ids.at(-1), 'last id'),
  };
}

/**
 * A step dispatches `updateOne`, which moves a sorted entity to the end, and reads the entity and a
 * list. evermap sorts in its selectors, so a step without the list would leave that work out.
 */
export async function start({ name, clock }) {
  if (name === 'plain-array') return timed(copyingTask, clock);
  const { createEntityAdapter } = await import(importLines[name]);

  return timed(({ size, order, read }) => {
    const ids = createKeys('uuid', size);
    const adapter = createEntityAdapter({ sortComparer: sortComparers[order] });
    const posts = ids.map((id, votes) => ({ id, title: 'A post', votes }));
    const { reducer, actions } = createSlice({
      name: 'posts',
      initialState: adapter.getInitialState(undefined, posts),
      reducers: { updated: adapter.updateOne },
    });
    const store = configureStore({ reducer: { posts: reducer } });
    const { selectById, [read]: selectList } = adapter.getSelectors((state) => state.posts);
    selectList(store.getState());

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
          const state = store.getState();
          return { post: selectById(state, update.id), list: selectList(state) };
        }),
      check: (results, updates) =>
        updates.forEach(({ id, changes }, i) => {
          const { post, list } = results[i];
          const last = read === 'selectIds' ? list.at(-1) : list.at(-1).id;
          expectSame(post.votes, changes.votes, 'votes');
          expectSame(list.length, size, 'length');
          expectSame(last, order === 'sorted' ? id : posts.at(-1).id, 'last id');
        }),
    };
  }, clock);
}
