// Finds the programs that the benchmarks run in.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { benchFolder } from '../paths.js';

const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .filter((path) => existsSync(path));

export const versionOf = (program) =>
  execFileSync(program, ['--version'], { encoding: 'utf8' }).match(/\d+(\.\d+)+/)[0];

/** This Node, the one that `EVERMAP_NODE` names, and those on the PATH, from oldest to newest. */
const nodes = [...new Set([process.execPath, process.env.EVERMAP_NODE, ...onPath('node')])]
  .filter(Boolean)
  .map((path) => ({ path, version: versionOf(path) }))
  .sort((a, b) => a.version.localeCompare(b.version, 'en', { numeric: true }));

export const newestNode = nodes.at(-1);

export const findOldNode = () =>
  nodes.find(({ version }) => parseInt(version) < parseInt(newestNode.version))?.path;

export const findChromium = () => onPath('chromium')[0];

export const findFirefox = () => onPath('firefox-esr', 'firefox')[0];

/** The peers are installed without their scripts, so the binary stays in its platform's package. */
export function findBun() {
  const folder = join(benchFolder, 'node_modules/@oven');
  const packages = existsSync(folder) ? readdirSync(folder).sort() : [];
  return packages.map((name) => join(folder, name, 'bin/bun')).find((path) => existsSync(path));
}
