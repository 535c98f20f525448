import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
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

test('a bundle names no collection but those that were imported', async () => {
  const names = (await bundle('PersistentHashMap')).match(/(?<=")\w+(Map|Set|History)(?=")/g);
  expect(names).toEqual(['PersistentHashMap']);
});
