// How a merge reads the containers of a state: plain objects, and persistent maps and sets.
import { familyOf } from '../persistent/brand.js';
import type { PersistentMap } from '../persistent/map.js';
import type { PersistentSet } from '../persistent/set.js';
import { ABSENT, ofThisCopy } from '../persistent/structure.js';

export type Fields = Record<PropertyKey, unknown>;
export type Entries = PersistentMap<unknown, unknown>;

/** An own field, or `ABSENT`. */
export function fieldOf(object: Fields, name: PropertyKey): unknown {
  return Object.hasOwn(object, name) ? object[name] : ABSENT;
}

/** The names that a spread of both objects would have. */
export function fieldsOfEither(a: Fields, b: Fields): PropertyKey[] {
  return Reflect.ownKeys({ ...a, ...b });
}

/** The map behind a persistent map or set. The Java face has `size()` as a method. */
export function mapBehind(value: unknown): Entries | undefined {
  const family = familyOf(value);
  if (!family || typeof (value as Entries).size !== 'number') return undefined;
  return family === 'set' ? (value as PersistentSet<unknown>).map : (value as Entries);
}

/** The maps behind `values`, if all are maps or all are sets, of one kind and the same key rules. */
export function alikeMaps<T extends unknown[]>(
  ...values: T
): { [I in keyof T]: Entries } | undefined {
  const family = familyOf(values[0]);
  if (!values.every((value) => familyOf(value) === family && mapBehind(value))) return undefined;
  const maps: Entries[] = values.map((value) => ofThisCopy(mapBehind(value)!));
  return maps.every((map) => maps[0]!.isAlike(map)) ? (maps as never) : undefined;
}
