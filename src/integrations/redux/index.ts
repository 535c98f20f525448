export { devToolsOptions } from './dev-tools.js';
export { persistOptions } from './persist/options.js';
export { middlewareOptions } from './checks.js';
export { freezeState } from './freeze-state.js';
export {
  clearHistory,
  endGroup,
  type HistoryAction,
  jump,
  redo,
  undo,
  type WrappingReducer,
} from './history-actions.js';
export type { UndoableOptions } from './history-options.js';
export { undoable } from './undoable.js';
export {
  type AnswerAction,
  confirmEdit,
  optimistic,
  type OptimisticOptions,
  rejectEdit,
  replaceId,
  type ReplaceIdAction,
} from './optimistic.js';
export { withSetState } from './with-set-state.js';
