import { hasEquals, isDate, isObject, isValueObject, temporalTagOf } from './kinds.js';
import { sharedByAllCopies } from './shared.js';

/**
 * A 32-bit hash that agrees with {@link equals}. Strings, numbers, bigints, booleans and dates hash
 * as they do in Java. O(length) for a string, else O(1) or the cost of the value's own `hashCode`.
 *
 * @example
 * hashCode('Aa'); // 2112
 */
export function hashCode(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  return typeof value === 'number' ? hashNumber(value) : hashOther(value);
}

/** Stands apart so that `hashCode` stays small enough for the engine to inline. */
function hashOther(value: unknown): number {
  if (isObject(value)) {
    if (isValueObject(value)) return value.hashCode() | 0;
    if (isDate(value)) return hashNumber64(value.getTime());
  }
  return identityHashCode(value);
}

/** A hash that agrees with `valueEquals`. Any two values that have only `equals` may be equal. */
export function valueHashCode(value: unknown): number {
  return (hasEquals(value) || temporalTagOf(value)) && !isValueObject(value as object)
    ? 0
    : hashCode(value);
}

/**
 * A hash that calls no method of the value: objects hash by reference, and primitives as in
 * {@link hashCode}. O(length) for a string, else O(1).
 */
export function identityHashCode(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'bigint') return hashBigInt(value);
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  if (typeof value === 'symbol') return hashSymbol(value);
  return value === null || value === undefined ? 0 : serialNumber(value);
}

/** Java's `31 * hash + char`, four characters a step, so that fewer multiplications wait for each other. */
function hashString(text: string): number {
  let hash = 0;
  let i = 0;
  for (; i + 3 < text.length; i += 4) {
    const high = text.charCodeAt(i) * 29_791 + text.charCodeAt(i + 1) * 961; // 31³ and 31²
    const low = text.charCodeAt(i + 2) * 31 + text.charCodeAt(i + 3);
    hash = (Math.imul(hash, 923_521) + high + low) | 0; // 31⁴
  }
  for (; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function hashNumber(value: number): number {
  return (value | 0) === value ? value | 0 : hashNumber64(value);
}

const doubleBits = /*#__PURE__*/ new DataView(/*#__PURE__*/ new ArrayBuffer(8));

/** The two halves of a `long` or a `double`, folded together. */
function hashNumber64(value: number): number {
  if (Number.isSafeInteger(value)) return value ^ Math.floor(value / 2 ** 32);
  if (Number.isNaN(value)) return 0x7ff80000; // NaN has many bit patterns, and one hash.
  doubleBits.setFloat64(0, value);
  return doubleBits.getInt32(0) ^ doubleBits.getInt32(4);
}

function hashBigInt(value: bigint): number {
  let folded = 0n;
  let rest = value;
  do {
    folded ^= BigInt.asIntN(64, rest);
    rest >>= 64n;
  } while (rest !== 0n && rest !== -1n);
  return Number(BigInt.asIntN(32, folded ^ (folded >> 32n)));
}

function hashSymbol(symbol: symbol): number {
  try {
    return serialNumber(symbol);
  } catch {
    // A registered symbol cannot be a weak key, and in older engines no symbol can.
    return hashString(symbol.toString());
  }
}

interface SerialNumbers {
  readonly issued: WeakMap<object, number>;
  count: number;
}

let serialNumbers: SerialNumbers | undefined;

/** Numbers objects in the order in which they are first hashed, and does not keep them alive. */
function serialNumber(value: NonNullable<unknown>): number {
  serialNumbers ??= sharedByAllCopies('serialNumbers', { issued: new WeakMap(), count: 0 });
  let number = serialNumbers.issued.get(value);
  if (number === undefined) {
    number = (serialNumbers.count + 1) | 0;
    serialNumbers.issued.set(value, number);
    serialNumbers.count = number;
  }
  return number;
}
