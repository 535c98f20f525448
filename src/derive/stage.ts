// Joins the operators into stages. What `given` will build is known only once it runs, so every
// stage has every method, and each checks its input when it is called. types.ts is the stricter view.
import { checkFunction, refuse } from '../errors.js';
import { type Comparator, reverseOrder } from '../keys/comparator.js';
import { compare } from '../keys/compare.js';
import { isPlainObject } from '../keys/kinds.js';
import { PersistentHashMap, type PersistentMap } from '../persistent/index.js';
import { Selection } from '../persistent/structure.js';
import { filter, join, mapValues } from './entries.js';
import { GroupResults, type GroupView } from './groups.js';
import { incremental } from './incremental.js';
import { checkMap, checkStage, readEntries, readMap } from './inputs.js';
import { keepReference } from './keep-reference.js';
import { sortingBy } from './order.js';
import {
  type GroupGatherer,
  type Grouping,
  inEachGroup,
  inOneGroup,
  intoMaps,
  partitioning,
} from './partition.js';
import { checkIndexes, isRanking, LazyRanking } from './ranking.js';
import { firstSortKey, slice, sortBy, thenBy } from './ranking-operators.js';
import { entryDifferences, type MapOrSelection } from './selected.js';
import {
  averaging,
  combining,
  counting,
  type Fold,
  intoTallies,
  reducing,
  summing,
  total,
} from './totals.js';
import type { Combined, MapStage, Selectors, SomeMap } from './types.js';

type AnyMap = PersistentMap<unknown, unknown>;
type Selector = (state: unknown) => unknown;
type Callback<R = unknown> = (value: unknown, key: unknown) => R;
type Combine = (a: unknown, b: unknown, key: unknown) => unknown;
type Each = (group: Selector) => Selector;
type AnyFold = Fold<unknown, unknown, unknown>;
type AnyGrouping = Grouping<unknown, unknown, unknown>;

/** A symbol, so that a stage from another copy of the package does not have it. */
const LAZY = /*#__PURE__*/ Symbol('lazy');

interface AnyStage extends Selector {
  /** Whether the last result came from that of `source` alone, and from nothing else in the state. */
  readonly follows: (source: Selector) => boolean;
  /** Only on a stage that totals the entries of another. */
  readonly totals?: { readonly input: Selector; readonly fold: AnyFold };
  /**
   * The result as the next stage may take it, without the work that only a caller needs: a `Selection`
   * in place of a map, a ranking that has sorted nothing yet, and no care for references.
   */
  readonly [LAZY]?: Selector;
}

/**
 * Starts a chain of stages at the persistent map that `select` picks from a state. Each stage is a
 * selector that takes time proportional to what changed since its last call. O(1).
 */
export function derive<S = void, M extends SomeMap = SomeMap>(
  select: (state: S) => M,
): MapStage<S, M> {
  checkFunction(select, 'selector');
  const stage = stageOf((state) => checkMap(select(state as S), "selector's result"));
  return stage as unknown as MapStage<S, M>;
}

/**
 * A stage that gives an object of the results of several stages. The object keeps its reference
 * until one of them changes. Inside `groupBy`, it is called only for the groups that changed. O(1),
 * plus the stages.
 */
export function combine<P extends Selectors>(stages: P): Combined<P> {
  if (!isPlainObject(stages)) refuse('argument of combine', 'an object of stages', stages);
  const names = Object.keys(stages);
  const parts = Object.values(stages) as (Selector & Partial<AnyStage>)[];
  parts.forEach((part, i) => checkFunction(part, `stage "${names[i]}" of combine`));

  const readers = parts.map(keepingReference);
  const stage = stageOf(
    keepReference((state) =>
      Object.fromEntries(names.map((name, i) => [name, readers[i]!(state)])),
    ),
    (source) => parts.every((part) => part.follows?.(source)),
  );
  const input = parts[0]?.totals?.input;
  if (input && parts.every((part) => part.totals?.input === input)) {
    const folds = parts.map((part) => part.totals!.fold);
    Object.assign(stage, { totals: { input, fold: combining(names, folds) } });
  }
  return stage as unknown as Combined<P>;
}

