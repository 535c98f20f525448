// The named fields that each kind of collection is saved as, in every format, and how it is rebuilt
// from them. Persistent maps, which all the others are built on, have a writer and a reader of their own.
import type { AnyPersistentMap } from './records.js';
import { type AnyHistory, savedPartsOf, UndoHistory } from '../history/index.js';
import type { Versioned } from '../java/bases/snapshots.js';
import type { LinkedHashMap } from '../java/maps/linked-hash-map.js';
import type { Properties } from '../java/properties/properties.js';
import type { Wrapping } from '../java/utilities/wrappers.js';
import type { KeySet } from '../java/views/map-views.js';
import { classify, familyOf } from '../keys/classify.js';
import { type Fields, isObject, isPlainObject } from '../keys/kinds.js';
import {
  PersistentHashSet,
  PersistentLinkedSet,
  type PersistentSet,
  PersistentTreeSet,
} from '../persistent/index.js';
import { malformed } from './error.js';
import { optionalReader } from './optional/readers.js';

interface CollectionCodec<T = never> {
  write(value: T): object;
  /** Nothing in `fields` is trusted. */
  read(fields: Fields): unknown;
}

function persistentSet(
  empty: () => PersistentSet<unknown>,
): CollectionCodec<PersistentSet<unknown>> {
  return {
    write: ({ map }) => ({ content: map }),
    read({ content }) {
      const set = empty();
      return set.wrap(expect(content, set.map[Symbol.toStringTag]));
    },
  };
}

const snapshotOf = (collection: Versioned<unknown>): Fields => ({ content: collection.snapshot() });
const targetOf = (wrapper: object): Fields => ({ content: wrappingOf(wrapper)!.target });

/** Writing a Java collection needs none of their classes. Reading one does: see `optional/java.ts`. */
const JAVA_WRITERS = {
  HashMap: snapshotOf,
  IdentityHashMap: snapshotOf,
  Hashtable: snapshotOf,
  ConcurrentHashMap: snapshotOf,
  JavaMap: snapshotOf,
  TreeMap: snapshotOf,
  ConcurrentSkipListMap: snapshotOf,
  EnumMap: snapshotOf,
  HashSet: snapshotOf,
  LinkedHashSet: snapshotOf,
  TreeSet: snapshotOf,
  LinkedHashMap: (map: LinkedHashMap<unknown, unknown>) => ({
    ...snapshotOf(map),
    accessOrder: map.$accessOrder,
  }),
  Properties: (table: Properties) => ({ ...snapshotOf(table), defaults: table.defaults }),
  SetFromMap: (set: KeySet<unknown, unknown>) => ({ content: set.$map, present: set.$present }),
  unmodifiable: targetOf,
  synchronized: targetOf,
};

export type JavaKind = keyof typeof JAVA_WRITERS;

function javaCollection(kind: JavaKind): CollectionCodec {
  return {
    write: JAVA_WRITERS[kind],
    read: (fields) => optionalReader('java').readCollection(kind, fields),
  };
}

/** Its parts are persistent maps, so each is written as a difference, however long it grows. */
function history(fromParts: (parts: never) => AnyHistory): CollectionCodec<AnyHistory> {
  return { write: savedPartsOf, read: (parts) => fromParts(parts as never) };
}

export const COLLECTIONS: ReadonlyMap<unknown, CollectionCodec> = /*#__PURE__*/ new Map<
  string,
  CollectionCodec
>([
  ['PersistentHashSet', persistentSet(PersistentHashSet.empty)],
  ['PersistentLinkedSet', persistentSet(PersistentLinkedSet.empty)],
  ['PersistentTreeSet', persistentSet(PersistentTreeSet.empty)],
  ['UndoHistory', history((parts) => UndoHistory.fromParts(parts))],
  ['Optimistic', history((parts) => optionalReader('optimistic').fromParts(parts))],
  ...(Object.keys(JAVA_WRITERS) as JavaKind[]).map((kind) => [kind, javaCollection(kind)] as const),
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

function wrappingOf(collection: object): Wrapping | undefined {
  return (collection as { $wrapper?: Wrapping }).$wrapper;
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
