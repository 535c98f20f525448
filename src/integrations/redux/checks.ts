import { BUCKET } from '../../core/trie/node.js';
import type { UndoHistory } from '../../history/undo-history.js';
import { isObject, isPlainObject, isValueObject } from '../../keys/kinds.js';
import { familyOf } from '../../persistent/brand.js';
import { show } from '../../persistent/content.js';

/** Whether `value` is a persistent map, set or history. The Java face has `size()` as a method. */
function isPersistent(value: unknown): boolean {
  return (
    familyOf(value) === 'history' ||
    (!!familyOf(value) && typeof (value as Set<never>).size === 'number')
  );
}

/** Redux Toolkit's own test, which looks at one level. */
function isPlain(value: unknown): boolean {
  if (isObject(value)) return Array.isArray(value) || isPlainObject(value);
  return value === null || ['undefined', 'string', 'number', 'boolean'].includes(typeof value);
}

const knownClean = /*#__PURE__*/ new WeakSet<object>();

/**
 * Whether all that `value` holds is data. Nodes are arrays and plain objects themselves, so they are
 * walked and remembered like any others, and a new version costs only its new nodes.
 */
function isClean(value: unknown): boolean {
  if (typeof value === 'symbol') return value.description === BUCKET.description;
  if (!isObject(value)) return typeof value !== 'function';
  if (knownClean.has(value)) return true;
  checkNotRevoked(value);
  const parts = partsOf(value);
  knownClean.add(value); // For now, so that a cycle ends.
  if (parts?.every(isClean)) return true;
  knownClean.delete(value);
  return false;
}

/** Immer does not look inside a collection, so it leaves a draft there and then revokes it. */
function checkNotRevoked(value: object): void {
  try {
    Array.isArray(value); // Throws for a revoked proxy alone.
  } catch (cause) {
    throw new TypeError(
      'A reducer left an Immer draft inside a map or set. Store current(draft): ' +
        'a spread copy still holds the nested drafts.',
      { cause },
    );
  }
}

function partsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (isPlainObject(value)) return Object.values(value);
  if (isPersistent(value)) {
    const { root, map, states } = value as Record<string, unknown>;
    return [root, map, states];
  }
  // Dates and value objects are among the supported keys.
  return value instanceof Date || (isValueObject(value) && !familyOf(value)) ? [] : undefined;
}

/** Of a collection, Redux Toolkit is shown only what it should complain about. */
function getEntries(value: object): [string, unknown][] {
  if (!isPersistent(value)) return Object.entries(value);
  if (isClean(value)) return [];
  return namedParts(value).filter(([, part]) => !isClean(part));
}

function namedParts(collection: object): [string, unknown][] {
  const family = familyOf(collection);
  if (family === 'history') {
    const { present, past, future } = collection as UndoHistory<unknown>;
    return Object.entries({ present, past, future });
  }
  const items = [...(collection as Iterable<unknown>)];
  if (family === 'set') return Object.entries(items);
  return (items as [unknown, unknown][]).flatMap(([key, value]): [string, unknown][] => [
    ['<key>', key],
    [show(key), value],
  ]);
}

/**
 * Options for Redux Toolkit's `getDefaultMiddleware` that keep both of its checks on. They accept
 * persistent maps, sets and histories, and still report a function inside one. After the first
 * action, checking a map costs O(what changed).
 */
export const middlewareOptions: {
  /** Takes persistent collections for immutable, and does not look inside them. O(1). */
  readonly immutableCheck: { readonly isImmutable: (value: unknown) => boolean };
  /** Looks inside persistent collections, at each node once. O(what changed). */
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: object) => [string, unknown][];
  };
} = {
  immutableCheck: {
    isImmutable: (value) => !isObject(value) || Object.isFrozen(value) || isPersistent(value),
  },
  serializableCheck: {
    isSerializable: (value) => isPlain(value) || isPersistent(value),
    getEntries,
  },
};
