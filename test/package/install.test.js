import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { checkout } from './commands.js';
import { entryPoints, fileNameOf, locked, peers, Project } from './project.js';

const sources = {
  'the tarball': inject('tarball'),
  'a git URL (the committed HEAD)': `git+${pathToFileURL(resolve(checkout))}`,
};
const companions = [...peers, ...['expect', '@types/node'].map(locked)];

// Each entry point has a program in programs/. As .mts it compiles to `import`, as .cts to `require`.
const programs = entryPoints.map(fileNameOf);
const filesOf = (...extensions) =>
  programs.flatMap((name) => extensions.map((extension) => `${name}.${extension}`));

describe.each(Object.entries(sources))('installed from %s', (_, source) => {
  let project;

  beforeAll(async () => {
    project = await Project.with(source, ...companions);
    for (const name of programs) {
      const text = await readFile(new URL(`programs/${name}.ts`, import.meta.url));
      for (const extension of ['ts', 'mts', 'cts'])
        await project.write(`${name}.${extension}`, text);
    }
    // Emitted unchecked, so that a type error fails only the tests about types.
    await project.tsc(filesOf('mts', 'cts'), { module: 'nodenext', noCheck: true });
  });

  test.each(filesOf('mjs', 'cjs'))('%s runs to its end', async (file) => {
    expect(await project.node(file)).toBe('ok\n');
  });

  test.each([
    ['nodenext', 'nodenext', filesOf('mts', 'cts')],
    ['bundler', 'esnext', filesOf('ts')],
  ])('the programs type-check under %s resolution', async (moduleResolution, module, files) => {
    expect(
      await project.tsc(files, { module, moduleResolution, types: ['node'], noEmit: true }),
    ).toBe('');
  });
});
