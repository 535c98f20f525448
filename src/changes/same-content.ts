// The one comparison of values by content. It keeps a stack of its own, so any depth and any cycle
// has a result.
import { classify } from '../keys/classify.js';
import { valueEquals } from '../keys/equals.js';
import { type Fields, isObject, isPlainObject } from '../keys/kinds.js';
import { alikeMaps, type Entries, fieldOf, namesOf, namesOfEither } from '../paths/containers.js';
import { ABSENT, forEachDifference, isLinked, placementsBetween } from '../persistent/structure.js';

/** Takes two parts that have to be the same too, and tells whether they still can be. */
type Expect = (a: unknown, b: unknown) => boolean;

/** Compares two objects, and hands their parts to `expect`. */
type Level = (a: object, b: object, expect: Expect) => boolean;

/**
 * One in so many of the compared pairs is noted, and is skipped when it comes again. Each note is of a
 * new pair, so a cycle or a repeated object costs at most this many times the pairs that there are.
 */
const NOTED = 32;

/**
 * Whether two values hold the same data. A server's echo of a row, or a state that was saved and
 * loaded, is no change for being made of new objects. It skips what the two share, and stops at the
 * first difference. The order of an object's fields never counts.
 *
 * @param exact Whether the order and the class of maps and sets count too.
 */
export function sameContent(a: unknown, b: unknown, exact = false): boolean {
  return compare(a, b, exact ? exactLevel : sameLevel);
}

/**
 * Whether `deepDiff` would find no change: the two hold the same data, and their maps and sets are of
 * one kind and in one order. It skips what they share, stops at the first difference that it finds,
 * and takes any depth and any cycle. O(d log n) for related versions; otherwise O(n).
 *
 * @example
 * deepEquals(PersistentHashMap.from({ king: [0, 4] }), PersistentHashMap.from({ king: [0, 4] })); // true
 */
export function deepEquals(a: unknown, b: unknown): boolean {
  return compare(a, b, exactLevel);
}

/** As {@link sameContent}, but a field that is `undefined` is the same as none, as it is in JSON. */
export function sameAsJson(a: unknown, b: unknown): boolean {
  return compare(a, b, jsonLevel);
}

/**
 * Whether `a` can be kept where `b` was to be stored. It also counts what `equals` may overlook:
 * the order of an object's fields, the fields of an instance, and which of two equal keys is stored.
 */
export function isInterchangeable(a: unknown, b: unknown): boolean {
  return compare(a, b, interchangeableLevel);
}

/** Whether an equal key stands in for one of `before`, as 'Tea' for 'tea' where case is ignored. */
export function hasReplacedKey(before: Entries, after: Entries): boolean {
  return forEachDifference(
    before,
    after,
    'positions',
    (key, old) => old === ABSENT && before.has(key),
  );
}

/** Whether one of two plain objects has no prototype, as a dictionary may, and the other has one. */
export function differInPrototype(a: object, b: object): boolean {
  return (Object.getPrototypeOf(a) === null) !== (Object.getPrototypeOf(b) === null);
}

function compare(a: unknown, b: unknown, level: Level): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;

  const pending = [a, b];
  const expect: Expect = (x, y) =>
    Object.is(x, y) || (isObject(x) && isObject(y) && pending.push(x, y) > 0);
  let met: Map<object, Set<object>> | undefined;
  for (let count = 0; pending.length > 0;) {
    const y = pending.pop()!;
    const x = pending.pop()!;
    const partners = met?.get(x);
    if (partners?.has(y)) continue;
    if (++count % NOTED === 0) (met ??= new Map()).set(x, (partners ?? new Set()).add(y));
    if (!level(x, y, expect)) return false;
  }
  return true;
}

function exactLevel(a: object, b: object, expect: Expect): boolean {
  return sameLevel(a, b, expect, true);
}

function jsonLevel(a: object, b: object, expect: Expect): boolean {
  if (!isPlainObject(a) || !isPlainObject(b)) return sameLevel(a, b, expect);
  const valueIn = (object: Fields, name: PropertyKey): unknown =>
    Object.hasOwn(object, name) ? object[name] : undefined;
  return namesOfEither(a, b).every((name) => expect(valueIn(a, name), valueIn(b, name)));
}

function interchangeableLevel(a: object, b: object, expect: Expect): boolean {
  const kind = classify(a);
  // Its `equals` ignores the order, and it changes in place.
  if (kind.startsWith('java') || !exactLevel(a, b, expect)) return false;
  const maps = alikeMaps(a, b);
  if (maps) return !hasReplacedKey(...maps);
  if (kind !== 'plain object' && kind !== 'other') return true;
  if (!sameItems(namesOf(a as Fields), namesOf(b as Fields), expect)) return false;
  return kind === 'other'
    ? expectFields(a as Fields, b as Fields, expect)
    : !differInPrototype(a, b);
}

function sameLevel(a: object, b: object, expect: Expect, exact = false): boolean {
  const kind = classify(a);
  if (kind !== classify(b)) return !exact && valueEquals(a, b);
  switch (kind) {
    case 'plain object':
      return expectFields(a as Fields, b as Fields, expect);
    case 'array':
      return sameItems(a as unknown[], b as unknown[], expect);
    case 'persistent map':
    case 'persistent set':
      return samePersistent(a, b, expect, exact);
    case 'native map':
    case 'native set':
      return sameNative(a as Native, b as Native, expect, exact);
    case 'bytes':
      return isOfOneClass(a, b) && sameBytes(bytesOf(a), bytesOf(b));
    case 'regexp':
    case 'url':
      return isOfOneClass(a, b) && (a as RegExp).toString() === (b as RegExp).toString();
    default:
      return (!exact || kind === 'date' || isOfOneClass(a, b)) && valueEquals(a, b);
  }
}

/** By name, so that it holds across realms. */
function isOfOneClass(a: object, b: object): boolean {
  return a.constructor?.name === b.constructor?.name;
}

function expectFields(a: Fields, b: Fields, expect: Expect): boolean {
  const names = namesOf(a);
  return (
    names.length === namesOf(b).length && names.every((name) => expect(a[name], fieldOf(b, name)))
  );
}

function sameItems(a: unknown[], b: unknown[], expect: Expect): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!expect(a[i], b[i])) return false;
  return true;
}

function samePersistent(a: object, b: object, expect: Expect, exact: boolean): boolean {
  const [mine, theirs] = alikeMaps(a, b) ?? [];
  if (!mine || !theirs) return !exact && valueEquals(a, b);
  return (
    mine.size === theirs.size &&
    !forEachDifference(
      mine,
      theirs,
      'values',
      (_, x, y) => x === ABSENT || y === ABSENT || !expect(x, y),
    ) &&
    (!exact || !isLinked(mine) || placementsBetween(mine, theirs as typeof mine).length === 0)
  );
}

type Native = Map<unknown, unknown> | Set<unknown>;

/** Entries pair up by key. The rest, whose keys may be copies of each other, pair up in order. */
function sameNative(a: Native, b: Native, expect: Expect, exact: boolean): boolean {
  if (a.size !== b.size) return false;
  const others = [...b.entries()].filter(([key]) => exact || !a.has(key)).values();
  return [...a.entries()].every(([key, value]) => {
    if (!exact && b.has(key)) return !('get' in b) || expect(value, b.get(key));
    const [otherKey, other] = others.next().value!;
    return expect(key, otherKey) && (!('get' in b) || expect(value, other));
  });
}

export function bytesOf(value: object): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
