import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inject } from 'vitest';
import { checkout, run, tool } from './commands.js';

const readJson = async (name) => JSON.parse(await readFile(join(checkout, name), 'utf8'));
const manifest = await readJson('package.json');
const lock = await readJson('package-lock.json');

/** Read from the manifest, so that a new entry point cannot go untested. */
export const entryPoints = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', manifest.name));

/** A name for files about an entry point: `evermap`, `derive`, `storage-file`. */
export const fileNameOf = (entryPoint) => entryPoint.replace('evermap/', '').replace('/', '-');

/** A package at its locked version, so that a release elsewhere cannot fail these tests. */
export function locked(alias) {
  const { name = alias, version } = lock.packages[`node_modules/${alias}`];
  return `${name}@${version}`;
}

/** What the entry points that need another package need. Each is optional. */
export const peers = Object.keys(manifest.peerDependencies).map(locked);

/** What the example, the programs and the type tests import, beside the package itself. */
export const companions = [
  ...peers,
  ...['expect', 'vitest', 'react', 'react-dom', 'react-redux', 'zustand'].map(locked),
  ...['@types/node', '@types/react', '@types/react-dom'].map(locked),
];

// Early versions of Node 20 cannot `require` an ES module, so nothing may lean on that.
const flags = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

/** A user's project: a new folder outside the checkout, with only what it installs. */
export class Project {
  static async with(...packages) {
    const project = new Project(await mkdtemp(join(inject('scratch'), 'project-')));
    await project.write('package.json', '{ "private": true }');
    await project.write('.npmrc', 'allow-git=root'); // As the README says for npm 12.
    await run(project.folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...packages);
    return project;
  }

  constructor(folder) {
    this.folder = folder;
  }

  write(name, text) {
    return writeFile(join(this.folder, name), text);
  }

  node(...args) {
    return run(this.folder, process.execPath, ...flags, ...args);
  }

  /** The TypeScript files in one of the project's folders. There has to be one at least. */
  async sourcesIn(folder) {
    const names = (await readdir(join(this.folder, folder))).filter((name) => /\.tsx?$/.test(name));
    if (names.length === 0) throw new Error(`${folder} holds no TypeScript.`);
    return names.map((name) => join(folder, name));
  }

  /** Copies files and folders of the checkout, as they are in `commit`. */
  async copyFrom(commit, ...paths) {
    const archive = join(this.folder, 'copied.tar');
    await run(checkout, 'git', 'archive', '--output', archive, commit, ...paths);
    await run(this.folder, 'tar', '--extract', '--file', archive);
  }

  /**
   * Compiles strictly, the packages' declarations included, and gives what `tsc` printed. It uses the
   * project's own TypeScript if it has one.
   */
  async tsc(files, options) {
    // Checking TypeScript's own library would take most of the time, and tell nothing.
    const checks = { strict: true, skipLibCheck: false, skipDefaultLibCheck: true };
    const compilerOptions = { ...checks, target: 'es2022', ...options };
    await this.write('tsconfig.json', JSON.stringify({ files, compilerOptions }));
    const own = join(this.folder, 'node_modules/.bin/tsc');
    return run(this.folder, existsSync(own) ? own : tool('tsc'));
  }
}
