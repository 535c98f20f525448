import { checkFunction, checkOptions } from '../errors.js';
import { familyOf, isPersistent } from '../keys/classify.js';
import type { Comparator } from '../keys/comparator.js';
import { compare, localOrder } from '../keys/compare.js';
import {
  checkEquivalence,
  type Equivalence,
  localEquivalence,
  natural,
} from '../keys/equivalence.js';
import { hashCode } from '../keys/hash-code.js';
import { isObject } from '../keys/kinds.js';

/** The key rules of a hash or linked collection. */
export interface HashOptions<K> {
  /** Which keys are the same. The default is `Equivalence.natural`. O(1). */
  readonly equivalence?: Equivalence<K>;
}

/** The key rules of a tree collection. */
export interface TreeOptions<K> {
  /** The order of the keys. The default is their natural order. O(1). */
  readonly comparator?: Comparator<K>;
}

/** The equivalence that `options` name, or else the one that a source of this library has. */
export function equivalenceOf<K>(options: HashOptions<K> = {}, source?: unknown): Equivalence<K> {
  checkOptions(options, 'equivalence');
  const inherited = familyOf(source) && (source as HashOptions<K>).equivalence;
  const equivalence = options.equivalence ?? inherited ?? (natural as Equivalence<K>);
  checkEquivalence(equivalence);
  return localEquivalence(equivalence);
}

/** The comparator that `options` name, or else the one that a source of this library has. */
export function comparatorOf<K>(options: TreeOptions<K> = {}, source?: unknown): Comparator<K> {
  checkOptions(options, 'comparator');
  const comparator = options.comparator ?? inheritedComparator(source) ?? compare;
  checkFunction(comparator, 'comparator');
  return localOrder(comparator);
}

function inheritedComparator<K>(source: unknown): Comparator<K> | null | undefined {
  if (!familyOf(source)) return undefined;
  // As with `size`, it is a property on a persistent map and a method on a Java map.
  return isPersistent(source)
    ? (source as TreeOptions<K>).comparator
    : (source as { comparator?(): Comparator<K> | null }).comparator?.();
}

/**
 * A key's part in the hash code of its map. Primitives count as in Java under any equivalence.
 * Objects follow the equivalence, or else equal maps with keys such as `[x, y]` would differ.
 */
export function hashOfKey<K>(equivalence: Equivalence<K>, key: K): number {
  // The structural hash of a map or a set is the trie's, and not Java's.
  const isAsInJava = !isObject(key) || (equivalence.builtIn === 'structural' && familyOf(key));
  return isAsInJava ? hashCode(key) : equivalence.hash(key) | 0;
}

/** Constructors are private only to TypeScript, so each one checks an argument of its own. */
export function checkPrivateCall(argument: unknown): void {
  if (argument === undefined)
    throw new TypeError(
      'This class has no public constructor. Use the static empty() or from(), not new.',
    );
}
