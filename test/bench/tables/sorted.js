import { timeTablesByEngine } from '../report/cell-tables.js';
import { engineTargets } from '../report/engines.js';

export const title = 'The tree map';

export const tables = (rows, engines) => timeTablesByEngine(rows, 'sorted', engines);

export const targets = (rows, engines) => engineTargets(rows, 'sorted', engines);
