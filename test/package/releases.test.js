// A program that was written for a release keeps compiling and working. These tests take each
// release's own programs from the git history, so they need a clone that has it.
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { companions, Project } from './project.js';

const PROGRAMS = 'test/package/programs';
const EXAMPLE = 'docs/examples/table';

/** Each released commit, with the folders of its type tests. */
const releases = [
  ['3dec6ec', []],
  ['074131a', ['test/types', 'test/derive']],
  ['ed0d25e', ['test/types', 'test/derive']],
];
const options = { module: 'esnext', moduleResolution: 'bundler', skipLibCheck: true };

describe.each(releases)("today's package under the code of %s", (commit, typeTests) => {
  let project;

  beforeAll(async () => {
    project = await Project.with(inject('tarball'), ...companions);
    await project.write('package.json', '{ "type": "module" }');
    await project.copyFrom(commit, PROGRAMS, EXAMPLE, ...typeTests);
  });

  test('the example compiles', async () => {
    const browser = { lib: ['es2022', 'dom'], jsx: 'react-jsx', noUncheckedIndexedAccess: true };
    const files = await project.sourcesIn(EXAMPLE);
    expect(await project.tsc(files, { ...options, ...browser, noEmit: true })).toBe('');
  });

  test.each(typeTests)('the type tests in %s compile', async (folder) => {
    const own = { lib: ['es2023'], useDefineForClassFields: false, noEmit: true };
    expect(await project.tsc(await project.sourcesIn(folder), { ...options, ...own })).toBe('');
  });

  test('the programs compile, and run to their ends', async () => {
    const files = await project.sourcesIn(PROGRAMS);
    expect(await project.tsc(files, { ...options, types: ['node'] })).toBe('');
    for (const file of files) expect(await project.node(file.replace(/ts$/, 'js'))).toBe('ok\n');
  });
});
