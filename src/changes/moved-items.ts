// An insert into an array moves every later item to another index, and changes none of them.
import { hashCode } from '../keys/hash-code.js';
import { isDate, isObject, isPlainObject } from '../keys/kinds.js';
import { Repeats } from './repeats.js';

/** How many levels of an item tell it from the others. */
const LEVELS = 3;
/** Bounds the cost where many items differ only further down. */
const MOST_TRIES = 8;
/** A sparse array may be billions long. */
const MOST_ITEMS = 65_536;

/** Replaces in `items`, a reconciled copy of `next`, each object that `previous` has elsewhere. */
export function reuseMovedItems(
  previous: unknown[],
  next: unknown[],
  items: unknown[],
  isSame: (old: unknown, item: unknown) => boolean,
  prints = new Repeats<number>(),
): void {
  const spare = new Map<number, object[]>();
  // From the end, so that `previous` is taken in order from the end of each list.
  for (let i = previous.length - 1; i >= 0; i--) {
    const old = previous[i];
    if (!isObject(old) || items[i] === old) continue;
    const print = fingerprint(old, LEVELS, prints);
    const alike = spare.get(print);
    if (alike) alike.push(old);
    else spare.set(print, [old]);
  }
  if (spare.size === 0) return;

  const unmatched = new Set<object>();
  next.forEach((item, i) => {
    if (!isObject(item) || items[i] === previous[i] || unmatched.has(item)) return;
    const alike = spare.get(fingerprint(item, LEVELS, prints)) ?? [];
    const tries = alike.slice(-MOST_TRIES).reverse();
    const found = tries.findIndex((old) => isSame(old, item));
    if (found >= 0) items[i] = alike.splice(-1 - found, 1)[0];
    else if (tries.length > 0) unmatched.add(item);
  });
}

/** A number that is the same for values with the same content. */
function fingerprint(value: unknown, levels: number, prints: Repeats<number>): number {
  const start = ++prints.steps;
  if (!isObject(value) || isDate(value)) return hashCode(value);
  const known = levels === 0 ? 0 : prints.find(value, levels);
  if (known !== undefined) return known;
  let print = 0;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length && i < MOST_ITEMS; i++)
      print = (Math.imul(print, 31) + fingerprint(value[i], levels - 1, prints)) | 0;
  } else if (isPlainObject(value)) {
    for (const name of Object.keys(value)) {
      const field = fingerprint(value[name], levels - 1, prints);
      print = (print + Math.imul(field ^ (field >>> 15), 2 * hashCode(name) + 1)) | 0;
    }
  }
  return prints.note(start, print, value, levels);
}
