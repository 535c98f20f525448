import { timeTables } from '../report/cell-tables.js';

export const title = 'Objects as keys';

export const tables = (rows) => timeTables(rows, 'hash map with object keys');
