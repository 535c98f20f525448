import { readFileSync } from 'node:fs';
import { PersistentHashMap } from 'evermap';
import { deserialize, Journal, SerializationError, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collectGarbage } from '../support/memory.js';
import { picture } from '../support/picture.js';
import { resealed } from './checksums.js';
import { CHECKPOINT, journalStates, options } from './fixtures/later-kinds.js';

const file = readFileSync(new URL('fixtures/journal-1.jsonl', import.meta.url), 'utf8');
const golden = file.trimEnd().split('\n');
const pictures = journalStates().map(picture);

function journalAfter(count) {
  const journal = new Journal(options);
  for (const entry of golden.slice(0, count)) journal.read(entry);
  return journal;
}

/** `entry` is refused in the place of line `index`, and the true line is read after that. */
function expectRefused(index, entry, cause = /./) {
  const journal = journalAfter(index);
  expect(() => journal.read(entry)).toThrow(SerializationError);
  expect(() => journal.read(entry)).toThrow(cause);
  expect(picture(journal.read(golden[index]))).toBe(pictures[index]);
}

describe('the golden log of format 1', () => {
  test.each([
    ['as it was written', golden, 0],
    ['from its checkpoint', golden.slice(CHECKPOINT), CHECKPOINT],
    ['as a Windows editor saves it', `\ufeff${golden.join('\r\n')}\r`.split('\n'), 0],
  ])('opens whole %s', (_, log, start) => {
    const journal = new Journal(options);
    expect(log.map((entry) => picture(journal.read(entry)))).toEqual(pictures.slice(start));
  });

  test('can be written on', () => {
    const writer = journalAfter(3);
    const state = writer.read(golden[3]);
    const next = { ...state, history: state.history.undo() };
    expect(picture(journalAfter(4).read(writer.write(next)))).toBe(picture(next));
  });

  test('holds each kind of difference', () => {
    for (const part of ['"earlier"', '"patch"', '"splice"', '"base"']) expect(file).toContain(part);
  });
});

test('the checksum is the CRC-32 that the manual says', () => {
  const entries = [...golden, new Journal().write('ü€😀'.repeat(9000))];
  expect(entries.map(resealed)).toEqual(entries);
});

test('a torn entry is refused, wherever it was cut', () => {
  const journal = journalAfter(2);
  for (let end = 1; end < golden[2].length; end++) {
    expect(() => journal.read(golden[2].slice(0, end))).toThrow('truncated');
  }
  expectRefused(2, golden[2].slice(0, 50) + golden[3]);
});

test('a damaged entry is refused, and the journal stays at the last good state', () => {
  const junk = fc.string({ unit: fc.constantFrom(...'0123456789-,[]"aé'), maxLength: 2 });
  fc.assert(
    fc.property(fc.nat(CHECKPOINT), fc.nat(), fc.nat(2), junk, (index, place, cut, insert) => {
      const entry = golden[index];
      const at = place % entry.length;
      const damaged = entry.slice(0, at) + insert + entry.slice(at + cut);
      fc.pre(damaged !== entry);
      expectRefused(index, damaged);
    }),
    { numRuns: 150 },
  );
});

test('no entry but the next one or a checkpoint is read', () => {
  for (const index of golden.keys()) {
    const journal = journalAfter(index);
    for (const entry of golden.filter((_, other) => other !== index && other !== CHECKPOINT)) {
      expect(() => journal.read(entry)).toThrow('does not follow');
    }
    expect(picture(journal.read(golden[index]))).toBe(pictures[index]);
  }
});

const fork = journalAfter(1);
const foreign = [fork.write(1), fork.write(2)][1];

test.each([
  ['a changed digit', 2, golden[2].replace('"x":4', '"x":5'), 'damaged'],
  ['a repeated entry', 2, golden[1], 'that very entry, repeated'],
  ['an entry after a gap', 2, golden[3], 'an entry is missing'],
  ['an entry without its log', 0, golden[1], 'the start of its log is missing'],
  ['an entry of a fork', 2, foreign, 'another log'],
  ['the start of another log', 2, new Journal().write(1), 'needs a new Journal'],
  ['a newer format', 1, '{"journal":4}', 'format version 4, which is newer'],
  ['the text of serialize', 0, serialize(1), 'deserialize() reads it'],
  ['other JSON', 0, '[1]', 'no Journal wrote it'],
  ['an empty line', 1, '\r', 'an empty line'],
  ['no text', 1, undefined, 'got undefined'],
  ['an unregistered name', 2, resealed(golden[2].replace('"Point"', '"Spot"')), 'options.types'],
])('%s is refused, and the error says why', (_, index, entry, cause) => {
  expectRefused(index, entry, cause);
});

test.each([
  ['the whole file', file, 'a line at a time'],
  ['the whole file from Windows', golden.join('\r\n'), 'a line at a time'],
  ['an entry that was encoded twice', JSON.stringify(golden[0]), 'JSON.stringify once more'],
  ['an indented entry', JSON.stringify(JSON.parse(golden[0]), null, 2), 'was reformatted'],
  ['an entry with spaces', golden[0].replaceAll('":', '": '), 'was reformatted'],
])('the refusal of %s names the cause', (_, text, cause) => {
  expectRefused(0, text, cause);
});

test('deserialize says that a text was encoded twice', () => {
  expect(() => deserialize(JSON.stringify(serialize(1)))).toThrow('JSON.stringify once more');
});

test('deserialize says who reads an entry', () => {
  expect(() => deserialize(golden[0])).toThrow('a Journal reads');
});

test('a table that is wrong under a right checksum gives no error but a SerializationError', () => {
  let refusals = 0;
  const number = fc.integer({ min: -8, max: 60 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), fc.nat(), number, (index, place, junk) => {
      const numbers = [...golden[index].matchAll(/(?<=[[,:])\d+(?=[\],}])/g)].slice(1);
      const { 0: old, index: at, input } = numbers[place % numbers.length];
      const journal = journalAfter(index);
      try {
        journal.read(resealed(input.slice(0, at) + junk + input.slice(at + old.length)));
      } catch (error) {
        expect(error).toBeInstanceOf(SerializationError);
        expect(picture(journal.read(golden[index]))).toBe(pictures[index]);
        refusals++;
      }
    }),
    { numRuns: 150 },
  );
  expect(refusals).toBeGreaterThan(30);
});

test('a checkpoint frees what the writer and the reader held for earlier entries', async () => {
  const [writer, reader] = [new Journal(), new Journal()];
  const weakly = (state) =>
    [state, reader.read(writer.write(state))].map((map) => new WeakRef(map));
  const held = weakly(PersistentHashMap.from({ a: {} }));
  reader.read(writer.write(null));
  const areAlive = async () => (await collectGarbage(), held.map((ref) => !!ref.deref()));
  expect(await areAlive()).toEqual([true, true]);
  reader.read(writer.checkpoint(null));
  expect(await areAlive()).toEqual([false, false]);
});
