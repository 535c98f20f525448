import { createDraftSafeSelector } from '@reduxjs/toolkit';
import { checkFunction } from '../../errors.js';
import { createLister } from './listing.js';
import { type Entities, entitiesOf } from './state.js';
import type { EntityAdapterOptions, EntityId, EntitySelectors, SelectorOptions } from './types.js';

type Read<T, Argument, Result> = (entities: Entities<T>, argument: Argument) => Result;

/** What this file needs of Reselect's `createSelector`. */
type CreateSelector = (inputs: unknown[], read: unknown) => never;

const secondArgument = (_state: unknown, argument: unknown): unknown => argument;

export function createSelectors<T, V, Id extends EntityId>(
  rules: Required<EntityAdapterOptions<T, Id>>,
  selectState: (state: V) => unknown = (state) => state,
  options: SelectorOptions = {},
): EntitySelectors<T, V, Id> {
  checkFunction(selectState, 'selectState argument');
  const listingOf = createLister(rules);
  const selectEntities = (state: V): Entities<T> => entitiesOf(selectState(state));

  // Reselect would keep an array for every version that a history holds, so it is used on request.
  function selector<Argument, Result>(
    read: Read<T, Argument, Result>,
    createSelector = options.createSelector as CreateSelector | undefined,
  ): (state: V, argument?: Argument) => Result {
    if (!createSelector) return (state, argument) => read(selectEntities(state), argument!);
    return createSelector([selectEntities, secondArgument].slice(0, read.length), read);
  }

  return {
    selectEntities,
    selectIds: selector((entities) => listingOf(entities).ids()),
    selectAll: selector((entities) => listingOf(entities).all()),
    selectTotal: selector((entities) => entities.size),
    selectById: selector((entities, id: Id) => entities.get(String(id)) as never),
    selectByIds: selector(
      (entities, ids: readonly Id[]) =>
        ids.map((id) => entities.get(String(id))).filter((entity) => entity !== undefined),
      (options.createSelector ?? createDraftSafeSelector) as unknown as CreateSelector,
    ),
  };
}
