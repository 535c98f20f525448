// All that the other folders use of this one, beside the public classes of index.ts. How a node is
// laid out stays in the core.
export { ABSENT, type Maybe, type Spot } from '../core/edit.js';

// What differs between two maps: their entries, and the order of linked ones.
export { outcomeOf } from './change.js';
export { forEachDifference, listDifferences } from './differences.js';
export {
  hasSameKeysInOrder,
  movedBetween,
  type Placement,
  placementsBetween,
} from './linked/order.js';

// The order of a linked map, in terms of its keys.
export { applyWrites, followerLoader, orderOfLinkedKeys, type Write } from './following.js';
export { isLinked, neighbourOf, placeAll, replaceKey } from './linked/order.js';
export { type Linked, type LinkedBuilder, placeBeside, type Side } from './linked/placing.js';
export { Selection } from './selection.js';

// The positions of a linked map, which a copy must keep in order to merge as the original does.
export {
  hasPositionsOf,
  isNumberedLike,
  loadAtPositions,
  originOf,
  restorePositions,
  savePositions,
  withOriginOf,
  withPositionsOf,
} from './linked/positions.js';
export { restoreAtPositions } from './linked/restore.js';

// Whole maps.
export { type Columns, columnsOf } from './columns.js';
export { ofThisCopy, twinOf } from './copies.js';
export { findFailing, openNode } from './nodes.js';
export { refill } from './refill.js';

// What the Java maps and other collections do in the same way as the persistent ones.
export { type AnyMap, type AnySet, isMap, isSet, sizeOf, unwrap } from './brand.js';
export { collectionToString, mapToString, sameEntries, show, unlessRefused } from './content.js';
export { hashPut } from './hash-put.js';
export { Inspectable } from './inspect.js';
export {
  type Cursor,
  iterate,
  type Pick,
  pickKey,
  pickPair,
  pickValue,
  withIteratorHelpers,
} from './iterators.js';
export { comparatorOf, equivalenceOf, hashOfKey } from './options.js';
export { entriesOf } from './set.js';
export {
  type FieldSource,
  isEntry,
  type NamedFields,
  type Pair,
  type PlainSource,
  readSource,
} from './source.js';
