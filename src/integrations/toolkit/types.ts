// The names and type parameters are Redux Toolkit's, so that a slice changes only its import.
import type {
  Draft,
  EntityAdapter as ToolkitAdapter,
  EntitySelectors as ToolkitSelectors,
  PayloadAction,
} from '@reduxjs/toolkit';
import type { PersistentLinkedMap } from '../../persistent/index.js';

/** What names an entity. `1` and `'1'` are the same id. */
export type EntityId = number | string;

/** Negative if `a` comes first, positive if `b` does, else zero. */
export type Comparer<T> = (a: T, b: T) => number;

/** Gives the id of an entity. */
export type IdSelector<T, Id extends EntityId> = (entity: T) => Id;

/** A shallow patch of one entity. */
export type Update<T, Id extends EntityId> = {
  /** The id that the entity has before the patch. */
  id: Id;
  /** The fields to overwrite, which may give it another id. */
  changes: Partial<T>;
};

/** Picks entities by their fields. */
export type RemoveManyFilter<T> = {
  /** The fields that an entity must all have, by `===`. With no fields, none is picked. */
  where: Partial<T>;
};

/** The state of a collection. It may have fields of your own beside `entities`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Slices pass the id's type.
export interface EntityState<T, _Id extends EntityId> {
  /** The entities under `String(id)`, in insertion order even with a `sortComparer`. */
  entities: PersistentLinkedMap<string, T>;
}

/** How an adapter tells entities apart, and lists them. */
export interface EntityAdapterOptions<T, Id extends EntityId> {
  /** Gives the id of an entity. The default reads `id`. */
  selectId?: IdSelector<T, Id>;
  /** The order of `selectIds` and `selectAll`. The default, `false`, is insertion order. */
  sortComparer?: false | Comparer<T>;
}

/** Several entities: an array, a record by id, or the `entities` of another state. */
export type Batch<T, Id extends EntityId> =
  readonly T[] | Record<Id, T> | PersistentLinkedMap<string, T>;

type StateOrDraft<T, Id extends EntityId> = EntityState<T, Id> | Draft<EntityState<T, Id>>;

/** `createSlice` checks a generic reducer with `any` for `S`, which would let any state pass. */
type Checked<S, T, Id extends EntityId> = 0 extends 1 & S ? EntityState<T, Id> : S;

/** `createSlice` takes the type of a payload from the last signature. */
interface AdapterWrite<T, Id extends EntityId, Argument, Payload = Argument> {
  <S extends StateOrDraft<T, Id>>(
    state: Checked<S, T, Id>,
    argument: Argument | PayloadAction<Argument>,
  ): S;
  <S extends StateOrDraft<T, Id>>(state: Checked<S, T, Id>, action: PayloadAction<Payload>): S;
}

/**
 * The writes of an adapter. Each changes a draft and returns it, or returns the next version of a
 * plain state. An action may stand for the argument, so that a write is a case reducer. In the
 * costs, n is the size of the collection, and m that of the argument.
 */
