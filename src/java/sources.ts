// How constructors and bulk methods read their arguments.
import { familyOf } from '../keys/classify.js';
import type { Comparator } from '../keys/comparator.js';
import { compare } from '../keys/compare.js';
import { type Equivalence, natural } from '../keys/equivalence.js';
import type { HashOptions } from '../persistent/index.js';
import { comparatorOf, equivalenceOf, unwrap } from '../persistent/structure.js';
import { checkNotNull, checkSizing } from './checks.js';

/** What a Java map or set, of any copy of the package, tells those who read it. */
interface Source {
  /** A subclass has replaced `entrySet()` or a set's `iterator()`, so a snapshot may show too much. */
  readonly $overridesContent?: boolean;
  /** Java's type for it is a plain `Map` or `Set`, whatever lies beneath. */
  readonly $hidesOrder?: boolean;
  readonly comparator?: unknown;
  entrySet?(): Iterable<unknown>;
}

/** The source of a constructor that was given none. */
export const NOTHING: readonly never[] = [];

/** Reads the arguments of Java's constructors: nothing, a capacity and load factor, or a source. */
export function sourceFrom<S>(
  first: S | number | undefined,
  loadFactor?: number,
): S | typeof NOTHING {
  if (first === undefined) return NOTHING;
  checkNotNull(first, 'source');
  if (typeof first !== 'number') return first;
  checkSizing(first, loadFactor);
  return NOTHING;
}

type SetClass = { prototype: { add: unknown; addAll: unknown } };

/** Whether a set's constructor must hand `items` to `addAll`, because its subclass would notice. */
export function fillsByAddAll({ prototype }: SetClass, Base: SetClass, items: unknown): boolean {
  const own = Base.prototype;
  return items !== NOTHING && (prototype.add !== own.add || prototype.addAll !== own.addAll);
}

/** `source`, or what Java would see of it if a subclass has changed that. */
export function contentOf<S>(source: S): S {
  const java = source as (Source & Iterable<unknown>) | null;
  return java?.$overridesContent === true ? ([...(java.entrySet?.() ?? java)] as S) : source;
}

/** The equivalence of `source`, except that a copy of a Java identity map uses the natural one. */
export function optionsFrom<K>(source: unknown): HashOptions<K> {
  const snapshot = unwrap(source);
  const equivalence = equivalenceOf<K>({}, snapshot);
  const isJavaIdentityMap = snapshot !== source && equivalence.builtIn === 'identity';
  return { equivalence: isJavaIdentityMap ? (natural as Equivalence<K>) : equivalence };
}

/** Whether `source` is a sorted map or set of this library, persistent or Java. */
function isSorted(source: unknown): boolean {
  return familyOf(source) !== undefined && typeof (source as Source).comparator === 'function';
}

/** Whether Java would pick the constructor that takes a `SortedMap` or a `SortedSet`. */
export function passesOrderOn(source: unknown): boolean {
  return isSorted(source) && !(source as Source).$hidesOrder;
}

/** Whether Java's `putAll` or `addAll` would copy `source` in bulk into an empty tree of this order. */
export function isSortedBy<K>(source: unknown, comparator: Comparator<K>): boolean {
  return isSorted(source) && comparatorOf({}, source) === comparator;
}

/** The order that a new sorted map or set takes from `source`. */
export function orderFrom<K>(source: unknown): Comparator<K> {
  return (source as Source).$hidesOrder ? compare : comparatorOf<K>({}, unwrap(source));
}
