import { readFileSync } from 'node:fs';
import { deepEquivalence, PersistentHashSet } from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import { expect, test } from 'vitest';

const seen = PersistentHashSet.from([[0, 4]], { equivalence: deepEquivalence });

test('a text takes the newer format only if it needs it', () => {
  expect([[1], [seen]].map((value) => JSON.parse(serialize(value)).evermap)).toEqual([3, 4]);

  const [writer, reader] = [new Journal(), new Journal()];
  const entries = [{ n: 1 }, { n: 1, seen }, { n: 2, seen }].map((state) => writer.write(state));
  entries.push(writer.checkpoint({ seen }));
  expect(entries.map((entry) => JSON.parse(entry).journal)).toEqual([2, 3, 2, 3]);
  expect(entries.map((entry) => reader.read(entry).seen?.has([0, 4]))).toEqual([
    undefined,
    true,
    true,
    true,
  ]);
});

// test/browser/temporal.test.js reads it on an engine that has Temporal.
test.skipIf('Temporal' in globalThis)('an engine without Temporal says that it lacks it', () => {
  const golden = readFileSync(new URL('fixtures/format-4.json', import.meta.url), 'utf8');
  expect(() => deserialize(golden)).toThrow('Temporal.Instant, which this JavaScript engine lacks');
});
