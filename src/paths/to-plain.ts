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
  // The containers from the root down. They are kept here, so that any depth has a result.
  const open: Conversion[] = [];
  const ancestors = new Set<unknown>();
  const pathTo = (depth: number): string => showPath(open.slice(0, depth).map(({ step }) => step));
  const innermostPath = (): string => pathTo(-1);

  /** Returns `value` if it stays as it is. A container is opened, to be converted part by part. */
  function enter(value: unknown): unknown {
    if (ancestors.has(value)) {
      throw new TypeError(`The value at ${pathTo(open.length)} contains itself.`);
    }
    const parts = convert(value, innermostPath);
    if (!parts) return value;
    ancestors.add(value);
    open.push({ source: value, parts, step: undefined });
    return undefined;
  }

  let plain = enter(root);
  while (open.length > 0) {
    const innermost = open.at(-1)!;
    const part = innermost.parts.next(plain);
    if (part.done) {
      ancestors.delete(open.pop()!.source);
      plain = part.value;
    } else {
      innermost.step = part.value[0];
      plain = enter(part.value[1]);
    }
  }
  return plain;
}

/** A step into a container, and the object that is there. */
type Part = [step: unknown, child: object];

/** Yields each object in a container, is given its plain form, and returns the plain container. */
type PartsToConvert = Generator<Part, object, unknown>;

interface Conversion {
  readonly source: unknown;
  readonly parts: PartsToConvert;
  /** The step to the part that is being converted. */
  step: unknown;
}

function convert(value: unknown, showOwnPath: () => string): PartsToConvert | undefined {
  switch (classifyByBase(value)) {
    case 'plain object':
      return convertEntries(Object.entries(value as object), showOwnPath);
    case 'persistent map':
    case 'java map':
    case 'native map':
      return convertEntries(value as Iterable<[unknown, unknown]>, showOwnPath);
    case 'array':
    case 'persistent set':
    case 'java set':
    case 'java collection':
    case 'native set':
      return convertItems(value as Iterable<unknown>);
    case 'history':
    case 'optimistic':
      return convert((value as { toJSON(): object }).toJSON(), showOwnPath);
    default:
      return undefined;
  }
}

function* convertItems(source: Iterable<unknown>): PartsToConvert {
  const items: unknown[] = [];
  for (const item of source) items.push(isObject(item) ? yield [items.length, item] : item);
  return items;
}

function* convertEntries(
  entries: Iterable<[unknown, unknown]>,
  showOwnPath: () => string,
): PartsToConvert {
  const fields = new Map<string, unknown>();
  for (const [key, value] of entries) {
    if (typeof key !== 'string' && typeof key !== 'number') {
      refuse(`keys of the map at ${showOwnPath()}`, 'strings or numbers', key);
    }
    if (fields.has(String(key))) {
      throw new TypeError(
        `In the map at ${showOwnPath()}, ${describe(key)} would collide with another key.`,
      );
    }
    fields.set(String(key), isObject(value) ? yield [key, value] : value);
  }
  return Object.fromEntries(fields);
}
