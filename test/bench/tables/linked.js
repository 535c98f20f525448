import { speedTarget, timeTables } from '../report/cell-tables.js';
import { atLeast, worst } from '../report/targets.js';

export const title = 'The linked map';

export const tables = (rows) => timeTables(rows, 'linked');

export function targets(rows) {
  const speed = speedTarget(rows, 'linked');
  return [
    speed([1000, 100_000], 'overImmutable', atLeast(0.9), worst),
    speed([100_000], 'overImmutable', atLeast(2)),
  ];
}
