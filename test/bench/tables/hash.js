import { speedTarget, timeTables } from '../report/cell-tables.js';
import { ahead, atLeast, worst } from '../report/targets.js';

export const title = 'The hash map';

export const tables = (rows) => timeTables(rows, 'hash');

export function targets(rows) {
  const speed = speedTarget(rows, 'hash');
  return [
    speed([100_000], 'overImmutable', atLeast(4.5)),
    speed([100_000], 'overFastest', atLeast(1.8)),
    speed([1000], 'overImmutable', atLeast(2)),
    speed([1000], 'overFastest', atLeast(1.2)),
    speed([1000, 100_000], 'overFastest', atLeast(0.9), worst),
    speed([8], 'overFastest', atLeast(1.1)),
    speed([8], 'overImmutable', ahead, worst),
    speed([1_000_000], 'overImmutable', ahead, worst),
  ];
}
