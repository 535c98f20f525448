import { createDraftSafeSelector, isDraft } from '@reduxjs/toolkit';
import { checkFunction } from '../../errors.js';
import { Lister } from './lister.js';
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
  const lister = new Lister(rules);
  const selectEntities = (state: V): Entities<T> => entitiesOf(selectState(state));

  // Reselect would keep an array for every version that a history holds, so it is used on request.
  function selector<Argument, Result>(
    read: Read<T, Argument, Result>,
    createSelector = options.createSelector as CreateSelector | undefined,
  ): (state: V, argument?: Argument) => Result {
    if (!createSelector) return (state, argument) => read(selectEntities(state), argument!);
    return createSelector([selectEntities, secondArgument].slice(0, read.length), read);
  }

  function listSelector<Result>(list: Read<T, boolean, Result>): (state: V) => Result {
    if (options.createSelector) return selector((entities) => list(entities, false));
    return (state) => {
      const slice = selectState(state);
      return list(entitiesOf(slice), isDraft(slice));
    };
  }

  return {
    selectEntities,
    selectIds: listSelector((entities, isInDraft) => lister.ids(entities, isInDraft)),
    selectAll: listSelector((entities, isInDraft) => lister.all(entities, isInDraft)),
    selectTotal: selector((entities) => entities.size),
    selectById: selector((entities, id: Id) => entities.get(String(id)) as never),
    selectByIds: selector(
      (entities, ids: readonly Id[]) =>
        ids.map((id) => entities.get(String(id))).filter((entity) => entity !== undefined),
      (options.createSelector ?? createDraftSafeSelector) as unknown as CreateSelector,
    ),
  };
}
