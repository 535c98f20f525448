import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
import { bundlers } from './bundlers.js';
import { Project } from './project.js';

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'));
});

async function bundle(name) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from 'evermap';`, resolveDir: project.folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

test.each([
  ['PersistentHashMap', 10_500],
  ['HashMap', 15_000],
])('%s alone takes at most %i bytes, minified and gzipped', async (name, limit) => {
  expect(gzipSync(await bundle(name), { level: 9 }).length).toBeLessThanOrEqual(limit);
});

test.each([
  ['memoryLog', 71_000],
  ['indexedDbLog', 74_500],
])('a store with undo, derive and %s starts with at most %i bytes', async (log, limit) => {
  await project.write(
    'app.js',
    `export { PersistentLinkedMap } from 'evermap';
     export { derive } from 'evermap/derive';
     export { undoable } from 'evermap/redux';
     export { autosave, ${log} } from 'evermap/storage';`,
  );
  let size = 0;
  for (const file of await bundlers.esbuild(project.folder))
    size += gzipSync(await readFile(join(project.folder, 'out', file)), { level: 9 }).length;
  expect(size).toBeLessThanOrEqual(limit);
});

test('a bundle names no collection but those that were imported', async () => {
  const names = (await bundle('PersistentHashMap')).match(/(?<=")\w+(Map|Set|History)(?=")/g);
  expect(names).toEqual(['PersistentHashMap']);
});
