import { describe, refuse } from '../errors.js';
import { classifyByBase } from '../keys/classify.js';
import { isObject } from '../keys/kinds.js';
import type { Leaf } from './path-types.js';
import { showPath } from './steps.js';

/** The properties that the keys `K` become. Of keys that are listed one by one, any may be absent. */
type PlainMap<K extends string | number, V> =
  Record<never, never> extends Record<K, 0> ? { [Name in K]: V } : { [Name in K]?: V };

/** What {@link toPlain} makes of a `T`. The second line leaves Immutable.js's collections alone. */
type Plain<T> = unknown extends T
  ? T
  : T extends { toJS(): unknown }
    ? T
    : T extends readonly unknown[]
      ? { -readonly [Index in keyof T]: Plain<T[Index]> }
      : T extends Iterable<readonly [infer K, infer V]> & { get: unknown }
        ? PlainMap<K & (string | number), Plain<V>>
        : T extends Iterable<infer E> & ({ has: unknown } | { contains: unknown })
          ? Plain<E>[]
          : T extends { canUndo: boolean; toJSON(): infer Timeline }
            ? Plain<Timeline>
            : T extends Leaf
              ? T
              : { -readonly [Name in keyof T]: Plain<T[Name]> };

/**
 * A copy of `value` in which maps are plain objects and sets are arrays, as in a request body.
 * It looks into arrays, plain objects and histories, and leaves other values as they are. O(n).
 *
 * @throws TypeError for a cycle, a key that is not a string or a number, and keys such as `1` and `'1'`.
 *
 * @example
 * toPlain(PersistentHashMap.from({ tags: PersistentTreeSet.from([2, 1]) })); // { tags: [1, 2] }
 */
export function toPlain<T>(value: T): Plain<T>;
export function toPlain(root: unknown): unknown {
  const path: unknown[] = [];
  const ancestors = new Set<object>();

  function convert(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (ancestors.has(value))
      throw new TypeError(`The value at ${showPath(path)} contains itself.`);
    ancestors.add(value);
    const plain = convertObject(value);
    ancestors.delete(value);
    return plain;
  }

  function convertChild(child: unknown, step: unknown): unknown {
    path.push(step);
    const plain = convert(child);
    path.pop();
    return plain;
  }

  function convertObject(value: object): unknown {
    switch (classifyByBase(value)) {
      case 'plain object':
        return convertEntries(Object.entries(value));
      case 'persistent map':
      case 'java map':
      case 'native map':
        return convertEntries(value as Iterable<[unknown, unknown]>);
      case 'array':
      case 'persistent set':
      case 'java set':
      case 'java collection':
      case 'native set':
        return Array.from(value as Iterable<unknown>, convertChild);
      case 'history':
      case 'optimistic':
        return convert((value as { toJSON(): object }).toJSON());
      default:
        return value;
    }
  }

  function convertEntries(entries: Iterable<[unknown, unknown]>): object {
    const fields = new Map<string, unknown>();
    for (const [key, value] of entries) {
      if (typeof key !== 'string' && typeof key !== 'number') {
        refuse(`keys of the map at ${showPath(path)}`, 'strings or numbers', key);
      }
      if (fields.has(String(key))) {
        throw new TypeError(
          `In the map at ${showPath(path)}, ${describe(key)} would collide with another key.`,
        );
      }
      fields.set(String(key), convertChild(value, key));
    }
    return Object.fromEntries(fields);
  }

  return convert(root);
}
