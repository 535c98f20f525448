// React Native's Babel preset turns a spread and a computed name into assignments.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';

const { outputFiles } = buildSync({
  stdin: {
    contents: `export * from './index.js'; export * from './serialize/index.js';`,
    resolveDir: fileURLToPath(new URL('../../src', import.meta.url)),
  },
  bundle: true,
  globalName: 'evermap',
  write: false,
});
// For this target, TypeScript turns a spread into `Object.assign`, as that preset does.
const code = ts.transpile(outputFiles[0].text, { target: ts.ScriptTarget.ES2017 });
const evermap = new Function(`${code}; return evermap;`)();
const { deepPatch, deleteIn, Journal, mergeDeep, mergeIn, rebase, setIn } = evermap;

const TEXT = '{"__proto__":{"admin":true},"n":2}';
const row = (n) => JSON.parse(TEXT.replace('2', n));

function afterJournal(...states) {
  const [writer, reader] = [new Journal(), new Journal()];
  return states.map((state) => reader.read(writer.write(state))).at(-1);
}

test.each([
  ['setIn beside it', () => setIn(row(1), ['n'], 2)],
  ['setIn into it', () => setIn(setIn({}, ['__proto__', 'admin'], true), ['n'], 2)],
  ['deleteIn', () => deleteIn(setIn(row(2), ['x'], 0), ['x'])],
  ['mergeIn', () => mergeIn([{}], [0], row(2))[0]],
  ['mergeDeep', () => mergeDeep(row(1), { n: 2 })],
  ['deepPatch', () => deepPatch(row(1), [{ type: 'update', path: ['n'], value: 2 }])],
  ['rebase', () => rebase({ n: 1 }, { n: 2 }, row(1))],
  ['a table', () => afterJournal(Array.from({ length: 20 }, () => row(2))).at(-1)],
  [
    'a patch',
    () => {
      const wide = mergeDeep(row(1), { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 });
      const loaded = afterJournal(wide, setIn(wide, ['n'], 2));
      for (const name of 'abcdef') delete loaded[name];
      return loaded;
    },
  ],
])('a field called __proto__ stays a field through %s', (_, make) => {
  const result = make();
  expect(JSON.stringify(result)).toBe(TEXT);
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
});
