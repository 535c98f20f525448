// Makes the result of `map` for one state share its parts with the result for another.
import { type Fields, isObject, isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  checkDepth,
  type Entries,
  fieldOf,
  mapBehind,
  namesOf,
  withMapBehind,
} from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import {
  ABSENT,
  hasPositionsOf,
  hasSameKeysInOrder,
  isLinked,
  type Linked,
  listDifferences,
  originOf,
  placeAll,
  placementsBetween,
  unlessRefused,
  withPositionsOf,
} from '../persistent/structure.js';
import { reuse } from './reconcile.js';
import { differInPrototype } from './same-content.js';

/** One state or one part of it, what the user's function made of that, and what was kept for it. */
export interface Mapped<T = unknown> {
  readonly state: T | undefined;
  readonly fresh: T;
  readonly kept: T;
}

export const NOTHING_MAPPED: Mapped = { state: ABSENT, fresh: ABSENT, kept: ABSENT };

/**
 * A value with the content of `fresh`, which reuses the parts of `last.kept`. It enters only what
 * differs from `last.fresh`, so a function that shares its own results costs what it changed.
 *
 * A linked map takes the positions of the one that `state` has in its place, if the two have the same
 * keys in the same order. Undo then sees the same moves between the results as between the states.
 */
export function shareResult<U>(last: Mapped, state: unknown, fresh: U): U {
  try {
    return new Sharer().value(last, state, fresh, 0) as U;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return reuse(last.kept, fresh);
  }
}

class Sharer {
  /** An object that occurs twice is entered once. */
  private readonly results = new Map<object, unknown>();

  value(last: Mapped, state: unknown, fresh: unknown, depth: number): unknown {
    if (!isObject(fresh) || fresh === state) return fresh;
    if (fresh === last.fresh && Object.is(state, last.state)) return last.kept;
    if (!mayHoldMap(fresh)) return fresh === last.fresh ? last.kept : reuse(last.kept, fresh);
    checkDepth(depth);
    if (!this.results.has(fresh)) {
      const result = isPlainObject(fresh)
        ? this.fields(last, state, fresh, depth + 1)
        : this.collection(last, state, fresh, depth + 1);
      this.results.set(fresh, result);
    }
    return this.results.get(fresh);
  }

  private fields(last: Mapped, state: unknown, fresh: Fields, depth: number): Fields {
    const builder = new FieldsBuilder(fresh);
    for (const name of namesOf(fresh)) {
      const part = (of: unknown): unknown => (isPlainObject(of) ? fieldOf(of, name) : ABSENT);
      builder.write(name, this.value(childrenOf(last, part), part(state), fresh[name], depth));
    }
    const result = builder.build();
    return isPlainObject(last.kept) && hasSameFields(last.kept, result) ? last.kept : result;
  }

  private collection(last: Mapped, state: unknown, fresh: object, depth: number): unknown {
    const [before, next] = alikeMaps(last.fresh, fresh) ?? [];
    const [source, own] = alikeMaps(state, fresh) ?? [];
    if (before && next) {
      const lastState = alikeMaps(last.state, fresh)?.[0];
      const kept = alikeMaps(last.kept, fresh)![0];
      const result = this.entries({ state: lastState, fresh: before, kept }, source, next, depth);
      if (result) return withMapBehind(last.kept, result);
    }
    if (!source || !own) return fresh;
    const result = own.rewrite((value, key) =>
      mayHoldMap(value) ? this.value(NOTHING_MAPPED, valueIn(source, key), value, depth) : value,
    );
    const isCopy = isLinked(source) && hasSameKeysInOrder(own as Linked<unknown>, source);
    return withMapBehind(
      fresh,
      isCopy ? withPositionsOf(result as Linked<unknown>, source) : result,
    );
  }

