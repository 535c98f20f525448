import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { deserialize, Journal, SerializationError, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { picture } from '../support/picture.js';
import { resealed } from './checksums.js';
import { checkAllMaps } from './graphs.js';
import { CHECKPOINT, journalStates, options, thirdKinds } from './fixtures/third-kinds.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const golden = fixture('format-3.json');
const log = fixture('journal-2.jsonl').split('\n');
const expected = picture(thirdKinds());

test.each([
  ['the golden file of format 3', golden],
  ['what is written today', serialize(thirdKinds(), options)],
  [
    'an indented copy, as a Windows editor saves it',
    `\ufeff${JSON.stringify(JSON.parse(golden), null, 2).replaceAll('\n', '\r\n')}\r\n`,
  ],
  [
    'a copy whose fields a database has reordered',
    JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(golden)).reverse())),
  ],
])('%s opens whole', (_, text) => {
  const state = deserialize(text, options);
  expect(picture(state)).toBe(expected);
  expect(state.ring.get('self')[0]).toBe(state.ring);
  expect(state.views[1].buffer).toBe(state.views[0].buffer);
  expect(state.optimistic.confirmed.get('id9')).toBe(state.rows.get('id9'));
  expect([state.labelled.labels.past, state.labelled.conflicts]).toEqual([['Set a'], [['b']]]);
  // The rejected value 10 is gone from the history.
  expect(state.optimistic.undo().undo().present.get('id1').stock).toBe(1);
});

test('the golden files hold each kind of record that the manual lists', () => {
  const manual = readFileSync('docs/formats.md', 'utf8');
  const table = manual.slice(manual.indexOf('### Kinds of record'), manual.indexOf('### Maps'));
  const kinds = [...table.matchAll(/^\| (`.*?) +\|/gm)].flatMap(([, cell]) => cell.match(/\w+/g));
  expect(kinds.length).toBeGreaterThan(25);
  const both = golden + readFileSync('test/serialize/fixtures/format-4.json', 'utf8');
  expect(kinds.filter((kind) => !both.includes(`["${kind}"`))).toEqual([]);
  expect([golden.includes('"dictionary"'), log[CHECKPOINT].includes('"kept"')]).toEqual([
    true,
    true,
  ]);
});

describe('the golden log of format 2', () => {
  const pictures = journalStates().map(picture);

  test.each([0, CHECKPOINT])('opens whole from line %i', (start) => {
    const journal = new Journal(options);
    expect(log.slice(start).map((entry) => picture(journal.read(entry)))).toEqual(
      pictures.slice(start),
    );
  });

  test('has the checksums that the manual says', () => {
    expect([golden, ...log].map(resealed)).toEqual([golden, ...log]);
  });
});

test('a record of an unknown kind asks for a newer release, and damage does not', () => {
  const unknown = serialize(new Date(0)).replace('Date', 'Instant');
  const thrown = (isNewerFormat) => expect.objectContaining({ isNewerFormat });
  expect(() => deserialize(resealed(unknown))).toThrow(thrown(true));
  expect(() => deserialize('{"evermap":5}')).toThrow(thrown(true));
  expect(() => deserialize(unknown)).not.toThrow(thrown(true));
  expect(() => deserialize(unknown)).toThrow('damaged');
});

test('a damaged text gives a SerializationError, and never another state', () => {
  const junk = fc.string({ unit: fc.constantFrom(...'0123456789-,[]" aé'), maxLength: 2 });
  fc.assert(
    fc.property(fc.nat(golden.length), fc.nat(2), junk, (at, cut, insert) => {
      let state;
      try {
        state = deserialize(golden.slice(0, at) + insert + golden.slice(at + cut), options);
      } catch (error) {
        return error instanceof SerializationError;
      }
      // White space between two tokens is no damage.
      return picture(state) === expected;
    }),
    { numRuns: 500 },
  );
});

describe('records that are wrong under a right checksum', () => {
  const junk = fc.oneof(
    fc.integer({ min: -9, max: 9 }),
    fc.constantFrom(-1e9, 2 ** 32 - 1, 0.5, 1e300, null, '__proto__', 'shell', 'p', 'd', 's'),
    fc.constantFrom([], [[]], [-1], [0], [1e9], {}, ['bigint', 'x'], ['dictionary', [], [0]]),
  );
  const anyChanges = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(1), fc.option(junk)), {
    minLength: 1,
    maxLength: 2,
  });

  const listsIn = (list) => (Array.isArray(list) ? [list, ...list.flatMap(listsIn)] : []);

  function damaged(text, changes) {
    const fields = JSON.parse(text);
    const lists = [fields.tables, fields.records, fields.kept].flatMap(listsIn);
    for (const [which, at, cut, value] of changes) {
      const list = lists[which % lists.length];
      list.splice(
        at % (list.length || 1),
        cut,
        ...(value === null ? [] : [structuredClone(value)]),
      );
    }
    return resealed(JSON.stringify(fields));
  }

  /** `read` must give valid maps, or a SerializationError, and both must happen. */
  function fuzz(numRuns, read) {
    const outcomes = { read: 0, refused: 0 };
    const property = fc.property(anyChanges, fc.nat(), (changes, pick) => {
      try {
        checkAllMaps(read(changes, pick));
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        outcomes.refused++;
      }
    });
    fc.assert(property, { numRuns });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(numRuns / 20);
    expect(Object.keys(Object.prototype)).toEqual([]);
  }

  test('give valid maps or a SerializationError', () => {
    fuzz(600, (changes) => deserialize(damaged(golden, changes), options));
  });

  test('change nothing that a journal has read before', () => {
    fuzz(200, (changes, pick) => {
      const index = 1 + (pick % CHECKPOINT);
      const journal = new Journal(options);
      const last = log.slice(0, index).reduce((_, entry) => journal.read(entry), undefined);
      const before = picture(last);
      try {
        return journal.read(damaged(log[index], changes));
      } finally {
        expect(picture(last)).toBe(before);
      }
    });
  });

  test.each([
    ['rows without cells', '"tables":[["o"]],"records":[0,-1e15]'],
    ['more rows than a column has', '"tables":[["a",[1]]],"records":[0,-1e15]'],
    ['a reference to itself', '"records":[["a",[0]]]'],
    ['a shell that stays empty', '"records":[["shell","o"]]'],
    ['a fill of a finished object', '"records":[["o"],["o"],["fill",[-2,1]]]'],
  ])('are refused if they ask for %s', (_, body) => {
    expect(() => deserialize(resealed(`{"evermap":3,${body},"sum":""}`))).toThrow('malformed');
  });
});

test('an engine without btoa, atob and TextEncoder writes and reads the same text', () => {
  const entryPoints = ['src/serialize/index.ts'];
  const settings = { entryPoints, bundle: true, globalName: 'library', write: false };
  const [{ text: code }] = buildSync(settings).outputFiles;
  const value = ['aü€😀'.repeat(4000), ...[0, 1, 2, 7000].map((n) => new Uint8Array(n).fill(251))];
  const texts = { today: serialize(value), legacy: fixture('format-2.json') };
  const [again, bytes] = runInNewContext(
    `${code}
    class HttpError extends Error {}
    [library.serialize(library.deserialize(today)), library.deserialize(legacy, { types: { HttpError } }).buffer]`,
    texts,
  );
  expect([again === texts.today, String(Buffer.from(bytes))]).toEqual([true, 'hi']);
  expect(texts.today).toContain(Buffer.from(value.at(-1)).toString('base64'));
});
