export { createEntityAdapter } from './adapter.js';
export type {
  Comparer,
  EntityAdapter,
  EntityId,
  EntitySelectors,
  EntityState,
  EntityStateAdapter,
  IdSelector,
  RemoveManyFilter,
  Update,
} from './types.js';
