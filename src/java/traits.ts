import { nullGuard } from './null-guard.js';

/** The ways in which Java's maps differ, apart from how they store entries. */
export interface Traits {
  /** Present if `null` and `undefined` are refused, as keys and as values. */
  readonly nullGuard?: typeof nullGuard;
  /** Whether an iterator's `next()` and `remove()` throw when the map has changed under it. */
  readonly failFast: boolean;
  /** Where else such a change throws. */
  readonly checks: Flags<Checkpoint>;
  /** The jobs that go through the map's public methods, so that a subclass sees them. */
  readonly via: Flags<Route>;
  /** The side that a view's `removeAll` walks, if it is not the smaller one. */
  readonly removeAllWalks?: 'view' | 'argument';
}

type Flags<Name extends string> = { readonly [name in Name]?: true };

export type Checkpoint =
  /** After the callback of `compute`, `computeIfAbsent`, `computeIfPresent` or `merge`. */
  | 'afterCompute'
  /** After the last callback of the map's `forEach` or `replaceAll`. */
  | 'afterWalk'
  /** After the last callback of the `forEach` of its keys, values or entries. */
  | 'afterViewWalk'
  /** In a `next()` that would otherwise throw `NoSuchElementException`. */
  | 'pastEnd';

/**
 * A job that some of Java's maps do through their own public methods, and others on their entries.
 * test/jdk/overrides finds out which class does which.
 */
export type Route =
  /** No map has this one. */
  | 'direct'
  /** `isEmpty` calls `size`. */
  | 'isEmpty'
  /** `getOrDefault` calls `get` and `containsKey`. */
  | 'getOrDefault'
  /** `remove(key, value)` calls those two and `remove(key)`. */
  | 'removeIfEqual'
  /** `putIfAbsent`, `replace`, `merge` and the `compute` methods call those three and `put`. */
  | 'defaults'
  /** `putAll` calls `put`. */
  | 'putAll'
  /** A constructor calls `putAll`. */
  | 'filling'
  /** `forEach` and `replaceAll` call `entrySet`. */
  | 'walking'
  /** `toString` calls `entrySet`. */
  | 'printing'
  /** `hashCode` calls `entrySet`. */
  | 'hashing'
  /** `equals` calls `size` and `entrySet`. */
  | 'comparing'
  /** The views call `containsKey`, `containsValue` and `clear`. */
  | 'views'
  /** The views call `size`. */
  | 'viewSize'
  /** The views call `isEmpty`. */
  | 'viewIsEmpty'
  /** The key set's `remove` calls `remove`. */
  | 'keyRemoval'
  /** An iterator's `remove` calls `remove`. */
  | 'iteratorRemoval'
  /** The entry set calls `get` and `remove(key, value)`, and its entries call `put`. */
  | 'entries'
  /** The sequenced views call `keySet`, `values` and `entrySet`. */
  | 'sequencedViews';

/** The traits of one class. Its views share them. */
function traits(
  kind: Omit<Traits, 'checks' | 'via'>,
  checks: Checkpoint[],
  ...routes: Route[][]
): Traits {
  const flags = (names: string[]): Flags<string> =>
    Object.fromEntries(names.map((name) => [name, true]));
  return { ...kind, checks: flags(checks), via: flags(routes.flat()) };
}

const FAIL_FAST = { failFast: true };
const FAIL_FAST_NULL_FREE = { failFast: true, nullGuard };
const CONCURRENT = { failFast: false, nullGuard };

/** What a class gets by keeping the default methods of Java's `Map`, and `AbstractMap.putAll`. */
const DEFAULTS: Route[] = ['getOrDefault', 'removeIfEqual', 'defaults', 'putAll'];
/** What it gets by keeping the `toString`, `hashCode` and `equals` of `AbstractMap`. */
const CONTENT: Route[] = ['printing', 'hashing', 'comparing'];
const CONCURRENT_VIEWS: Route[] = ['views', 'viewSize', 'viewIsEmpty', 'keyRemoval', 'entries'];

/** An `AbstractMap` has no other way than its public methods, so only its views ask for a route. */
export const ABSTRACT_MAP = /*#__PURE__*/ traits(FAIL_FAST, [], ['views', 'viewIsEmpty']);

export const HASH_MAP = /*#__PURE__*/ traits(
  FAIL_FAST,
  ['afterCompute', 'afterWalk', 'afterViewWalk', 'pastEnd'],
  CONTENT,
  ['views'],
);

export const TREE_MAP = /*#__PURE__*/ traits(
  FAIL_FAST,
  ['afterCompute', 'afterWalk'],
  CONTENT,
  ['isEmpty', 'getOrDefault', 'removeIfEqual', 'putAll', 'filling'],
  ['views', 'viewSize', 'keyRemoval', 'sequencedViews'],
);

/** Java walks a range with its iterator, which does not look back after the last entry. */
export const TREE_RANGE = /*#__PURE__*/ traits(FAIL_FAST, [], DEFAULTS, ['views', 'keyRemoval']);

/** Its `removeAll` would go by identity or by `equals`, if that depended on the larger side. */
export const IDENTITY_MAP = /*#__PURE__*/ traits(
  { failFast: true, removeAllWalks: 'view' },
  ['afterWalk', 'pastEnd'],
  DEFAULTS,
  ['filling', 'printing', 'views', 'keyRemoval'],
);

export const WEAK_MAP = /*#__PURE__*/ traits(
  FAIL_FAST,
  ['afterWalk', 'pastEnd'],
  DEFAULTS,
  CONTENT,
  ['isEmpty', 'views', 'viewSize', 'iteratorRemoval'],
);

export const ENUM_MAP = /*#__PURE__*/ traits({ failFast: false }, [], DEFAULTS, [
  'isEmpty',
  'walking',
  'printing',
  'views',
  'keyRemoval',
]);

export const HASHTABLE = /*#__PURE__*/ traits(
  FAIL_FAST_NULL_FREE,
  ['afterCompute', 'afterWalk', 'pastEnd'],
  ['getOrDefault', 'putAll', 'filling', 'printing', 'comparing', 'views', 'keyRemoval'],
);

/** For `Properties`, which in Java hands each call to a map of its own, and for enumerations. */
export const SELF_CONTAINED = /*#__PURE__*/ traits(CONCURRENT, []);

export const CONCURRENT_HASH_MAP = /*#__PURE__*/ traits(
  { failFast: false, nullGuard, removeAllWalks: 'argument' },
  [],
  CONCURRENT_VIEWS,
  ['getOrDefault', 'filling'],
);

export const SKIP_LIST = /*#__PURE__*/ traits(
  CONCURRENT,
  [],
  CONCURRENT_VIEWS,
  ['putAll', 'filling', 'printing', 'hashing'],
  ['iteratorRemoval', 'sequencedViews'],
);

export const SKIP_LIST_RANGE = /*#__PURE__*/ traits(CONCURRENT, [], CONCURRENT_VIEWS, [
  'getOrDefault',
  'putAll',
  'iteratorRemoval',
]);
