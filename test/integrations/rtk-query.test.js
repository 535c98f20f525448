import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { PersistentHashMap } from 'evermap';
import { middlewareOptions } from 'evermap/redux';
import { expect, test } from 'vitest';

const posts = PersistentHashMap.from({ a: 1, b: 2 });

async function cacheOf(data) {
  const api = createApi({
    baseQuery: () => ({ data }),
    endpoints: (build) => ({ posts: build.query({ query: () => 'posts' }) }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults(middlewareOptions).concat(api.middleware),
  });
  await store.dispatch(api.endpoints.posts.initiate());
  return {
    read: () => api.endpoints.posts.select()(store.getState()).data,
    update: (recipe) => store.dispatch(api.util.updateQueryData('posts', undefined, recipe)),
  };
}

test('a cached map inside an object can be updated, and the update undone', async () => {
  const { read, update } = await cacheOf({ posts });
  const patch = update((data) => void (data.posts = data.posts.delete('a')));
  expect([...read().posts]).toEqual([['b', 2]]);
  patch.undo();
  expect(read().posts).toBe(posts);
});

test('a bare map in the cache cannot be updated, as the manual warns', async () => {
  const { update } = await cacheOf(posts);
  expect(() => update((map) => map.delete('a'))).toThrow('[Immer]');
});
