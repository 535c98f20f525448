import { configureStore } from '@reduxjs/toolkit';
import { middlewareOptions } from 'evermap/redux';
import { expect, test } from 'vitest';
import { createShopApi } from '../../docs/examples/rtk-query-rollback.ts';

const rows = [
  { id: 'tea', price: 4 },
  { id: 'jam', price: 6 },
];

/** Refuses every negative price. */
function server({ body }) {
  if (!body) return { data: rows };
  return body.price < 0 ? { error: 'No' } : { data: null };
}

test('a failed update is rolled back, and a later one to another row stays', async () => {
  const api = createShopApi(server);
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) => getDefault(middlewareOptions).concat(api.middleware),
  });
  const { products, setPrice } = api.endpoints;
  const prices = () =>
    [...products.select()(store.getState()).data.byId.values()].map(({ price }) => price);

  await store.dispatch(products.initiate());
  await Promise.all([
    store.dispatch(setPrice.initiate({ id: 'tea', price: -1 })),
    store.dispatch(setPrice.initiate({ id: 'jam', price: 7 })),
  ]);
  expect(prices()).toEqual([4, 7]);
});
