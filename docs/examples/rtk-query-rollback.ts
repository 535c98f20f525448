// An optimistic update in RTK Query that, if it fails, takes back only its own change to a map.
import { type BaseQueryFn, createApi } from '@reduxjs/toolkit/query';
import { mergeIn, PersistentLinkedMap, rebase } from 'evermap';

type Product = Readonly<{ id: string; price: number }>;
type Products = PersistentLinkedMap<string, Product>;

export function createShopApi(baseQuery: BaseQueryFn) {
  const api = createApi({
    baseQuery,
    endpoints: (build) => ({
      products: build.query<{ byId: Products }, void>({
        query: () => ({ url: 'products' }),
        transformResponse: (rows: Product[]) => ({
          byId: PersistentLinkedMap.from(rows.map((row) => [row.id, row])),
        }),
      }),
    }),
  });

  const edit = (change: (byId: Products) => Products) =>
    api.util.updateQueryData('products', undefined, (data) => {
      data.byId = change(data.byId);
    });

  return api.injectEndpoints({
    endpoints: (build) => ({
      setPrice: build.mutation<null, Product>({
        query: ({ id, price }) => ({ url: `products/${id}`, method: 'PATCH', body: { price } }),
        async onQueryStarted({ id, price }, { dispatch, queryFulfilled }) {
          let before: Products = PersistentLinkedMap.empty();
          let after = before;
          dispatch(
            edit((byId) => {
              before = byId;
              after = mergeIn(byId, [id], { price });
              return after;
            }),
          );
          await queryFulfilled.catch(() => dispatch(edit((byId) => rebase(after, before, byId))));
        },
      }),
    }),
  });
}