  /** Gives `undefined` if an equal key has replaced one, since `last.kept` would keep its own. */
  private entries(
    last: Mapped<Entries>,
    state: Entries | undefined,
    fresh: Entries,
    depth: number,
  ): Entries | undefined {
    const differences = listDifferences(last.fresh, fresh, 'positions');
    if (differences.some(([key, old]) => old === ABSENT && last.fresh.has(key))) return undefined;
    const edited = last.state && state && editedKeys(last.state, state);
    const builder = last.kept.toBuilder();
    const write = (key: unknown, old: unknown, value: unknown): void => {
      const isDeep = mayHoldMap(value);
      const lastState = isDeep ? valueIn(last.state, key) : ABSENT;
      const kept = last.kept.lookup(key);
      const source = isDeep ? valueIn(state, key) : ABSENT;
      const result = this.value({ state: lastState, fresh: old, kept }, source, value, depth);
      if (!Object.is(result, kept)) builder.write(key, result);
    };
    for (const difference of differences) write(...difference);
    for (const key of edited ?? []) {
      // A map inside may have only other positions, which the function need not have passed on.
      const value = valueIn(fresh, key);
      if (mayHoldMap(value) && value === valueIn(last.fresh, key)) write(key, value, value);
    }
    const result = builder.build();
    if (!isLinked(result)) return result;
    type Order = Linked<unknown>;
    const changed = differences.map(([key]) => key);
    return inOrder(result, last as Mapped<Order>, state as Order, fresh as Order, changed, edited);
  }
}

/**
 * Gives `result` the order of `fresh`. `changed` has the keys on which that differs from the last
 * one, and `edited` those on which the states do.
 */
function inOrder(
  result: Linked<unknown>,
  last: Mapped<Linked<unknown>>,
  state: Linked<unknown> | undefined,
  fresh: Linked<unknown>,
  changed: unknown[],
  edited: unknown[] | undefined,
): Linked<unknown> {
  const isClose =
    edited && hasPositionsOf(last.kept, last.state!) && 8 * changed.length < fresh.size;
  const suspects = isClose ? [...changed, ...edited] : undefined;
  if (state && hasSameKeysInOrder(fresh, state, suspects))
    return withPositionsOf(result, state, suspects);
  // The function has moved the map or changed its keys. Its own positions are then the best there are.
  if (originOf(fresh) === originOf(last.fresh)) {
    const isVersion = hasPositionsOf(last.kept, last.fresh);
    return withPositionsOf(result, fresh, isVersion ? changed : undefined);
  }
  return placeAll(result, placementsBetween(last.fresh, fresh), (key) => result.get(key));
}

/** Gives `undefined` if the order of two trees refuses to compare their keys. */
function editedKeys(before: Entries, after: Entries): unknown[] | undefined {
  let keys: unknown[] | undefined;
  unlessRefused(() => !!(keys = listDifferences(before, after, 'positions').map(([key]) => key)));
  return keys;
}

/** The function may have made keys of a type that a state's tree refuses. */
function valueIn(map: Entries | undefined, key: unknown): unknown {
  let value: unknown = ABSENT;
  if (map) unlessRefused(() => !!(value = map.lookup(key)));
  return value;
}

function childrenOf({ state, fresh, kept }: Mapped, part: (of: unknown) => unknown): Mapped {
  return { state: part(state), fresh: part(fresh), kept: part(kept) };
}

/** Undo enters plain objects, maps and sets, and takes all else whole. It looks one level down. */
function mayHoldMap(value: unknown): boolean {
  const isContainer = (part: unknown): boolean =>
    isObject(part) && (isPlainObject(part) || mapBehind(part) !== undefined);
  return isPlainObject(value) ? Object.values(value).some(isContainer) : isContainer(value);
}

function hasSameFields(a: Fields, b: Fields): boolean {
  const [names, others] = [namesOf(a), namesOf(b)];
  return (
    names.length === others.length &&
    names.every((name, i) => name === others[i] && Object.is(a[name], b[name])) &&
    !differInPrototype(a, b)
  );
}
