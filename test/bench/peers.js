import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchFolder } from './paths.js';

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Package names and their exact versions. */
export const peerVersions = readManifest(benchFolder).dependencies;

function isInstalled([name, version]) {
  const folder = join(benchFolder, 'node_modules', name);
  return existsSync(folder) && readManifest(folder).version === version;
}

export function installPeers() {
  if (Object.entries(peerVersions).every(isInstalled)) return;
  console.error('Installing the libraries to compare with.');
  execSync('npm ci --no-audit --no-fund --ignore-scripts', { cwd: benchFolder, stdio: 'inherit' });
}
