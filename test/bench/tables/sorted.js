import { speedTarget, timeTables } from '../report/cell-tables.js';
import { atLeast, worst } from '../report/targets.js';

export const title = 'The tree map';

export const tables = (rows) => timeTables(rows, 'sorted');

export function targets(rows) {
  const speed = speedTarget(rows, 'sorted');
  return [
    speed([8], 'overFastest', atLeast(1.2)),
    speed([8], 'overFastest', atLeast(0.7), worst),
    speed([1000], 'overFastest', atLeast(1.2)),
    speed([100_000], 'overFastest', atLeast(1.4)),
    speed([1000, 100_000], 'overFastest', atLeast(0.85), worst),
  ];
}
