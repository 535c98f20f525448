import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { newestNode } from './measure/programs.js';
import { idOfCell } from './report/compare.js';
import { rootFolder } from './paths.js';
import { peerVersions } from './peers.js';

export const resultsFolder = (isDraft) =>
  join(rootFolder, 'reports', isDraft ? 'bench-draft' : 'bench');

export function describeEnvironment() {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return {
    hardware: `${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory}, ${type()} ${process.arch}`,
    node: newestNode.version,
    peers: peerVersions,
  };
}

const identify = (row) => [row.library, idOfCell(row)].join();

function loadSuite(folder, suite) {
  const file = join(folder, `${suite}.json`);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** Returns the saved results by suite. */
export function loadResults(folder, suites) {
  const entries = suites.map((suite) => [suite, loadSuite(folder, suite)]);
  return Object.fromEntries(entries.filter(([, result]) => result));
}

/** A whole run replaces the saved rows of its suite. A partial run replaces only its own cells. */
export function saveSuite(folder, suite, result) {
  const saved = loadSuite(folder, suite);
  // Rows from another machine or other versions cannot stand beside these.
  const isComparable = JSON.stringify(saved?.environment) === JSON.stringify(result.environment);
  const earlier = result.isPartial && isComparable ? saved : { ...result, rows: [] };
  const all = [...earlier.rows, ...result.rows];
  const rows = [...new Map(all.map((row) => [identify(row), row])).values()];
  const engines = result.engines && { ...earlier.engines, ...result.engines };
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${suite}.json`),
    JSON.stringify({ ...result, isPartial: earlier.isPartial, engines, rows }, null, 2),
  );
}
