// Each write is a function from one map to the next. None of them sorts: the map keeps insertion
// order, and the selectors apply the `sortComparer`. So undo, and any other code that edits the
// map, cannot break the order.
import { refuse } from '../../errors.js';
import { isObject } from '../../keys/kinds.js';
import { checkIterable } from '../../persistent/source.js';
import { undraftAndFreeze } from './undraft.js';
import { type Entities, listOf } from './state.js';
import type { Batch, EntityId, IdSelector, RemoveManyFilter, Update } from './types.js';

type Fields = Record<PropertyKey, unknown>;

export class Writes<T> {
  constructor(private readonly selectId: IdSelector<T, EntityId>) {}

  add(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    return this.put(entities, batch, (old) => old);
  }

  set(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    return entities.setAll(
      listOf(batch).map((entity) => [this.keyOf(entity), undraftAndFreeze(entity)]),
    );
  }

  upsert(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    return this.put(entities, batch, patched);
  }

  remove(entities: Entities<T>, which: readonly EntityId[] | RemoveManyFilter<T>): Entities<T> {
    if (Array.isArray(which)) return entities.deleteAll(which.map(String));
    const where = (which as RemoveManyFilter<T> | undefined)?.where;
    if (!isObject(where)) refuse('entities to remove', 'an array of ids, or { where }', which);
    const fields = Object.entries(where);
    if (fields.length === 0) return entities;
    return entities.filter((entity) =>
      fields.some(([name, value]) => (entity as Fields)[name] !== value),
    );
  }

  update(entities: Entities<T>, updates: readonly Update<T, EntityId>[]): Entities<T> {
    checkIterable(updates, 'updates');
    // Where new ids collide, the order of the patches decides. Redux Toolkit's is that of a record.
    const patches = Object.create(null) as Record<string, Partial<T>>;
    for (const update of updates) {
      if (!isObject(update) || !('id' in update)) refuse('update', '{ id, changes }', update);
      const key = String(update.id);
      if (entities.has(key)) patches[key] = { ...patches[key], ...update.changes };
    }
    return this.replace(entities, Object.keys(patches), (old, key) => patched(old, patches[key]!));
  }

  /** Replaces the entities of `keys` in turn. One that gets another id moves to that key. */
  replace(entities: Entities<T>, keys: string[], change: (old: T, key: string) => T): Entities<T> {
    const renamed = new Map<string, string>();
    const next = entities.withMutations((builder) => {
      for (const key of keys) {
        const old = builder.get(key);
        if (old === undefined) continue;
        const entity = change(old, key);
        const newKey = this.keyOf(entity);
        if (newKey !== key) {
          builder.delete(key);
          renamed.set(key, newKey);
        }
        builder.set(newKey, undraftAndFreeze(entity));
      }
    });
    return renamed.size === 0 ? next : withPlacesKept(entities, next, renamed);
  }

  private put(
    entities: Entities<T>,
    batch: Batch<T, EntityId>,
    resolve: (old: T, entity: T) => T,
  ): Entities<T> {
    return entities.withMutations((builder) => {
      for (const entity of listOf(batch)) {
        builder.update(this.keyOf(entity), (old) =>
          undraftAndFreeze(old === undefined ? entity : resolve(old, entity)),
        );
      }
    });
  }

  private keyOf(entity: T): string {
    if (entity === null || entity === undefined) refuse('entity', 'a value with an id', entity);
    const id = this.selectId(entity);
    if (typeof id === 'string' || typeof id === 'number') return String(id);
    refuse('id that selectId gives for an entity', 'a string or a number', id);
  }
}

/** The entity itself if it has all the fields already, so that nothing renders and no step is made. */
function patched<T>(entity: T, changes: Partial<T>): T {
  const isThere = (name: PropertyKey): boolean =>
    Object.hasOwn(entity as Fields, name) &&
    Object.is((entity as Fields)[name], (changes as Fields)[name]);
  return Reflect.ownKeys(changes).every(isThere) ? entity : { ...entity, ...changes };
}

/** Puts each renamed entity where its old id was. Ids that became one take the earliest place. */
function withPlacesKept<T>(
  before: Entities<T>,
  after: Entities<T>,
  renamed: Map<string, string>,
): Entities<T> {
  const places = new Map<string, number>();
  for (const [from, to] of renamed) {
    if (!after.has(to)) continue;
    const rival = places.get(to) ?? (renamed.has(to) ? undefined : before.positionOf(to));
    places.set(to, Math.min(before.positionOf(from)!, rival ?? Infinity));
  }
  // They may take each other's places, so all leave before any comes back.
  return after.deleteAll(places.keys()).withMutations((builder) => {
    for (const [key, position] of places) builder.write(key, after.get(key)!, position);
  });
}
