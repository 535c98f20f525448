import { refuse } from '../../errors.js';
import { isPersistent } from '../../keys/classify.js';
import { isObject } from '../../keys/kinds.js';
import { PersistentLinkedMap } from '../../persistent/index.js';
import { isMap, ofThisCopy } from '../../persistent/structure.js';
import type { Batch, EntityId } from './types.js';

export type Entities<T> = PersistentLinkedMap<string, T>;

/** The map of a state or of a draft, which may come from another copy of the package. */
export function entitiesOf<T>(state: unknown): Entities<T> {
  const entities = (state as { entities?: unknown } | null | undefined)?.entities;
  if (isMap(entities)) return entities as Entities<T>;
  if (!isObject(entities)) refuse('state', "an entity adapter's { entities }", state);
  throw new TypeError(
    "The state's entities are no persistent map: it was made by Redux Toolkit's adapter, or went " +
      'through JSON. Convert it with adapter.getInitialState(state).',
  );
}

export function listOf<T>(batch: Batch<T, EntityId>): readonly T[] {
  if (Array.isArray(batch)) return batch as T[];
  if (isMap(batch)) return [...(batch as Entities<T>).values()];
  if (isObject(batch) && !(Symbol.iterator in batch)) return Object.values(batch);
  refuse('entities', 'an array, a record or a persistent map', batch);
}

/** The same entities in a linked map of this copy of the package. O(1) if they are in one. */
export function linked<T>(entities: Entities<T>): Entities<T> {
  return PersistentLinkedMap.from(isPersistent(entities) ? ofThisCopy(entities) : entities);
}
