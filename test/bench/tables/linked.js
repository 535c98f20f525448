import { timeTablesByEngine } from '../report/cell-tables.js';
import { engineTargets } from '../report/engines.js';

export const title = 'The linked map';

export const tables = (rows, engines) => timeTablesByEngine(rows, 'linked', engines);

export const targets = (rows, engines) => engineTargets(rows, 'linked', engines);
