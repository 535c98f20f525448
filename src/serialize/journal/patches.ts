// A large plain object or array, as its difference from the one that it replaced.
import { isPlainObject } from '../../keys/kinds.js';
import { isKnownToDevalue } from '../built-ins.js';
import { malformed } from '../error.js';
import type { Fields, Reading } from '../kinds.js';
import { hasSymbolKey } from '../writer.js';

/** A patch takes about this many characters itself, so it has to save more. */
const OVERHEAD = 120;

/** About how many characters a value takes that an entry writes again. */
function weightOf(value: unknown): number {
  return typeof value === 'string' ? value.length + 6 : 8;
}

/** The record of `value` as a change of `base`, if that is the shorter way to write it. */
export function patchOf(base: unknown, value: object): Fields | undefined {
  if (isDenseArray(value) && isDenseArray(base)) return spliceOf(base, value);
  const areAlike = isPlainObject(base) && isPlainObject(value) && isBare(base) === isBare(value);
  return areAlike && !hasSymbolKey(value) ? fieldPatchOf(base, value) : undefined;
}

function isBare(object: object): boolean {
  return Object.getPrototypeOf(object) === null;
}

function fieldPatchOf(base: Fields, object: Fields): Fields | undefined {
  const keys: string[] = [];
  const removed: string[] = [];
  let saved = 0;
  const [before, after] = [Object.keys(base), Object.keys(object)];
  // A name that is out of its old order leaves, and comes back at the end.
  let next = 0;
  for (const name of after) {
    const isOld = Object.prototype.propertyIsEnumerable.call(base, name);
    if (isOld || !isArrayIndex(name)) {
      while (next < before.length && before[next] !== name) removed.push(before[next++]!);
    }
    const stays = before[next] === name;
    if (stays) next++;
    if (stays && Object.is(base[name], object[name])) saved += name.length + weightOf(base[name]);
    else keys.push(name);
  }
  for (; next < before.length; next++) removed.push(before[next]!);
  for (const name of removed) saved -= weightOf(name);
  if (saved <= OVERHEAD) return undefined;
  return { kind: 'patch', base, removed, keys, values: keys.map((name) => object[name]) };
}

/** Such names come first and in ascending order, whenever they were added. */
function isArrayIndex(name: string): boolean {
  return String(Number(name) >>> 0) === name && Number(name) < 2 ** 32 - 1;
}

function spliceOf(base: unknown[], array: unknown[]): Fields | undefined {
  const shorter = Math.min(base.length, array.length);
  let [head, tail, saved] = [0, 0, 0];
  while (head < shorter && Object.is(base[head], array[head])) saved += weightOf(base[head++]);
  while (head + tail < shorter && Object.is(base.at(-1 - tail), array.at(-1 - tail))) {
    saved += weightOf(base.at(-1 - tail++));
  }
  if (saved <= OVERHEAD) return undefined;
  return { kind: 'splice', base, head, tail, values: array.slice(head, array.length - tail) };
}

function isDenseArray(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) && isKnownToDevalue(value) && value.findIndex((_, i) => !(i in value)) < 0
  );
}

export function readPatch({ base, removed, keys, values }: Fields, { list }: Reading): object {
  const [names, items] = [list(keys), list(values)];
  if (!isPlainObject(base) || names.length !== items.length) malformed('a patch is broken');
  const object = { ...base };
  for (const name of list(removed)) delete object[name as string];
  for (const [i, name] of names.entries()) {
    // An assignment to `__proto__` would set the prototype.
    const field = { value: items[i], writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, name as string, field);
  }
  return isBare(base) ? (Object.setPrototypeOf(object, null) as object) : object;
}

export function readSplice({ base, head, tail, values }: Fields, { list }: Reading): unknown[] {
  const fits = isCount(head) && isCount(tail) && Array.isArray(base) && head + tail <= base.length;
  if (!fits) malformed('a splice is broken');
  return (base as unknown[]).slice(0, head).concat(list(values), base.slice(base.length - tail));
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}
