// The containers of a state: plain objects, and persistent maps and sets.
import { classify } from '../keys/classify.js';
import type { Fields } from '../keys/kinds.js';
import type { PersistentMap, PersistentSet } from '../persistent/index.js';
import { ABSENT, ofThisCopy } from '../persistent/structure.js';

export type Entries = PersistentMap<unknown, unknown>;

/** The most containers that a recursive walk goes into, which is well within any engine's stack. */
export const MAX_DEPTH = 500;

/** A cycle is found this way too, since it has no bottom. */
export function checkDepth(depth: number): void {
  if (depth < MAX_DEPTH) return;
  throw new RangeError(`The value contains itself, or is nested over ${MAX_DEPTH} levels deep.`);
}

export function isName(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
}

/** An own field, or `ABSENT`. */
export function fieldOf(object: Fields, name: PropertyKey): unknown {
  return Object.hasOwn(object, name) ? object[name] : ABSENT;
}

/** The names that a spread of `object` would have. */
export function namesOf(object: Fields): PropertyKey[] {
  const names = Object.keys(object);
  const symbols = Object.getOwnPropertySymbols(object);
  if (symbols.length === 0) return names;
  return [...names, ...symbols.filter((name) => ({}).propertyIsEnumerable.call(object, name))];
}

/** The names of `a`, and then those that only `b` has. */
export function namesOfEither(a: Fields, b: Fields): PropertyKey[] {
  const names = namesOf(a);
  for (const name of namesOf(b)) if (!Object.hasOwn(a, name)) names.push(name);
  return names;
}

/** The map behind a persistent map or set. */
export function mapBehind(value: unknown): Entries | undefined {
  const kind = classify(value);
  if (kind === 'persistent set') return (value as PersistentSet<unknown>).map;
  return kind === 'persistent map' ? (value as Entries) : undefined;
}

/** `map` in place of the map behind `collection`. */
export function withMapBehind(collection: unknown, map: Entries): unknown {
  if (classify(collection) !== 'persistent set') return map;
  return (collection as PersistentSet<unknown>).withMap(map as PersistentSet<unknown>['map']);
}

/** The maps behind two maps or two sets, if they are of one kind and have the same key rules. */
export function alikeMaps(a: unknown, b: unknown): [Entries, Entries] | undefined {
  const first = mapBehind(a);
  if (!first || classify(a) !== classify(b)) return undefined;
  const maps: [Entries, Entries] = [ofThisCopy(first), ofThisCopy(mapBehind(b)!)];
  return maps[0].isAlike(maps[1]) ? maps : undefined;
}
