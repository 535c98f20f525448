// `autosave` loads some of its readers with `import()`. Each log here is read by a new process.
import { readdir, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { HashMap, Optimistic, PersistentLinkedMap, UndoHistory } from 'evermap';
import { Journal } from 'evermap/serialize';
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { options } from '../serialize/fixtures/third-kinds.js';
import { picture } from '../support/picture.js';
import { bundlers } from './bundlers.js';
import { run, tool } from './commands.js';
import { Project } from './project.js';

const urlOf = (path) => new URL(`../${path}`, import.meta.url);
const linesOf = async (path) => (await readFile(urlOf(path), 'utf8')).trim().split('\n');
const textsOf = async (path) => (await linesOf(path)).map((line) => JSON.parse(line).value.text);
const logOf = (state) => [new Journal().checkpoint(state)];

const rows = PersistentLinkedMap.from({ tea: 4 });
const ordinary = logOf({ history: UndoHistory.of(rows).push(rows.set('jam', 6)) });
const javaMap = logOf({ counts: new HashMap(rows) });
const logs = {
  'a Java map': javaMap,
  'an Optimistic': logOf({ doc: Optimistic.of(rows).edit(rows.clear()) }),
  'journal format 1': await linesOf('serialize/fixtures/journal-1.jsonl').then(fromLastCheckpoint),
  'journal format 2': await linesOf('serialize/fixtures/journal-2.jsonl').then(fromLastCheckpoint),
  'the example of 074131a': await textsOf('storage/fixtures/example-074131a.jsonl'),
  'the example of ed0d25e': await textsOf('storage/fixtures/example-ed0d25e.jsonl'),
  'a file of ed0d25e': await linesOf('storage/fixtures/file-ed0d25e.jsonl'),
};

function fromLastCheckpoint(texts) {
  return texts.slice(
    Math.max(
      0,
      texts.findLastIndex((text) => JSON.parse(text).checkpoint),
    ),
  );
}

function pictureOfLog(texts) {
  const journal = new Journal(options);
  return withoutClassNames(picture(texts.map((text) => journal.read(text)).at(-1)));
}

/** A key set is shown with the name of its class, which bundlers change. */
const withoutClassNames = (text) => text.replace(/(?<=Array\(\d+\) )\[[\w$]+\]/g, '');

const IMPORTS = {
  evermap: 'PersistentLinkedMap',
  'evermap/derive': 'derive',
  'evermap/redux': 'undoable, middlewareOptions',
  'evermap/storage': 'autosave, memoryLog, indexedDbLog',
};

/** Gives what a saver finds in a log. It is copied into programs, so it uses nothing from here. */
async function load({ autosave, memoryLog }, texts, options) {
  const log = memoryLog();
  for (const text of texts) await log.update(0, () => ({ type: 'append', text }));
  let state = {};
  const store = { getState: () => state, setState: (next) => (state = next), subscribe() {} };
  const saver = autosave(store, { ...options, log, version: 9, migrate: (found) => ({ found }) });
  await saver.ready;
  return saver.status === 'saved' ? state.found : `${saver.status}: ${saver.error.message}`;
}

let project;

beforeAll(async () => {
  project = await Project.with(inject('tarball'), 'webpack@5');
  const lines = Object.entries(IMPORTS).map(([from, names]) => `export {${names}} from '${from}';`);
  await project.write('app.js', lines.join('\n'));
});

/** `app` is an expression that gives the exports of `evermap/storage`. */
async function loadWith(app, texts) {
  await project.write(
    'load.mjs',
    `import { readFileSync } from 'node:fs';
     import { createRequire } from 'node:module';
     import { runInThisContext } from 'node:vm';
     import { options } from '${urlOf('serialize/fixtures/third-kinds.js')}';
     import { picture } from '${urlOf('support/picture.js')}';
     process.stdout.write(picture(await (${load})(${app}, ${JSON.stringify(texts)}, options)));`,
  );
  return withoutClassNames(await project.node('load.mjs'));
}

const testLogs = (app) =>
  test.each(Object.entries(logs))('%s loads', async (_, texts) => {
    expect(await loadWith(app, texts)).toBe(pictureOfLog(texts));
  });

describe.each(Object.entries(bundlers))('in a bundle by %s', (_, bundle) => {
  const app = "await import('./out/app.mjs')";
  const pathOf = (file) => join(project.folder, 'out', file);
  let first;

  beforeAll(async () => {
    await run(project.folder, 'rm', '-rf', 'out');
    first = await bundle(project.folder);
  });

  testLogs(app);

  test.each([
    ['the Java maps', 'An EnumMap needs'],
    ['Optimistic', 'is already pending'],
    ['the reader of old formats', 'it has no table of values'],
  ])('the app starts without %s', async (_, mark) => {
    const holders = [];
    for (const file of await readdir(pathOf('.')))
      if ((await readFile(pathOf(file), 'utf8')).includes(mark)) holders.push(file);
    expect(holders).toHaveLength(1);
    expect(first).not.toContain(holders[0]);
  });

  test('without the later chunks, an ordinary log loads, and a Java map is no damage', async () => {
    for (const file of await readdir(pathOf('.'))) {
      if (first.includes(file)) continue;
      await rename(pathOf(file), pathOf(`${file}.away`));
      onTestFinished(() => rename(pathOf(`${file}.away`), pathOf(file)));
    }
    expect(await loadWith(app, ordinary)).toBe(pictureOfLog(ordinary));
    expect(await loadWith(app, javaMap)).toContain("failed: The log needs evermap's java reader");
  });
});

describe('without a bundler', () => testLogs("await import('evermap/storage')"));

describe('in CommonJS', () => testLogs("createRequire(import.meta.url)('evermap/storage')"));

describe('in a classic script', () => {
  beforeAll(() => {
    const files = { absWorkingDir: project.folder, entryPoints: ['app.js'], outfile: 'script.js' };
    buildSync({ ...files, bundle: true, globalName: 'app' });
  });

  testLogs("runInThisContext(readFileSync('script.js') + ';app')");
});

test('Jest loads a Java map, with no flag for ES modules', async () => {
  await project.write(
    'load.test.cjs',
    `test('it loads', async () => {
       const { counts } = await (${load})(require('evermap/storage'), ${JSON.stringify(javaMap)});
       expect(counts).toBeInstanceOf(require('evermap').HashMap);
     });`,
  );
  expect(await run(project.folder, tool('jest'), '--testRegex=test.cjs$')).toContain('1 passed');
});
