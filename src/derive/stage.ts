// Joins the operators into stages. What `given` will build is known only once it runs, so every
// stage has every method, and each checks its input when it is called. types.ts is the stricter view.
import { checkFunction, refuse } from '../errors.js';
import type { Comparator } from '../keys/comparator.js';
import { compare } from '../keys/compare.js';
import { isMap } from '../persistent/brand.js';
import { PersistentHashMap } from '../persistent/hash-map.js';
import { PersistentMap } from '../persistent/map.js';
import { ofThisCopy } from '../persistent/structure.js';
import { filter, join, mapValues } from './entries.js';
import { GroupResults, type GroupView } from './groups.js';
import { incremental } from './incremental.js';
import { type Collector, intoMaps, partitioning } from './partition.js';
import { checkIndexes, isRanking, slice, sortBy } from './ranking.js';
import { keepReference } from './keep-reference.js';
import { counting, type Fold, intoTallies, reducing, summing, total } from './totals.js';
import type { MapStage, SomeMap } from './types.js';

type Entries = PersistentMap<unknown, unknown>;
type Selector = (state: unknown) => unknown;
type Callback<R = unknown> = (value: unknown, key: unknown) => R;
type Combine = (a: unknown, b: unknown, key: unknown) => unknown;
type AnyFold = Fold<unknown, unknown, unknown>;

interface AnyStage extends Selector {
  /** Whether the last result came from that of `source` alone, and from nothing else in the state. */
  readonly follows: (source: Selector) => boolean;
  /** Only on a stage that totals the entries of another. */
  readonly totals?: { readonly input: Selector; readonly fold: AnyFold };
}

/**
 * Starts a chain of stages at the persistent map that `select` picks from a state. Each stage is a
 * selector that costs what changed since its last call. O(1).
 */
export function derive<S = void, M extends SomeMap = SomeMap>(
  select: (state: S) => M,
): MapStage<S, M> {
  checkFunction(select, 'selector');
  const stage = stageOf((state) => checkMap(select(state as S), "selector's result"));
  return stage as unknown as MapStage<S, M>;
}

const methods = {
  filter(this: AnyStage, test: Callback): AnyStage {
    checkFunction(test);
    return after(this, 'filter', filter(test));
  },

  mapValues(this: AnyStage, change: Callback): AnyStage {
    checkFunction(change);
    return after(this, 'mapValues', mapValues(change));
  },

  join(this: AnyStage, selectOther: Selector, keyOf: Callback, combine: Combine): AnyStage {
    checkFunction(selectOther, 'selector');
    checkFunction(keyOf);
    checkFunction(combine);
    const joined = join(keyOf, combine);
    const compute: Selector = (state) =>
      joined(readMap(this(state), 'input of join'), readMap(selectOther(state), 'map to join'));
    return stageOf(keepReference(compute));
  },

  groupBy(this: AnyStage, keyOf: Callback, each = (group: Selector) => group): AnyStage {
    checkFunction(keyOf);
    checkFunction(each);
    // A group's total needs no map of the group. All groups' stages are alike, so one tells.
    const { fold } = viewOf(each);
    if (!fold) return grouped(this, keyOf, intoMaps(), () => viewOf(each));
    return grouped(this, keyOf, intoTallies(fold), () => ({
      resultOf: keepReference(({ total }) => fold.resultOf(total)),
      readsState: () => false,
    }));
  },

  sortBy(this: AnyStage, keyOf: Callback, comparator: Comparator<unknown> = compare): AnyStage {
    checkFunction(keyOf);
    checkFunction(comparator, 'comparator');
    return after(this, 'sortBy', sortBy(keyOf, comparator));
  },

  slice(this: AnyStage, start?: number, end?: number): AnyStage {
    checkIndexes(start, end);
    const pageOf = slice(start, end);
    return stageOf((state) => {
      const input = this(state);
      return isRanking(input) ? pageOf(input) : refuse('input of slice', 'sorted by sortBy', input);
    }, this.follows);
  },

  count(this: AnyStage): AnyStage {
    const size = stageOf((state) => checkMap(this(state), 'input of count').size, this.follows);
    return Object.assign(size, { totals: { input: this, fold: counting() } });
  },

  sum(this: AnyStage, of: Callback<number>): AnyStage {
    checkFunction(of);
    return totalling(this, 'sum', summing(of) as AnyFold);
  },

  reduce(this: AnyStage, initial: unknown, add: Combine, remove: Combine): AnyStage {
    checkFunction(add, 'callback that adds');
    checkFunction(remove, 'callback that removes');
    return totalling(this, 'reduce', reducing(initial, add, remove));
  },

  given(
    this: AnyStage,
    select: Selector,
    build: (stage: Selector, value: unknown) => Selector,
  ): AnyStage {
    checkFunction(select, 'selector');
    checkFunction(build);
    let last: { readonly value: unknown; readonly stage: Selector } | undefined;
    const compute: Selector = (state) => {
      const value = select(state);
      if (!last || !Object.is(value, last.value)) {
        last = { value, stage: checkStage(build(this, value), 'given') };
      }
      return last.stage(state);
    };
    return stageOf(keepReference(compute));
  },
};

