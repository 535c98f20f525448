import { timeTables } from '../report/cell-tables.js';

export const title = 'The hash map in Chromium';

export const tables = (rows) => timeTables(rows, 'chromium');
