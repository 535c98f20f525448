// The named fields that each kind of collection is saved as, in every format, and how it is rebuilt
// from them. Persistent maps, which all the others are built on, have a writer and a reader of their own.
import { type AnyHistory, fromSavedParts, savedPartsOf } from '../history/index.js';
import { FixedMap, type JavaMap } from '../java/utilities/java-map.js';
import { ConcurrentHashMap } from '../java/maps/concurrent-hash-map.js';
import { EnumMap } from '../java/maps/enum-map.js';
import { HashMap } from '../java/maps/hash-map.js';
import { Hashtable } from '../java/maps/hashtable.js';
import { IdentityHashMap } from '../java/maps/identity-hash-map.js';
import { LinkedHashMap } from '../java/maps/linked-hash-map.js';
import { ConcurrentSkipListMap, TreeMap } from '../java/maps/tree-map.js';
import { Properties } from '../java/properties/properties.js';
import { HashSet } from '../java/sets/hash-set.js';
import { LinkedHashSet } from '../java/sets/linked-hash-set.js';
import { TreeSet } from '../java/sets/tree-set.js';
import type { BaseMap } from '../java/skeleton/base-map.js';
import type { Versioned } from '../java/bases/snapshots.js';
import { KeySet } from '../java/views/map-views.js';
import { wrap, type Wrapping, wrappingOf } from '../java/utilities/wrappers.js';
import { classify, familyOf } from '../keys/classify.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import type { PersistentHashMap } from '../persistent/hash-map.js';
import { PersistentHashSet } from '../persistent/hash-set.js';
import type { PersistentLinkedMap } from '../persistent/linked/map.js';
import { PersistentLinkedSet } from '../persistent/linked/set.js';
import type { PersistentSet } from '../persistent/set.js';
import type { PersistentTreeMap } from '../persistent/tree-map.js';
import { PersistentTreeSet } from '../persistent/tree-set.js';
import { malformed } from './error.js';
import type { Fields } from './records.js';

export type AnyPersistentMap =
  | PersistentHashMap<unknown, unknown>
  | PersistentLinkedMap<unknown, unknown>
  | PersistentTreeMap<unknown, unknown>;

interface Collection<T = never> {
  write(value: T): object;
  /** Nothing in `fields` is trusted. */
  read(fields: Fields): unknown;
}

function persistentSet(empty: () => PersistentSet<unknown>): Collection<PersistentSet<unknown>> {
  return {
    write: ({ map }) => ({ content: map }),
    read({ content }) {
      const set = empty();
      return set.wrap(expect(content, set.map[Symbol.toStringTag]));
    },
  };
}

function versioned(
  contentKind: string,
  Class: new (content: never) => unknown,
): Collection<Versioned<unknown>> {
  return {
    write: (collection) => ({ content: collection.snapshot() }),
    read: ({ content }) => new Class(expect<never>(content, contentKind)),
  };
}

function wrapper(kind: Wrapping['kind']): Collection<object> {
  return {
    write: (value) => ({ content: wrappingOf(value)!.target }),
    read: ({ content }) =>
      isJavaCollection(content)
        ? wrap(kind, content)
        : malformed('a wrapper holds no Java collection'),
  };
}

const linkedHashMap: Collection<LinkedHashMap<unknown, unknown>> = {
  write: (map) => ({ content: map.snapshot(), accessOrder: map.$accessOrder }),
  read({ content, accessOrder }) {
    const map = new LinkedHashMap(
      expect<PersistentLinkedMap<never, never>>(content, 'PersistentLinkedMap'),
    );
    // No constructor takes both a content, with its key rules, and an access order.
    return Object.assign(map, { $accessOrder: accessOrder === true });
  },
};

const properties: Collection<Properties> = {
  write: (table) => ({ content: table.snapshot(), defaults: table.defaults }),
  read({ content, defaults }) {
    const table = new Properties(expect<JavaMap<string, string>>(content, 'PersistentHashMap'));
    return Object.assign(table, {
      defaults: defaults === null ? null : expect(defaults, 'Properties'),
    });
  },
};

const setFromMap: Collection<KeySet<unknown, unknown>> = {
  write: (set) => ({ content: set.$map, present: set.$present }),
  read: ({ content, present }) =>
    classify(content) === 'java map'
      ? new KeySet(content as BaseMap<unknown, unknown>, present)
      : malformed('a set has no map'),
};

