export { indexedDbLog } from './indexed-db-log.js';
export type { Log, LogEntry, LogWrite } from './log.js';
export { memoryLog } from './memory-log.js';
