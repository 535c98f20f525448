// All that the other folders use of this one.
export { checkNotRevoked, deepFreeze, freezeCollectionsIn } from './deep-freeze.js';
export {
  type AnyHistory,
  contentsOf,
  findState,
  isAnyHistory,
  isPartsObject,
  originsOfParts,
  savedPartsOf,
  stepInfosOf,
} from './inside.js';
export { forEachHistory, joinStates } from './join-states.js';
export { joinsOf } from './joins.js';
export { randomPrefix } from './optimistic/edit-id.js';
export { Optimistic } from './optimistic/optimistic.js';
export type { PendingEdit } from './optimistic/queue.js';
export type { PushOptions } from './step-info.js';
export { UndoHistory } from './undo-history.js';
