import { createNextState, isDraft, isFluxStandardAction } from '@reduxjs/toolkit';
import { checkFunction, checkOptions } from '../../errors.js';
import { PersistentLinkedMap } from '../../persistent/index.js';
import { isMap } from '../../persistent/structure.js';
import { savedEntities } from './saved.js';
import { createSelectors } from './selectors.js';
import { type Entities, entitiesOf, linked } from './state.js';
import type {
  Batch,
  EntityAdapter,
  EntityAdapterOptions,
  EntityId,
  IdSelector,
  SelectorOptions,
  Update,
} from './types.js';
import { Writes } from './writes.js';

/**
 * Redux Toolkit's `createEntityAdapter` over a persistent map, so that a write costs what it changes
 * and not the size of the collection. The state is `{ entities }`, with no `ids`. O(1).
 */
export function createEntityAdapter<T, Id extends EntityId>(
  options: EntityAdapterOptions<T, Id> & { selectId: IdSelector<T, Id> },
): EntityAdapter<T, Id>;
/** The same, for entities with an `id` field. O(1). */
export function createEntityAdapter<T extends { id: EntityId }>(
  options?: Omit<EntityAdapterOptions<T, T['id']>, 'selectId'>,
): EntityAdapter<T, T['id']>;
export function createEntityAdapter<T>(
  options: EntityAdapterOptions<T, EntityId> = {},
): Record<keyof EntityAdapter<T, EntityId>, unknown> {
  checkOptions(options, 'selectId', 'sortComparer');
  const { selectId = (entity) => (entity as { id: EntityId }).id, sortComparer = false } = options;
  checkFunction(selectId, 'selectId option');
  if (sortComparer) checkFunction(sortComparer, 'sortComparer option');

  type Many = Batch<T, EntityId>;
  const writes = new Writes(selectId);
  const setAll = reducer<T, Many>((entities, batch) => writes.replaceAll(entities, batch));

  return {
    selectId,
    sortComparer,
    addOne: reducer<T, T>((entities, entity) => writes.add(entities, [entity])),
    addMany: reducer<T, Many>((entities, batch) => writes.add(entities, batch)),
    setOne: reducer<T, T>((entities, entity) => writes.set(entities, [entity])),
    setMany: reducer<T, Many>((entities, batch) => writes.set(entities, batch)),
    setAll,
    upsertOne: reducer<T, T>((entities, entity) => writes.upsert(entities, [entity])),
    upsertMany: reducer<T, Many>((entities, batch) => writes.upsert(entities, batch)),
    updateOne: reducer<T, Update<T, EntityId>>((entities, one) => writes.update(entities, [one])),
    updateMany: reducer<T, Update<T, EntityId>[]>((entities, all) => writes.update(entities, all)),
    removeOne: reducer<T, EntityId>((entities, id) => entities.delete(String(id))),
    removeMany: reducer<T, EntityId[]>((entities, which) => writes.remove(entities, which)),
    removeAll: (state: object) => commit<T>(state, (entities) => entities.clear()),

    editOne(state: object, id: EntityId, recipe: (entity: unknown) => void) {
      checkFunction(recipe, 'recipe');
      const key = String(id);
      const old = entitiesOf<T>(state).get(key);
      if (old === undefined) return state;
      // The recipe runs before the map is read for the write, since it may use the adapter too.
      const edited = createNextState(old, recipe);
      if (edited === old) return state;
      return commit<T>(state, (entities) => writes.replace(entities, [key], () => edited));
    },

    getInitialState(given?: { ids?: unknown; entities?: unknown }, batch?: Many) {
      const state = { ...given, entities: PersistentLinkedMap.empty<string, T>() };
      if (isMap(given?.entities)) {
        state.entities = given.entities as Entities<T>;
      } else if (given?.entities !== undefined) {
        state.entities = writes.set(state.entities, savedEntities<T>(given.entities, given.ids));
        delete state.ids;
      }
      locked(state.entities);
      return batch ? setAll(state, batch) : state;
    },

    getSelectors: (selectState?: (state: unknown) => unknown, selectorOptions?: SelectorOptions) =>
      createSelectors({ selectId, sortComparer }, selectState, selectorOptions),
  };
}

/** Makes a method of the adapter, which takes its argument bare or as the payload of an action. */
function reducer<T, Argument>(
  write: (entities: Entities<T>, argument: Argument) => Entities<T>,
): (state: object, argument: unknown) => object {
  return (state, argument) => {
    const payload = (isFluxStandardAction(argument) ? argument.payload : argument) as Argument;
    return commit<T>(state, (entities) => write(entities, payload));
  };
}

/** The state is touched only once `change` has returned, so a write that throws changes nothing. */
function commit<T>(state: object, change: (entities: Entities<T>) => Entities<T>): object {
  const before = linked(entitiesOf<T>(state));
  const entities = change(before);
  if (entities === before) return state;
  const assign = (draft: { entities?: unknown }): void => {
    draft.entities = locked(entities);
  };
  if (!isDraft(state)) return createNextState(state, assign);
  assign(state);
  return state;
}

/** Makes `state.entities[id] = entity`, left over from Redux Toolkit, throw and not go unnoticed. */
function locked<T>(entities: Entities<T>): Entities<T> {
  return Object.freeze(entities);
}
