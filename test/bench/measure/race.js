import { median, spread } from './statistics.js';

/** A first sample shorter than this many ms is mostly compilation and cold caches, and is dropped. */
const WARM_UP = 100;

function wantsMore({ samples, shortestTurn }, { least, most, budget }) {
  // Charging every sample as the shortest keeps one stall of the machine from ending the cell.
  const spent = samples.length * shortestTurn;
  return samples.length < least || (samples.length < most && spent < budget);
}

async function takeTurn(entrant, effort) {
  const start = performance.now();
  const time = await entrant.runner.call('sample', effort.sample);
  const duration = performance.now() - start;
  const isFirst = entrant.shortestTurn === Infinity;
  if (!isFirst || duration > WARM_UP) entrant.samples.push(time);
  entrant.shortestTurn = Math.min(entrant.shortestTurn, duration);
}

/**
 * Times one cell, and returns a row for each library that has it. The libraries take turns, one
 * sample each, so a slow spell of the machine falls on all of them alike.
 */
export async function race(runners, cell, effort) {
  const hasCell = await Promise.all(runners.map((runner) => runner.call('prepare', cell)));
  const entrants = runners
    .filter((_, index) => hasCell[index])
    .map((runner) => ({ runner, samples: [], shortestTurn: Infinity }));

  for (const { runner } of entrants) runner.pin?.(true);
  let running = entrants;
  while (running.length > 0) {
    for (const entrant of running) await takeTurn(entrant, effort);
    running = running.filter((entrant) => wantsMore(entrant, effort));
  }
  for (const { runner } of entrants) runner.pin?.(false);

  return entrants.map(({ runner, samples }) => ({
    library: runner.library,
    ...cell,
    time: median(samples),
    spread: spread(samples),
    samples: samples.length,
  }));
}
