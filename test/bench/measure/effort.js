/**
 * How long to look at one library in one cell. Times are in milliseconds.
 *
 * @typedef {object} Effort
 * @property {number} sample The length of a sample, enough for its share of garbage collection.
 * @property {number} most The number of samples to take if they fit in the budget.
 * @property {number} least The number of samples to take however slow they are.
 * @property {number} budget
 */
export const efforts = {
  full: { sample: 20, most: 7, least: 3, budget: 250 },
  quick: { sample: 12, most: 3, least: 2, budget: 100 },
};

/** For a suite of few cells, each of which decides a target alone. */
export const thorough = ({ sample, most, budget }) => ({
  sample: 2 * sample,
  most: 2 * most + 1,
  // Only a sample that takes seconds stays alone.
  least: 1,
  budget: 12 * budget,
});

/**
 * For a suite of hundreds of cells on each engine. Small maps vary little, and get half the effort. A
 * large map keeps all of it, because its first samples are slow while the heap grows.
 */
export function brisk(effort, { size }) {
  const { sample, most } = effort;
  return size > 1000 ? effort : { ...effort, sample: sample / 2, most: Math.min(most, 5) };
}

/** Whole passes over a million entries would take most of the run, so they get fewer samples. */
export function effortForCell(effort, { size, operation }) {
  if (size < 1_000_000) return effort;
  if (operation === 'load') return { ...effort, least: 1, budget: 4 * effort.budget };
  return { ...effort, least: 2, most: Math.min(effort.most, 5) };
}