const prototype = /*#__PURE__*/ Object.setPrototypeOf(methods, Function.prototype) as object;

const followsNothing = (): boolean => false;

function stageOf(compute: Selector, follows: AnyStage['follows'] = followsNothing): AnyStage {
  return Object.setPrototypeOf(Object.assign(compute, { follows }), prototype) as AnyStage;
}

/** The stage that passes the map of `input` through an operator. */
function after(input: AnyStage, name: string, operate: (map: Entries) => unknown): AnyStage {
  const role = `input of ${name}`;
  return stageOf(
    keepReference((state) => operate(readMap(input(state), role))),
    input.follows,
  );
}

function totalling(input: AnyStage, name: string, fold: AnyFold): AnyStage {
  return Object.assign(after(input, name, total(fold)), { totals: { input, fold } });
}

function grouped<A extends { readonly size: number }>(
  input: AnyStage,
  keyOf: Callback,
  collector: Collector<unknown, unknown, A>,
  newView: () => GroupView<unknown, A, unknown>,
): AnyStage {
  const groupsOf = incremental(partitioning(keyOf, PersistentHashMap.empty(), collector));
  const results = new GroupResults(newView);
  return stageOf(
    (state) => results.of(groupsOf(readMap(input(state), 'input of groupBy')), state),
    (source) => !results.readsState && input.follows(source),
  );
}

function viewOf(
  each: (group: Selector) => Selector,
): GroupView<unknown, Entries, unknown> & { readonly fold: AnyFold | undefined } {
  let current: Entries;
  const group: AnyStage = stageOf(
    keepReference(() => current),
    (source) => source === group,
  );
  const stage: Selector & Partial<AnyStage> = checkStage(each(group), 'groupBy');
  const compute = stage.follows ? stage : keepReference(stage);
  return {
    fold: stage.totals?.input === group ? stage.totals.fold : undefined,
    resultOf(members, state) {
      current = members;
      return compute(state);
    },
    // Of a function that is no stage, nothing is known.
    readsState: () => !stage.follows?.(group),
  };
}

function checkStage(built: Selector, name: string): Selector {
  return typeof built === 'function'
    ? built
    : refuse(`result of ${name}'s callback`, 'a stage', built);
}

function checkMap(value: unknown, role: string): Entries {
  // A Java map, whose `size` is a method, changes in place and has no versions to compare.
  if (isMap(value) && typeof value.size === 'number') return value as Entries;
  refuse(
    role,
    isMap(value) ? 'a persistent map, such as its snapshot()' : 'a persistent map',
    value,
  );
}

const copies = /*#__PURE__*/ new WeakMap<Entries, Entries>();

/** A map of another copy of the package is rebuilt, once for all the stages that read it. */
function readMap(value: unknown, role: string): Entries {
  if (value instanceof PersistentMap) return value as Entries;
  const map = checkMap(value, role);
  if (!copies.has(map)) copies.set(map, ofThisCopy(map));
  return copies.get(map)!;
}
