import { readFile } from 'node:fs/promises';
import { beforeAll, expect, inject, test } from 'vitest';
import { entryPoints, peers, Project } from './project.js';

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'), ...peers);
  await project.write('probe.mjs', await readFile(new URL('probe.js', import.meta.url)));
});

test.each(entryPoints)('loading %s prints nothing and touches no global', async (entryPoint) => {
  expect(await project.node('probe.mjs', entryPoint)).toBe('[]\n');
});

test('the probe notices a new global and a patched built-in', async () => {
  await project.write(
    'rude.cjs',
    `globalThis[Symbol.for('rude')] = Map.prototype.has = () => true;`,
  );
  expect(JSON.parse(await project.node('probe.mjs', './rude.cjs')).sort()).toEqual([
    'Map.prototype.has',
    'globalThis.Symbol(rude)',
  ]);
});
