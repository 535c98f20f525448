// The other package tests use Immutable.js 5.
import { readFile } from 'node:fs/promises';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { locked, Project } from './project.js';

describe.each(['immutable3', 'immutable4'].map(locked))('in a project on %s', (immutable) => {
  const files = ['program.mts', 'program.cts'];
  let project;

  beforeAll(async () => {
    project = await Project.with(immutable, inject('tarball'), locked('@types/node'));
    const text = await readFile(new URL('programs/old-immutable.ts', import.meta.url));
    for (const file of files) await project.write(file, text);
    await project.tsc(files, { module: 'nodenext', noCheck: true });
  });

  test.each(['program.mjs', 'program.cjs'])('%s runs to its end', async (file) => {
    expect(await project.node(file)).toBe('ok\n');
  });

  test('the program bundles without a warning, and runs', async () => {
    const { warnings } = buildSync({
      absWorkingDir: project.folder,
      entryPoints: ['program.mjs'],
      outfile: 'bundle.cjs',
      bundle: true,
      platform: 'node',
    });
    expect([warnings, await project.node('bundle.cjs')]).toEqual([[], 'ok\n']);
  });

  // The declarations of 3.8 are in a syntax that today's TypeScript reports.
  test('the program type-checks', async () => {
    const options = { module: 'nodenext', types: ['node'], skipLibCheck: true, noEmit: true };
    expect(await project.tsc(files, options)).toBe('');
  });
});