const methods = {
  filter(this: AnyStage, test: Callback): AnyStage {
    checkFunction(test);
    const { toMap, toEntries } = filter(test);
    const lazy: Selector = (state) => toEntries(readMap(this(state), 'input of filter'));
    return Object.assign(after(this, 'filter', toMap), { [LAZY]: lazy });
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

  groupBy(this: AnyStage, keyOf: Callback, each?: Each): AnyStage {
    checkFunction(keyOf);
    return grouped(this, 'groupBy', inOneGroup(keyOf), each);
  },

  groupByEach(this: AnyStage, keysOf: Callback<Iterable<unknown>>, each?: Each): AnyStage {
    checkFunction(keysOf);
    return grouped(this, 'groupByEach', inEachGroup(keysOf), each);
  },

  sortBy(this: AnyStage, keyOf: Callback, comparator: Comparator<unknown> = compare): AnyStage {
    checkFunction(keyOf);
    checkFunction(comparator, 'comparator');
    const rankingOf = sortBy(sortingBy(keyOf, comparator));
    return ranked(this, (input) => rankingOf(readEntries(input, 'input of sortBy')));
  },

  thenBy(this: AnyStage, keyOf: Callback, comparator: Comparator<unknown> = compare): AnyStage {
    checkFunction(keyOf);
    checkFunction(comparator, 'comparator');
    const refine = thenBy(sortingBy(keyOf, comparator));
    return ranked(this, (input) =>
      input instanceof LazyRanking
        ? refine(input)
        : refuse('input of thenBy', 'sorted by sortBy', input),
    );
  },

  slice(this: AnyStage, start?: number, end?: number): AnyStage {
    checkIndexes(start, end);
    const pageOf = slice(start, end);
    return afterLazy(this, (input) =>
      isRanking(input) ? pageOf(input) : refuse('input of slice', 'sorted by sortBy', input),
    );
  },

  count(this: AnyStage): AnyStage {
    const size = afterLazy(this, (input) =>
      input instanceof Selection ? input.size : checkMap(input, 'input of count').size,
    );
    return Object.assign(size, { totals: { input: this, fold: counting() } });
  },

  sum(this: AnyStage, of: Callback): AnyStage {
    checkFunction(of);
    return totalling(this, 'sum', summing(of) as AnyFold);
  },

  average(this: AnyStage, of: Callback): AnyStage {
    checkFunction(of);
    return totalling(this, 'average', averaging(of) as AnyFold);
  },

  min(this: AnyStage, of: Callback): AnyStage {
    checkFunction(of);
    const leastOf = firstSortKey(sortingBy(of, compare));
    return afterLazy(this, (input) => leastOf(readEntries(input, 'input of min')));
  },

  max(this: AnyStage, of: Callback): AnyStage {
    checkFunction(of);
    const greatestOf = firstSortKey(sortingBy(of, reverseOrder()));
    return afterLazy(this, (input) => greatestOf(readEntries(input, 'input of max')));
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
    const builtFor = (state: unknown): Selector => {
      const value = select(state);
      if (!last || !Object.is(value, last.value)) {
        last = { value, stage: checkStage(build(this, value), 'given') };
      }
      return last.stage;
    };
    const lazy: Selector = (state) => lazyResultOf(builtFor(state), state);
    const stage = stageOf(keepReference((state) => builtFor(state)(state)));
    return Object.assign(stage, { [LAZY]: lazy });
  },
};

const prototype = /*#__PURE__*/ Object.setPrototypeOf(methods, Function.prototype) as object;

const followsNothing = (): boolean => false;

function stageOf(compute: Selector, follows: AnyStage['follows'] = followsNothing): AnyStage {
  return Object.setPrototypeOf(Object.assign(compute, { follows }), prototype) as AnyStage;
}

/** The stage that passes the map of `input` through an operator. */
function after(input: AnyStage, name: string, operate: (map: AnyMap) => unknown): AnyStage {
  const role = `input of ${name}`;
  return stageOf(
    keepReference((state) => operate(readMap(input(state), role))),
    input.follows,
  );
}

function lazyResultOf(stage: Selector & Partial<AnyStage>, state: unknown): unknown {
  return (stage[LAZY] ?? stage)(state);
}

/** The stage that passes the lazy result of `input` through an operator. */
function afterLazy(input: AnyStage, operate: (result: unknown) => unknown): AnyStage {
  return stageOf((state) => operate(lazyResultOf(input, state)), input.follows);
}

function ranked(
  input: AnyStage,
  rank: (result: unknown) => LazyRanking<unknown, unknown>,
): AnyStage {
  const lazy = (state: unknown): LazyRanking<unknown, unknown> => rank(lazyResultOf(input, state));
  const compute: Selector = (state) => {
    const ranking = lazy(state);
    // Sort keys that cannot be compared should throw here, and not wherever the ranking is read.
    ranking.windowOf(1);
    return ranking;
  };
  return Object.assign(stageOf(keepReference(compute), input.follows), { [LAZY]: lazy });
}

function totalling(input: AnyStage, name: string, fold: AnyFold): AnyStage {
  const totalOf = total(fold);
  const role = `input of ${name}`;
  const stage = afterLazy(input, (entries) => totalOf(readEntries(entries, role)));
  return Object.assign(stage, { totals: { input, fold } });
}

function grouped(
  input: AnyStage,
  name: string,
  grouping: AnyGrouping,
  each: Each = (group) => group,
): AnyStage {
  const role = `input of ${name}`;

  function collected<
    A extends { readonly size: number },
    I extends MapOrSelection<unknown, unknown>,
  >(
    read: (state: unknown) => I,
    collector: GroupGatherer<unknown, unknown, A, I>,
    newView: () => GroupView<unknown, A, unknown>,
  ): AnyStage {
    const operator = partitioning(grouping, PersistentHashMap.empty(), collector);
    const groupsOf = incremental(operator, entryDifferences);
    const results = new GroupResults(newView);
    return stageOf(
      (state) => results.of(groupsOf(read(state)), state),
      (source) => !results.readsState && input.follows(source),
    );
  }

  checkFunction(each);
  // A group's total needs no map of the group. All groups' stages are alike, so one tells.
  const { fold } = viewOf(each, name);
  const mapIn = (state: unknown): AnyMap => readMap(input(state), role);
  if (!fold) return collected(mapIn, intoMaps(), () => viewOf(each, name));
  const entriesIn = (state: unknown): MapOrSelection<unknown, unknown> =>
    readEntries(lazyResultOf(input, state), role);
  return collected(entriesIn, intoTallies(fold), () => {
    const read = fold.newReader();
    return { resultOf: ({ total }) => read(total), readsState: () => false };
  });
}

function viewOf(
  each: Each,
  name: string,
): GroupView<unknown, AnyMap, unknown> & { readonly fold: AnyFold | undefined } {
  let current: AnyMap;
  const group: AnyStage = stageOf(
    keepReference(() => current),
    (source) => source === group,
  );
  const stage: Selector & Partial<AnyStage> = checkStage(each(group), name);
  const compute = keepingReference(stage);
  return {
    fold: stage.totals?.input === group ? stage.totals.fold : undefined,
    resultOf(members, state) {
      current = members;
      return compute(state);
    },
    // Nothing is known about a function that is not a stage.
    readsState: () => !stage.follows?.(group),
  };
}

/** A stage keeps its references by itself. A plain function may not. */
function keepingReference(selector: Selector & Partial<AnyStage>): Selector {
  return selector.follows ? selector : keepReference(selector);
}
