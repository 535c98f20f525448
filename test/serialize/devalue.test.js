// The formats rest on devalue, which promises nothing from one version to the next.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import * as imported from '../../dist/serialize.js';

const text = (file) => readFileSync(file, 'utf8');
const json = (file) => JSON.parse(text(file));
const built = (extension) =>
  readdirSync('dist', { recursive: true })
    .filter((file) => file.endsWith(extension))
    .map((file) => text(`dist/${file}`));
const IN_DEVALUE = 'Cannot parse an object with a `__proto__` property';

test('the version that the ES build asks for is exact, and is the one that CommonJS inlines', () => {
  const wanted = json('package.json').dependencies.devalue;
  expect(wanted).toMatch(/^\d+\.\d+\.\d+$/);
  expect(json('package-lock.json').packages['node_modules/devalue'].version).toBe(wanted);
  expect(json('node_modules/devalue/package.json').version).toBe(wanted);
});

test('CommonJS holds one copy of devalue, with its licence, and the ES build none', () => {
  const holders = (extension) => built(extension).filter((code) => code.includes(IN_DEVALUE));
  const licence = text('node_modules/devalue/LICENSE');
  expect(holders('.cjs').map((code) => code.includes(licence))).toEqual([true]);
  expect(holders('.js').length).toBe(0);
});

test('both builds write the same text', () => {
  const required = createRequire(import.meta.url)('../../dist/serialize.cjs');
  const value = [new Map([[1n, new Date(0)]]), Int16Array.of(1), Array(99), /a/u, '<\ud83d', -0];
  expect(required.serialize(value)).toBe(imported.serialize(value));
});

test.each([
  ['undoable, undo, middlewareOptions', false],
  ['persistOptions', true],
])('a bundle of %s holds devalue: %s', (names, expected) => {
  const stdin = {
    contents: `export { ${names} } from './dist/redux.js';`,
    resolveDir: '.',
  };
  const [bundle] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  expect([/devalue/i.test(bundle.text), bundle.text.includes('SerializationError')]).toEqual([
    expected,
    expected,
  ]);
});
