import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { checkout } from './commands.js';
import { Project } from './project.js';

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'));
});

const PRINT_STACK = `
  const key = { equals: () => false, hashCode: () => (console.log(new Error().stack), 0) };
  PersistentHashMap.from([[1, 1], [key, 2]]);`;

test.each([
  ['main.mjs', "import { PersistentHashMap } from 'evermap';"],
  ['main.cjs', "const { PersistentHashMap } = require('evermap');"],
])('a stack trace in %s names the function and the line of the source', async (file, header) => {
  await project.write(file, header + PRINT_STACK);
  const stack = await project.node('--enable-source-maps', file);

  // Several modules have a `load`, so the build renames this one.
  const [, line] = stack.match(/at load \(.*evermap\/src\/core\/trie\/load\.ts:(\d+):/) ?? [];
  const source = await readFile(join(checkout, 'src/core/trie/load.ts'), 'utf8');
  expect(source.split('\n')[line - 1], stack).toContain('hashBy(');
  expect(stack).not.toContain('evermap/dist/');
});

test('a source map holds its sources, which the package does not ship as files', async () => {
  const file = join(project.folder, 'node_modules/evermap/dist/shared/evermap.js.map');
  const { sources, sourcesContent } = JSON.parse(await readFile(file, 'utf8'));
  const index = sources.indexOf('../../src/core/trie/load.ts');
  expect(sourcesContent[index]).toBe(
    await readFile(join(checkout, 'src/core/trie/load.ts'), 'utf8'),
  );
});
