// The slice of RTK Query is a cache, mixed with the state of one tab's requests and subscriptions.
import { type Fields, isPlainObject } from '../keys/kinds.js';
import { filterFields } from './fields.js';

type QueryCache = Record<'queries' | 'mutations' | 'subscriptions' | 'config', Fields>;

export function isQueryCache(value: unknown): value is QueryCache {
  const parts = ['queries', 'mutations', 'provided', 'subscriptions', 'config'];
  return isPlainObject(value) && parts.every((name) => isPlainObject(value[name]));
}

/** What a new launch can use of a saved cache. Nobody will answer a request that was under way. */
export function withUsableCaches(saved: Fields, own: Fields): Fields {
  const usable = ([name, value]: [string, unknown]): [string, unknown] => [
    name,
    isQueryCache(value) ? usableCache(value, own[name]) : value,
  ];
  return Object.fromEntries(Object.entries(saved).map(usable));
}

function usableCache(saved: QueryCache, own: unknown): QueryCache {
  const ended = (requests: Fields): Fields =>
    filterFields(requests, (key) => (requests[key] as Fields | undefined)?.status !== 'pending');
  const { subscriptions, config } = isQueryCache(own) ? own : { ...saved, subscriptions: {} };
  return {
    ...saved,
    queries: ended(saved.queries),
    mutations: ended(saved.mutations),
    subscriptions,
    config,
  };
}
