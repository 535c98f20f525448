import { geometricMean } from '../measure/statistics.js';
import { formatBytes, formatCount, formatRatio } from './format.js';

export const atLeast = (bound) => ({
  text: `≥ ${formatCount(bound)}×`,
  holds: (value) => value >= bound,
});
export const within = (bound) => ({ text: `≤ ${bound}×`, holds: (value) => value <= bound });
export const ahead = { text: '> 1×', holds: (value) => value > 1 };
export const atMostBytes = (bound) => ({
  text: `≤ ${formatBytes(bound)}`,
  holds: (value) => value <= bound,
  format: formatBytes,
});

export const worst = (values) => Math.min(...values);
export const most = (values) => Math.max(...values);

/** A target that the worst of its figures must meet. Pass `most` where lower is better. */
export const target = (what, goal, figures, summarize = worst) => ({
  what,
  goal,
  figures,
  summarize,
});

/** A target sums up `expected` figures in one, and compares that with its goal. */
function judge({ what, goal, figures, expected = 1, summarize = geometricMean }) {
  const measured = figures.filter(Number.isFinite);
  if (measured.length === 0) return [];
  const value = summarize(measured);
  const verdict = goal.holds(value) ? 'met' : 'missed';
  const caveat = measured.length < expected ? ` (${measured.length} of ${expected} cells)` : '';
  return [[what, goal.text, (goal.format ?? formatRatio)(value), verdict + caveat]];
}

export const targetsTable = (targets) => ({
  title: 'Targets',
  note: `Means are geometric. The fastest peer is chosen anew in each cell.`,
  head: ['what', 'target', 'measured', 'result'],
  rows: targets.flatMap(judge),
});
