// Each write is a function from one map to the next. None of them sorts: the map keeps insertion
// order, and the selectors apply the `sortComparer`. So undo, and any other code that edits the
// map, cannot break the order.
import { reuse } from '../../changes/reconcile.js';
import { isInterchangeable } from '../../changes/same-content.js';
import { checkIterable, refuse } from '../../errors.js';
import { type Fields, isObject } from '../../keys/kinds.js';
import { fieldOf } from '../../paths/containers.js';
import { withFields } from '../../paths/fields.js';
import {
  ABSENT,
  neighbourOf,
  orderOfLinkedKeys,
  placeAll,
  type Placement,
  refill,
} from '../../persistent/structure.js';
import { type Entities, listOf } from './state.js';
import type { Batch, EntityId, IdSelector, RemoveManyFilter, Update } from './types.js';
import { undraft, undraftAndFreeze } from './undraft.js';

export class Writes<T> {
  constructor(private readonly selectId: IdSelector<T, EntityId>) {}

  add(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    return this.put(entities, batch, (old) => old);
  }

  set(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    if (entities.size === 0) return this.replaceAll(entities, batch);
    return this.put(entities, batch, (_, entity) => entity);
  }

  /** Only the entities that differ from the stored ones are written, or even frozen. */
  replaceAll(entities: Entities<T>, batch: Batch<T, EntityId>): Entities<T> {
    const pairs = listOf(batch).map((entity): [string, T] => [this.keyOf(entity), entity]);
    return refill(entities, pairs, stored) as Entities<T>;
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
      if (entities.has(key))
        patches[key] = withFields(patches[key] ?? {}, update.changes ?? {}) as Partial<T>;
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
        builder.set(newKey, stored(old, entity));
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
          stored(old, old === undefined ? entity : resolve(old, entity)),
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

/** What is unchanged keeps its reference, so that nothing renders for it and no step is made. */
function stored<T>(old: unknown, entity: T): T {
  const value = reuse(old, undraft(entity));
  return value === old ? value : undraftAndFreeze(value);
}

/** The entity itself if it has all the fields already, since a copy would lose its class. */
function patched<T>(entity: T, changes: Partial<T>): T {
  const isThere = (name: PropertyKey): boolean =>
    isInterchangeable(fieldOf(entity as Fields, name), (changes as Fields)[name]);
  return Reflect.ownKeys(changes).every(isThere)
    ? entity
    : (withFields(entity as object, changes) as T);
}

/** Puts each renamed entity where its old id was. Ids that became one take the earliest place. */
function withPlacesKept<T>(
  before: Entities<T>,
  after: Entities<T>,
  renamed: Map<string, string>,
): Entities<T> {
  const order = orderOfLinkedKeys(before);
  /** For each new id, the old id whose place it takes. */
  const places = new Map<string, string>();
  for (const [from, to] of renamed) {
    if (!after.has(to)) continue;
    const rival = places.get(to) ?? (before.has(to) && !renamed.has(to) ? to : from);
    places.set(to, order(from, rival) < 0 ? from : rival);
  }
  const stays = (key: string): boolean => after.has(key) && !places.has(key);
  const placements: Placement<string>[] = [];
  const lastFirst = [...places].sort(([, a], [, b]) => order(b, a));
  for (const [i, [key, place]] of lastFirst.entries()) {
    const [follower, itsPlace] = lastFirst[i - 1] ?? [];
    let next = neighbourOf(before, place, 1);
    while (next !== ABSENT && next !== itsPlace && !stays(next))
      next = neighbourOf(before, next, 1);
    placements.push({ keys: [key], next: next === itsPlace ? follower! : next });
  }
  return placeAll(after, placements, (key) => after.get(key)!);
}
