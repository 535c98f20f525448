// The other package tests use the checkout's own TypeScript. The newest is not locked, so that we
// hear of a release that our declarations fail on.
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { checkout } from './commands.js';
import { companions, entryPoints, Project } from './project.js';

const options = { module: 'esnext', moduleResolution: 'bundler', lib: ['es2023'], noEmit: true };

describe.each(['typescript@5.4', 'typescript@latest'])('with %s', (compiler) => {
  let project;

  beforeAll(async () => {
    project = await Project.with(inject('tarball'), compiler, ...companions);
  });

  test('the declarations compile', async () => {
    const files = ['all.mts', 'all.cts'];
    const text = entryPoints.map((entryPoint) => `import '${entryPoint}';`).join('\n');
    for (const file of files) await project.write(file, text);
    expect(await project.tsc(files, { module: 'nodenext', types: [], noEmit: true })).toBe('');
  });

  test.each([
    ['test/types', []],
    ['test/derive', []],
    ['test/package/programs', ['node']],
  ])('the TypeScript in %s compiles', async (folder, types) => {
    await cp(join(checkout, folder), join(project.folder, folder), { recursive: true });
    const files = await project.sourcesIn(folder);
    const lenient = { skipLibCheck: true, useDefineForClassFields: false };
    expect(await project.tsc(files, { ...options, ...lenient, types })).toBe('');
  });
});
