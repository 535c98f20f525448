// Entity states as they were saved. `evermap/redux` reads them too, so this imports no Redux Toolkit.
import { refuse } from '../../errors.js';
import { isPlainObject } from '../../keys/kinds.js';

/** The entities of a saved state: a record with `ids` for its order, or the pairs of `toJSON`. */
export function savedEntities<T>(entities: unknown, ids: unknown): readonly T[] {
  const pairs: unknown = isPlainObject(entities) ? pairsInOrder(entities, ids) : entities;
  if (!Array.isArray(pairs)) refuse('saved entities', 'a record or an array of pairs', entities);
  return pairs.map((pair) =>
    Array.isArray(pair) ? (pair[1] as T) : refuse('saved entry', 'an [id, entity] pair', pair),
  );
}

/** An entity that `ids` lacks could still be selected by id, so it is kept. */
export function pairsInOrder<T>(entities: Record<string, T>, ids: unknown): [string, T][] {
  const listed = Array.isArray(ids) ? ids.map(String) : [];
  return [...new Set([...listed, ...Object.keys(entities)])]
    .filter((key) => Object.hasOwn(entities, key))
    .map((key) => [key, entities[key] as T]);
}
