// Key rules by content. The hash follows the comparison of same-content.ts, kind by kind, and leaves
// out what it cannot see the way that the comparison does.
import { classify } from '../keys/classify.js';
import { nameOfOrder } from '../keys/compare.js';
import { builtIn, type Equivalence, hashBy } from '../keys/equivalence.js';
import { valueHashCode } from '../keys/hash-code.js';
import { improved } from '../keys/hash-collection.js';
import { hashField, hashList } from '../keys/hash-of.js';
import {
  type Fields,
  isComparable,
  isObject,
  isValueObject,
  temporalTagOf,
} from '../keys/kinds.js';
import { mix } from '../keys/mix.js';
import { type Entries, mapBehind, namesOf } from '../paths/containers.js';
import { ofThisCopy } from '../persistent/structure.js';
import { bytesOf, deepEquals } from './same-content.js';

/**
 * Key rules under which two keys are the same if they are {@link deepEquals}. Unlike
 * `Equivalence.structural`, it also looks into the values of maps. O(size of the key).
 *
 * @example
 * const seen = PersistentHashSet.from([{ pieces: PersistentHashMap.from({ king: [0, 4] }) }], {
 *   equivalence: deepEquivalence,
 * });
 * seen.has({ pieces: PersistentHashMap.from({ king: [0, 4] }) }); // true
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const deepEquivalence: Equivalence<any> = /*#__PURE__*/ builtIn(
  'deep',
  deepEquals,
  deepHash,
);

/** What lies deeper than this does not count, which also ends a cycle. */
const LEVELS = 64;

/** Most keys are smaller than this many objects, and are hashed without looking for repeats. */
const UNTRACKED = 64;

type HashPart = (part: unknown) => number;

function deepHash(key: unknown): number {
  /** The hashes found at each level, so that an object which is reached in many ways costs little. */
  const known: Map<object, number>[] = [];
  let count = 0;
  let level = 0;
  function hashPart(part: unknown): number {
    if (!isObject(part)) return hashField(part);
    if (level === LEVELS) return 0;
    const hashes = ++count > UNTRACKED ? (known[level] ??= new Map()) : undefined;
    level++;
    const hash = hashes?.get(part) ?? hashObject(part, hashPart);
    level--;
    hashes?.set(part, hash);
    return hash;
  }
  return hashPart(key);
}

function hashObject(value: object, hashPart: HashPart): number {
  switch (classify(value)) {
    case 'array':
      return hashList(value as unknown[], hashPart);
    case 'plain object':
      return namesOf(value as Fields).reduce<number>(
        (sum, name) => (sum + mix(hashField(name), hashPart((value as Fields)[name]))) | 0,
        0,
      );
    case 'persistent map':
    case 'persistent set':
      return hashEntries(mapBehind(value)!, hashPart);
    case 'native map':
      return hashList([...(value as Map<unknown, unknown>)].flat(), hashPart);
    case 'native set':
      return hashList([...(value as Set<unknown>)], hashPart);
    case 'bytes':
      return bytesOf(value).reduce(mix, 1);
    case 'regexp':
    case 'url':
      return hashField((value as RegExp).toString());
    default:
      if (!temporalTagOf(value) || isValueObject(value))
        return improved(value, valueHashCode(value));
      // A time zone may have two names.
      return hashField(Reflect.get(value, 'epochNanoseconds') ?? (value as Date).toJSON());
  }
}

/** Keys are paired by the map's own rules. What a user's order takes as one key, no hash can know. */
function hashEntries(entries: Entries, hashPart: HashPart): number {
  const map = ofThisCopy(entries);
  const hashKey = (key: unknown): number => {
    if ('equivalence' in map) return hashBy(map.equivalence, key);
    const isByValue = nameOfOrder(map.comparator) && !isComparable(key) && !temporalTagOf(key);
    return isByValue ? hashField(key) : 0;
  };
  return map.reduce((sum, value, key) => (sum + mix(mix(1, hashKey(key)), hashPart(value))) | 0, 0);
}