/** Its parts are persistent maps, so each is written as a difference, however long it grows. */
function history(kind: 'history' | 'optimistic'): Collection<AnyHistory> {
  return { write: savedPartsOf, read: (parts) => fromSavedParts(kind, parts) };
}

export const COLLECTIONS: ReadonlyMap<unknown, Collection> = /*#__PURE__*/ new Map<
  string,
  Collection
>([
  ['PersistentHashSet', persistentSet(PersistentHashSet.empty)],
  ['PersistentLinkedSet', persistentSet(PersistentLinkedSet.empty)],
  ['PersistentTreeSet', persistentSet(PersistentTreeSet.empty)],
  ['HashMap', versioned('PersistentHashMap', HashMap)],
  ['IdentityHashMap', versioned('PersistentHashMap', IdentityHashMap)],
  ['Hashtable', versioned('PersistentHashMap', Hashtable)],
  ['ConcurrentHashMap', versioned('PersistentHashMap', ConcurrentHashMap)],
  ['JavaMap', versioned('PersistentHashMap', FixedMap)],
  ['TreeMap', versioned('PersistentTreeMap', TreeMap)],
  ['ConcurrentSkipListMap', versioned('PersistentTreeMap', ConcurrentSkipListMap)],
  ['EnumMap', versioned('PersistentTreeMap', EnumMap)],
  ['HashSet', versioned('PersistentHashSet', HashSet)],
  ['LinkedHashSet', versioned('PersistentLinkedSet', LinkedHashSet)],
  ['TreeSet', versioned('PersistentTreeSet', TreeSet)],
  ['LinkedHashMap', linkedHashMap],
  ['Properties', properties],
  ['SetFromMap', setFromMap],
  ['unmodifiable', wrapper('unmodifiable')],
  ['synchronized', wrapper('synchronized')],
  ['UndoHistory', history('history')],
  ['Optimistic', history('optimistic')],
]);

/** Whether values of this kind are records of named parts, of which one edit changes few. */
export function hasParts(kind: unknown): boolean {
  return kind === 'UndoHistory' || kind === 'Optimistic';
}

/** The parts of such a value, or `undefined` for any other. */
export function patchablePartsOf(value: unknown): Fields | undefined {
  const kind = isCollection(value) && collectionKindOf(value);
  return hasParts(kind) ? (COLLECTIONS.get(kind)!.write(value as never) as Fields) : undefined;
}

/** Checks that a value of a text is a collection of the given kind. */
export function expect<T>(value: unknown, kind: string): T {
  const matches = isCollection(value) && collectionKindOf(value) === kind;
  return matches ? (value as T) : malformed(`a record lacks its ${kind}`);
}

/** A plain object can have a field of any name, so it is none. */
function isCollection(value: unknown): value is object {
  return isObject(value) && !!familyOf(value) && !isPlainObject(value);
}

export function isPersistentMap(value: unknown): value is AnyPersistentMap {
  // Most values have no family, and `classify` would go on to find out what they are.
  return (
    familyOf(value) === 'map' &&
    classify(value) === 'persistent map' &&
    isMapKind(collectionKindOf(value as object))
  );
}

export function isJavaCollection(value: unknown): value is object {
  const kind = familyOf(value) && classify(value);
  return kind === 'java map' || kind === 'java set' || kind === 'java collection';
}

export function isMapKind(kind: unknown): kind is string {
  return (
    kind === 'PersistentHashMap' || kind === 'PersistentLinkedMap' || kind === 'PersistentTreeMap'
  );
}

/** The kind of a collection of any copy of the package. A user's subclass has none. */
export function collectionKindOf(collection: object): string | undefined {
  const wrapping = wrappingOf(collection);
  if (wrapping) return wrapping.kind;
  if (Object.hasOwn(Object.getPrototypeOf(collection) as object, Symbol.toStringTag)) {
    return Reflect.get(collection, Symbol.toStringTag) as string;
  }
  // A plain key set that can add, as `newSetFromMap` and `newKeySet` make.
  const { $present } = collection as Partial<KeySet<unknown, unknown>>;
  const isPlainKeySet = !('snapshot' in collection) && !('getFirst' in collection);
  return $present !== undefined && isPlainKeySet ? 'SetFromMap' : undefined;
}
