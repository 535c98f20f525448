export { middlewareOptions } from './checks.js';
export {
  clearHistory,
  type HistoryAction,
  jump,
  redo,
  undo,
  undoable,
  type UndoableOptions,
} from './undoable.js';
