import { refuse } from '../errors.js';
import { equals, identical } from './equals.js';
import { hashCode, identityHashCode } from './hash-code.js';
import { mixedHashCode } from './hash-collection.js';
import { structuralEquals, structuralHash } from './structural.js';

/** Decides which keys of a hash map are the same. Equal keys must have equal hashes. */
export interface Equivalence<K> {
  /** Whether `a` and `b` are the same key. Should be O(size of the key). */
  equals(a: K, b: K): boolean;
  /** A number that is the same for equal keys. Its low 32 bits count. Should be O(size of the key). */
  hash(key: K): number;
  /** @internal Marks this library's own equivalences, in any copy of the package. */
  readonly builtIn?: 'natural' | 'identity' | 'structural' | 'deep';
}

/** Fits keys of every type, and takes no part in inferring that type. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyEquivalence = Equivalence<any>;

/** This copy's own equivalences by name: those that a bundler has kept. */
const BUILT_INS: Record<string, AnyEquivalence> = {};

export const natural: AnyEquivalence = /*#__PURE__*/ builtIn('natural', equals, hashCode);
export const identity: AnyEquivalence = /*#__PURE__*/ builtIn(
  'identity',
  identical,
  identityHashCode,
);
const structural: AnyEquivalence = /*#__PURE__*/ builtIn(
  'structural',
  structuralEquals,
  structuralHash,
);

/** The mark is not enumerable, so a variant made with `...` does not pass for a built-in one. */
export function builtIn(
  name: NonNullable<Equivalence<unknown>['builtIn']>,
  equals: (a: unknown, b: unknown) => boolean,
  hash: (key: unknown) => number,
): Equivalence<unknown> {
  return (BUILT_INS[name] = Object.defineProperty({ equals, hash }, 'builtIn', { value: name }));
}

/** This copy's own equivalence in place of a built-in one of another copy of the package. */
export function localEquivalence<K>(equivalence: Equivalence<K>): Equivalence<K> {
  return (equivalence.builtIn && (BUILT_INS[equivalence.builtIn] as Equivalence<K>)) ?? equivalence;
}

/** The built-in equivalences. */
export const Equivalence: {
  /** The default: {@link equals} and {@link hashCode}. O(1), or the cost of the key's methods. */
  readonly natural: AnyEquivalence;
  /** Objects by reference, whatever methods they have. Primitives by value. O(1). */
  readonly identity: AnyEquivalence;
  /** Arrays and plain objects by content, for keys such as `[x, y]`. O(size of the key). */
  readonly structural: AnyEquivalence;
} = { natural, identity, structural };

/** The hash by which a trie files `key`. */
export function hashBy<K>(equivalence: Equivalence<K>, key: K): number {
  if (equivalence !== natural) return equivalence.hash(key) | 0;
  return typeof key === 'object' ? mixedHashCode(key) : hashCode(key);
}

export function equalBy<K>(equivalence: Equivalence<K>, a: K, b: K): boolean {
  // `Object.is` comes first because V8 inlines its test for the very same reference.
  return Object.is(a, b) || equalOtherwise(equivalence, a, b);
}

function equalOtherwise<K>(equivalence: Equivalence<K>, a: K, b: K): boolean {
  if (typeof a === 'string' && equivalence === natural) return false;
  return a === b || equivalence.equals(a, b);
}

export function checkEquivalence(value: Partial<Equivalence<never>>): void {
  if (typeof value.equals === 'function' && typeof value.hash === 'function') return;
  refuse('equivalence', '{ equals(a, b), hash(key) }', value);
}
