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

export {
  invert,
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  PersistentLinkedSet,
  PersistentTreeMap,
  PersistentTreeSet,
} from './persistent/index.js';
export type {
  Change,
  HashOptions,
  KeyRange,
  MapBuilder,
  MapSource,
  PersistentMap,
  PersistentSet,
  SetBuilder,
  TreeOptions,
} from './persistent/index.js';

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
