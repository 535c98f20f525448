import { beforeAll, expect, inject, test } from 'vitest';
import { entryPoints, fileNameOf, peers, Project } from './project.js';

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'), ...peers);
});

/** TypeScript that compiles only if the declared values are exactly those found at run time. */
async function comparisonFor(entryPoint) {
  const names = await project.node('--print', `Object.keys(require('${entryPoint}')).join()`);
  const actual = Object.fromEntries(
    names
      .trim()
      .split(',')
      .map((name) => [name, 0]),
  );
  return `import * as declared from '${entryPoint}';
    const actual: Record<Exclude<keyof typeof declared, 'default'>, 0> = ${JSON.stringify(actual)};`;
}

// If a class that is exported as a type passed for a value, `instanceof` would compile and then fail.
test('the declarations promise just the values that exist', async () => {
  const files = [];
  for (const entryPoint of entryPoints) {
    const text = await comparisonFor(entryPoint);
    for (const extension of ['mts', 'cts']) {
      const file = `${fileNameOf(entryPoint)}.${extension}`;
      await project.write(file, text);
      files.push(file);
    }
  }
  expect(await project.tsc(files, { module: 'nodenext', noEmit: true })).toBe('');
});
