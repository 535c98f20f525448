// What the record of each kind of collection holds, and how it is read back. Persistent maps, which
// all the others are built on, have a writer and a reader of their own.
import { type HistoryParts, partsOf } from '../history/parts.js';
import { UndoHistory } from '../history/undo-history.js';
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
import { familyOf } from '../persistent/brand.js';
import { PersistentHashSet } from '../persistent/hash-set.js';
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import { PersistentLinkedSet } from '../persistent/linked-set.js';
import type { PersistentSet } from '../persistent/set.js';
import { PersistentTreeSet } from '../persistent/tree-set.js';
import { malformed } from './error.js';
import type { SerializeOptions } from './options.js';

export type Fields = Record<string, unknown>;

/** What a reader needs from the text around a record. Nothing in a record is trusted. */
export interface Reading {
  readonly options: SerializeOptions;
  /** Checks that `value` is an array without holes. */
  readonly list: (value: unknown) => unknown[];
  /** Checks that `value` is a collection of the given kind. */
  readonly expect: <T>(value: unknown, kind: string) => T;
}

interface Kind<T = never> {
  write(value: T): Fields;
  read(fields: Fields, reading: Reading): unknown;
}

function persistentSet(empty: () => PersistentSet<unknown>): Kind<PersistentSet<unknown>> {
  return {
    write: ({ map }) => ({ content: map }),
    read({ content }, { expect }) {
      const set = empty();
      return set.wrap(expect(content, set.map[Symbol.toStringTag]));
    },
  };
}

function versioned(
  contentKind: string,
  Class: new (content: never) => unknown,
): Kind<Versioned<unknown>> {
  return {
    write: (collection) => ({ content: collection.snapshot() }),
    read: ({ content }, { expect }) => new Class(expect<never>(content, contentKind)),
  };
}

function wrapper(kind: Wrapping['kind']): Kind<object> {
  return {
    write: (value) => ({ content: wrappingOf(value)!.target }),
    read: ({ content }) =>
      isJavaCollection(content)
        ? wrap(kind, content)
        : malformed('a wrapper holds no Java collection'),
  };
}

const linkedHashMap: Kind<LinkedHashMap<unknown, unknown>> = {
  write: (map) => ({ content: map.snapshot(), accessOrder: map.$accessOrder }),
  read({ content, accessOrder }, { expect }) {
    const map = new LinkedHashMap(
      expect<PersistentLinkedMap<never, never>>(content, 'PersistentLinkedMap'),
    );
    // No constructor takes both a content, with its key rules, and an access order.
    return Object.assign(map, { $accessOrder: accessOrder === true });
  },
};

const properties: Kind<Properties> = {
  write: (table) => ({ content: table.snapshot(), defaults: table.defaults }),
  read({ content, defaults }, { expect }) {
    const table = new Properties(expect<JavaMap<string, string>>(content, 'PersistentHashMap'));
    return Object.assign(table, {
      defaults: defaults === null ? null : expect(defaults, 'Properties'),
    });
  },
};

const setFromMap: Kind<KeySet<unknown, unknown>> = {
  write: (set) => ({ content: set.$map, present: set.$present }),
  read: ({ content, present }) =>
    isJavaCollection(content) && familyOf(content) === 'map'
      ? new KeySet(content as BaseMap<unknown, unknown>, present)
      : malformed('a set has no map'),
};

const history: Kind<UndoHistory<unknown>> = {
  write(value) {
    const { states, seams, index, limit } = partsOf(value);
    // Without changes from outside, a history is a list of states, which format 1 can hold.
    return seams.size > 0
      ? { states, seams, index, limit }
      : { states: [...states.values()], index, limit };
  },
  read(fields, { list }) {
    if ('seams' in fields) return UndoHistory.fromParts(fields as unknown as HistoryParts<unknown>);
    const { states, index, limit } = fields;
    const all = list(states);
    const isValid = typeof index === 'number' && index in all && all.length - 1 <= Number(limit);
    if (!isValid) malformed('a history has no present, or more steps than its limit');
    return UndoHistory.fromStates(all, index, limit as number);
  },
};

export const KINDS: ReadonlyMap<unknown, Kind> = /*#__PURE__*/ new Map<string, Kind>([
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
  ['UndoHistory', history],
]);

/** The oldest format that has such a record. A text takes the oldest one that it can. */
export function versionOf(record: Fields): number {
  const { kind } = record;
  return kind === 'Error' || kind === 'Buffer' || kind === 'RegExp' || 'seams' in record ? 2 : 1;
}

/** Of any copy of the package. On the Java face, `size` is a method. */
export function isJavaCollection(value: unknown): value is object {
  return !!familyOf(value) && typeof (value as { size?: unknown }).size === 'function';
}

export function isMapKind(kind: unknown): kind is string {
  return (
    kind === 'PersistentHashMap' || kind === 'PersistentLinkedMap' || kind === 'PersistentTreeMap'
  );
}

/** The kind of a collection of any copy of the package. A user's subclass has none. */
export function kindOf(collection: object): string | undefined {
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
