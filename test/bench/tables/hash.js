import { timeTablesByEngine } from '../report/cell-tables.js';
import { engineTargets } from '../report/engines.js';

export const title = 'The hash map';

export const tables = (rows, engines) => timeTablesByEngine(rows, 'hash', engines);

export const targets = (rows, engines) => engineTargets(rows, 'hash', engines);
