import { median, spread } from './statistics.js';

/**
 * How long to look at one library in one cell, in milliseconds. A sample lasts long enough to
 * include its share of garbage collection. Sampling ends after `rounds`, or after `budget` once
 * there are three samples, or after `limit` in any case.
 */
export const efforts = {
  full: { rounds: 7, sample: 20, budget: 250, limit: 1500 },
  quick: { rounds: 3, sample: 12, budget: 0, limit: 300 },
};

/** A first sample shorter than this is mostly compilation and cold caches, and is dropped. */
const WARM_UP = 200;

function wantsMore({ samples, spent }, { rounds, budget, limit }) {
  if (samples.length === 0) return true;
  return samples.length < rounds && spent < (samples.length < 3 ? limit : budget);
}

async function takeTurn(entrant, effort) {
  const start = performance.now();
  const time = await entrant.runner.call('sample', effort.sample);
  const duration = performance.now() - start;
  if (entrant.spent > 0 || duration > WARM_UP) entrant.samples.push(time);
  entrant.spent += duration;
}

/**
 * Times one cell, and returns a row for each library that has it. The libraries take turns, one
 * sample each, so a slow spell of the machine falls on all of them and leaves the ratios alone.
 */
export async function race(runners, cell, effort) {
  const hasCell = await Promise.all(runners.map((runner) => runner.call('prepare', cell)));
  const entrants = runners
    .filter((_, index) => hasCell[index])
    .map((runner) => ({ runner, samples: [], spent: 0 }));

  let running = entrants;
  while (running.length > 0) {
    for (const entrant of running) await takeTurn(entrant, effort);
    running = running.filter((entrant) => wantsMore(entrant, effort));
  }

  return entrants.map(({ runner, samples }) => ({
    library: runner.library,
    ...cell,
    time: median(samples),
    spread: spread(samples),
    samples: samples.length,
  }));
}
