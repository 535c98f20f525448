import { timeTables } from '../report/cell-tables.js';
import { cellsOf, distinct, where } from '../report/compare.js';
import { label } from '../report/format.js';
import { ahead, target } from '../report/targets.js';

export const title = 'Maps of a million keys';

export const tables = (rows) =>
  distinct(rows, 'kind').flatMap((kind) => timeTables(where(rows, { kind }), label(kind)));

export function targets(rows) {
  const speeds = cellsOf(where(rows, { kind: 'hash' })).map((cell) => cell.overImmutable);
  return [target('hash map, 1,000,000 keys: worst cell against Immutable.js', ahead, speeds)];
}
