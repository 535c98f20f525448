export {
  ClassCastException,
  ConcurrentModificationException,
  IllegalArgumentException,
  IllegalStateException,
  NoSuchElementException,
  NullPointerException,
  UnsupportedOperationException,
} from './errors.js';

export { Comparator } from './keys/comparator.js';
export { compare } from './keys/compare.js';
export { equals } from './keys/equals.js';
export { Equivalence } from './keys/equivalence.js';
export { hashCode } from './keys/hash-code.js';
export { hashOf } from './keys/hash-of.js';
export type { Comparable, ValueObject } from './keys/kinds.js';

export type { MapBuilder } from './persistent/builder.js';
export type { Change } from './persistent/change.js';
export { PersistentHashMap } from './persistent/hash-map.js';
export { PersistentHashSet } from './persistent/hash-set.js';
export { invert } from './persistent/invert.js';
export { PersistentLinkedMap } from './persistent/linked/map.js';
export { PersistentLinkedSet } from './persistent/linked/set.js';
export type { PersistentMap } from './persistent/map.js';
export type { HashOptions, TreeOptions } from './persistent/options.js';
export type { PersistentSet } from './persistent/set.js';
export type { SetBuilder } from './persistent/set-builder.js';
export type { MapSource } from './persistent/source.js';
export { type KeyRange, PersistentTreeMap } from './persistent/tree-map.js';
export { PersistentTreeSet } from './persistent/tree-set.js';

export {
  deleteIn,
  getIn,
  mergeIn,
  setIn,
  setInStrict,
  updateIn,
  updateInStrict,
} from './paths/paths.js';
export { fromPlain } from './paths/from-plain.js';
export { mergeDeep } from './paths/merge-deep.js';
export { toPlain } from './paths/to-plain.js';

export { type DeepChange, deepDiff } from './changes/deep-diff.js';
export { deepEquivalence } from './changes/deep-equivalence.js';
export { deepPatch } from './changes/deep-patch.js';
export { type Conflict, merge3, MergeConflictError } from './changes/merge3.js';
export { rebase } from './changes/rebase.js';
export { reconcile } from './changes/reconcile.js';
export { deepEquals } from './changes/same-content.js';

export { deepFreeze, Optimistic, UndoHistory } from './history/index.js';
export type { PendingEdit } from './history/index.js';

export * from './java/index.js';
