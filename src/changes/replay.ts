/**
 * The three-way merge behind undo. A change that led `from` one state `to` another is made again on
 * a `present` that others have changed since, and where both changed a place, the present wins:
 *
 *     from  { a: 1, b: 1, c: 1 }      present  { a: 1, b: 9, c: 9 }
 *     to    { a: 2, b: 2, c: 1 }      result   { a: 2, b: 9, c: 9 }      held: b
 *
 * Only the differences between `from` and `to` are walked, so the cost is that of the change.
 */
import { isPlainObject } from '../keys/kinds.js';
import { familyOf } from '../persistent/brand.js';
import type { PersistentSet } from '../persistent/set.js';
import { ABSENT, compareExactly } from '../persistent/structure.js';
import {
  alikeMaps,
  type Entries,
  fieldOf,
  type Fields,
  fieldsOfEither,
} from '../paths/containers.js';
import { type Held, heldInside, holdBoth, PLACE, WHOLE } from './held.js';
import { type Orders, putInPlace, wasMoved } from './places.js';
import type { Linked } from './positions.js';
import { sameContent } from './same-content.js';

/** A merged value, and the places in it that are now known to be held. */
export interface Replayed<T> {
  readonly value: T;
  readonly held: Held | undefined;
}

/** Makes the change between `from` and `to` on `present`, except at the places that are `held`. */
export function replay<T>(from: T, to: T, present: T, held?: Held): Replayed<T> {
  return replayValue(from, to, present, held, []) as Replayed<T>;
}

/** Any of the three values may be `ABSENT`. `path` lists the containers of `from` around this one. */
function replayValue(
  from: unknown,
  to: unknown,
  present: unknown,
  held: Held | undefined,
  path: unknown[],
): Replayed<unknown> {
  if (Object.is(from, to) || held?.whole) return { value: present, held };
  const isFree = !held?.inside;
  if (isFree && Object.is(from, present)) return { value: to, held };

  // A value that contains itself is taken whole the second time round.
  const merged = path.includes(from)
    ? undefined
    : replayInside(from, to, present, held, [...path, from]);
  if (merged) return merged;
  return isFree && sameContent(from, present)
    ? { value: to, held }
    : { value: present, held: holdBoth(held, WHOLE) };
}

/** Gives `undefined` unless the three are containers of one kind. */
function replayInside(
  from: unknown,
  to: unknown,
  present: unknown,
  held: Held | undefined,
  path: unknown[],
): Replayed<unknown> | undefined {
  const areObjects = isPlainObject(from) && isPlainObject(to) && isPlainObject(present);
  const maps = areObjects ? undefined : alikeMaps(from, to, present);
  if (!areObjects && !maps) return undefined;

  const known = heldInside(held, maps?.[0]);
  let inside = known;
  const parts: Parts = {
    heldAt: (key) => inside.get(key),
    hold: (key, place) => (inside = inside.update(key, (old) => holdBoth(old, place)!)),
    replay(key, ...values) {
      const before = inside.get(key);
      const after = replayValue(...values, before, path);
      if (after.held !== before) inside = inside.set(key, after.held!);
      return after.value;
    },
  };

  let value: unknown = areObjects
    ? replayFields(from, to, present, parts)
    : replayEntries(...maps!, parts);
  if (familyOf(present) === 'set') {
    value = (present as PersistentSet<unknown>).withMap(value as PersistentSet<unknown>['map']);
  }
  return { value, held: inside === known ? held : { ...held, inside } };
}

/** Merges the parts of one container, and keeps track of which are held. */
interface Parts {
  heldAt(key: unknown): Held | undefined;
  hold(key: unknown, place: Held): void;
  replay(key: unknown, ...values: [from: unknown, to: unknown, present: unknown]): unknown;
}

function replayFields(from: Fields, to: Fields, present: Fields, parts: Parts): Fields {
  let result = present;
  for (const name of fieldsOfEither(from, to)) {
    const old = fieldOf(present, name);
    const value = parts.replay(name, fieldOf(from, name), fieldOf(to, name), old);
    if (Object.is(value, old)) continue;
    // The copy has no prototype for now, so that `__proto__` is a name like any other.
    if (result === present) result = Object.assign(Object.create(null) as Fields, present);
    if (value === ABSENT) delete result[name];
    else result[name] = value;
  }
  if (result === present) return present;
  const copy = Object.setPrototypeOf({ ...result }, Reflect.getPrototypeOf(present)) as Fields;
  return Object.isFrozen(present) ? Object.freeze(copy) : copy;
}

function replayEntries(from: Entries, to: Entries, present: Entries, parts: Parts): Entries {
  const result = present.toBuilder();
  const orders = 'positionOf' in present ? ({ from, to, present } as Orders) : undefined;
  const displaced: unknown[] = [];

  compareExactly(from, to, (key, reported, wanted) => {
    // A key that gave way to an equal one is reported twice. It is dealt with as the addition.
    if (wanted === ABSENT && to.has(key)) return;
    const was = reported === ABSENT ? from.lookup(key) : reported;
    const old = present.lookup(key);
    const value = parts.replay(key, was, wanted, old);
    const stays = old !== ABSENT && value !== ABSENT;

    if (stays && reported === ABSENT && was !== ABSENT) {
      result.remove(key);
      result.write(key, value, orders?.present.positionOf(key));
    } else if (!Object.is(value, old)) result.write(key, value);

    if (!orders || value === ABSENT || wanted === ABSENT) return;
    if (!stays) displaced.push(key);
    else if (was !== ABSENT && orders.from.positionOf(key) !== orders.to.positionOf(key)) {
      if (wasMoved(key, orders)) parts.hold(key, PLACE);
      if (!parts.heldAt(key)?.place) displaced.push(key);
    }
  });

  const merged = result.build();
  return orders && displaced.length > 0
    ? putInPlace(merged as Linked, displaced, orders.to)
    : merged;
}