export interface EntityStateAdapter<T, Id extends EntityId> {
  /** Adds an entity, unless its id is there. O(log n). */
  addOne: AdapterWrite<T, Id, T>;
  /** Adds the entities whose ids are not there. The first of a repeated id wins. O(m log n). */
  addMany: AdapterWrite<T, Id, Batch<T, Id>, readonly T[] | Record<Id, T>>;
  /** Adds or replaces an entity. O(log n). */
  setOne: AdapterWrite<T, Id, T>;
  /** Adds or replaces entities. The last of a repeated id wins. O(m log n). */
  setMany: AdapterWrite<T, Id, Batch<T, Id>, readonly T[] | Record<Id, T>>;
  /** Replaces the whole collection. O(m). */
  setAll: AdapterWrite<T, Id, Batch<T, Id>, readonly T[] | Record<Id, T>>;
  /** Removes the entity of an id, if there is one. O(log n). */
  removeOne: AdapterWrite<T, Id, Id>;
  /** Removes entities by id in O(m log n), or by `{ where }`, which reads all n. */
  removeMany: AdapterWrite<T, Id, readonly Id[] | RemoveManyFilter<T>, readonly Id[]>;
  /** Removes every entity. O(1). */
  removeAll<S extends StateOrDraft<T, Id>>(this: void, state: Checked<S, T, Id>): S;
  /** Patches an entity, if it is there. It keeps its place under a new id. O(log n). */
  updateOne: AdapterWrite<T, Id, Update<T, Id>>;
  /** Patches entities. The patches for one id are merged first. O(m log n). */
  updateMany: AdapterWrite<T, Id, readonly Update<T, Id>[]>;
  /** Adds an entity, or patches the one of that id with its fields. O(log n). */
  upsertOne: AdapterWrite<T, Id, T>;
  /** Adds or patches each entity in turn. O(m log n). */
  upsertMany: AdapterWrite<T, Id, Batch<T, Id>, readonly T[] | Record<Id, T>>;
  /** Hands an entity, if it is there, to an Immer recipe. O(log n), plus the recipe. */
  editOne<S extends StateOrDraft<T, Id>>(
    this: void,
    state: Checked<S, T, Id>,
    id: Id,
    recipe: (entity: Draft<T>) => T | Draft<T> | void,
  ): S;
}

/** Reads a collection out of a state `V`, or out of a draft of it. */
export interface EntitySelectors<T, V, Id extends EntityId> {
  /**
   * The ids in order, in the same array until order or membership changes. O(d log n) after d
   * changes that leave it so, and O(n + d log n) after others.
   */
  selectIds: (state: V) => Id[];
  /** The persistent map of the entities. O(1). */
  selectEntities: (state: V) => PersistentLinkedMap<string, T>;
  /** The entities in order. O(n + d log n) after d changes, and O(1) after none. */
  selectAll: (state: V) => T[];
  /** The number of entities. O(1). */
  selectTotal: (state: V) => number;
  /** The entity of an id, or `undefined`, which the type shows if an index's does. O(log n). */
  selectById: ToolkitSelectors<T, V, Id>['selectById'];
  /** The entities of those of m ids that are there, in the order given. O(m log n). */
  selectByIds: (state: V, ids: readonly Id[]) => T[];
}

/** `{ createSelector }`, to memoize the selectors in a way of your own. */
export type SelectorOptions = Parameters<ToolkitAdapter<unknown, EntityId>['getSelectors']>[1];

/** The reducers and selectors for one kind of entity. */
export interface EntityAdapter<T, Id extends EntityId>
  extends EntityStateAdapter<T, Id>, Required<EntityAdapterOptions<T, Id>> {
  /** A state with these entities, or with none. O(m). */
  getInitialState(this: void, state?: undefined, entities?: Batch<T, Id>): EntityState<T, Id>;
  /** Converts a state of Redux Toolkit's adapter, or one that went through JSON. O(n). */
  getInitialState<S extends { entities: object }>(
    this: void,
    saved: S,
    entities?: Batch<T, Id>,
  ): EntityState<T, Id> & Omit<S, 'ids' | 'entities'>;
  /** A state with fields of your own. O(m). */
  getInitialState<S extends object>(
    this: void,
    state: S,
    entities?: Batch<T, Id>,
  ): EntityState<T, Id> & S;
  /** Selectors that take the collection's own state. O(1). */
  getSelectors(
    this: void,
    selectState?: undefined,
    options?: SelectorOptions,
  ): EntitySelectors<T, EntityState<T, Id>, Id>;
  /** Selectors that find the collection with `selectState`. O(1). */
  getSelectors<V>(
    this: void,
    selectState: (state: V) => EntityState<T, Id>,
    options?: SelectorOptions,
  ): EntitySelectors<T, V, Id>;
}
