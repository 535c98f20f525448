export { devToolsOptions } from './dev-tools.js';
export { persistOptions } from './persist.js';
export { middlewareOptions } from './checks.js';
export { freezeState } from './freeze-state.js';
export {
  clearHistory,
  endGroup,
  type HistoryAction,
  jump,
  redo,
  undo,
  undoable,
  type UndoableOptions,
} from './undoable.js';
export { withSetState } from './with-set-state.js';
