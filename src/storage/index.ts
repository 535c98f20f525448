export { autosave, type Saver, type SaverStatus } from './autosave.js';
export { indexedDbLog } from './indexed-db-log.js';
export type { Log, LogEntry, LogWrite } from './log.js';
export { memoryLog } from './memory-log.js';
export type { AutosaveOptions, AutosaveStore } from './options.js';
