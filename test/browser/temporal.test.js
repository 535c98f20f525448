// Node lacks Temporal in many builds, so these run in Chromium.
/* global evermap */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from './chromium.js';

/** Runs in the page: values of every class, of which no two are the same. */
function samples() {
  const { Duration, Instant, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = Temporal;
  return [
    Instant.from('2024-03-01T10:00:00.000000001Z'),
    PlainDate.from('2024-03-01'),
    PlainDate.from('2024-03-02'),
    PlainDate.from('2024-03-01[u-ca=hebrew]'),
    PlainDateTime.from('2024-03-01T10:00'),
    PlainTime.from('10:00'),
    Temporal.PlainYearMonth.from('2024-03'),
    Temporal.PlainMonthDay.from('03-01'),
    ZonedDateTime.from('2024-03-01T10:00[UTC]'),
    ZonedDateTime.from('2024-03-01T11:00[Europe/Paris]'),
    ZonedDateTime.from('1900-03-01T10:00[Europe/Paris]'),
    Duration.from({ milliseconds: 1500 }),
    Duration.from({ months: -1, days: -2 }),
  ];
}

let browser;
let page;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: `export * from './index.js'; export * from './serialize.js';`,
      resolveDir: fileURLToPath(new URL('../../dist', import.meta.url)),
    },
    bundle: true,
    globalName: 'evermap',
    write: false,
  });
  browser = await launchChromium();
  page = await browser.newPage();
  await page.addScriptTag({ content: `${outputFiles[0].text}\n${samples}` });
});

afterAll(() => browser?.close());

test('a value is the same as its copy, and as no other', async () => {
  const matches = await page.evaluate(() => {
    const { deepEquals, deepEquivalence, PersistentHashMap, PersistentHashSet } = evermap;
    const inMap = (value) => PersistentHashMap.from({ value });
    const others = [...samples(), { year: 2024, month: 3, day: 1 }, '2024-03-01'];
    const tests = [
      deepEquals,
      (a, b) => inMap(a).equals(inMap(b)),
      (a, b) => PersistentHashSet.from([inMap(a), ...Array(999).keys()]).has(inMap(b)),
      (a, b) =>
        PersistentHashSet.from([a, ...Array(999).keys()], { equivalence: deepEquivalence }).has(b),
    ];
    return tests.map((same) =>
      samples().map((a) => others.flatMap((b, i) => (same(a, b) ? i : []))),
    );
  });
  expect(matches).toEqual(Array(4).fill(Array.from({ length: 13 }, (_, i) => [i])));
});

test('undo keeps an outside change of class, and is not blocked by an echo', async () => {
  const results = await page.evaluate(() => {
    const undone = (mine, outside) =>
      String(
        evermap.UndoHistory.of({ due: null }).push({ due: mine }).absorb({ due: outside }).undo()
          .present.due,
      );
    const duration = Temporal.Duration.from({ milliseconds: 1500 });
    return [
      undone(
        Temporal.PlainDate.from('2024-03-01'),
        Temporal.PlainDateTime.from('2024-03-01T10:00'),
      ),
      undone(duration, Temporal.Duration.from(duration.toJSON())),
    ];
  });
  expect(results).toEqual(['2024-03-01T10:00:00', 'null']);
});

test('values of one class have a natural order, where Temporal gives them one', async () => {
  const { sorted, refusals } = await page.evaluate(() => {
    const { Duration, PlainDate, PlainDateTime, PlainMonthDay } = Temporal;
    const sort = (Class, ...texts) =>
      [...evermap.PersistentTreeSet.from(texts.map((text) => Class.from(text)))].join();
    const refusal = (a, b) => {
      try {
        return evermap.compare(a, b);
      } catch (error) {
        return error.name;
      }
    };
    return {
      sorted: [
        sort(PlainDate, '2024-03-01', '+010000-01-01', '1999-12-31', '2024-03-01'),
        sort(Duration, 'PT2H', 'PT90M', 'P1D'),
      ],
      refusals: [
        refusal(PlainDate.from('2024-03-01'), PlainDateTime.from('2024-03-01T10:00')),
        refusal(PlainMonthDay.from('03-01'), PlainMonthDay.from('03-02')),
        refusal(Duration.from('P30D'), Duration.from('P1M')),
      ],
    };
  });
  expect(sorted).toEqual(['1999-12-31,2024-03-01,+010000-01-01', 'PT90M,PT2H,P1D']);
  expect(refusals).toEqual(Array(3).fill('ClassCastException'));
});

test('values are saved without a codec, as in the golden file of format 4', async () => {
  const file = new URL('../serialize/fixtures/format-4.json', import.meta.url);
  const golden = readFileSync(file, 'utf8').trim();
  const result = await page.evaluate((text) => {
    const loaded = evermap.deserialize(text);
    return [
      evermap.serialize(samples()),
      evermap.deepEquals(loaded, samples()),
      loaded[11].milliseconds,
    ];
  }, golden);
  expect(result).toEqual([golden, true, 1500]);
});

test('a registered codec wins, and a subclass needs one', async () => {
  const [decoded, bare, refusal] = await page.evaluate(() => {
    const { deserialize, serialize } = evermap;
    const date = Temporal.PlainDate.from('2024-03-01');
    const through = (Day) => deserialize(serialize(date, { types: { Day } }), { types: { Day } });
    const results = [
      through({ type: Temporal.PlainDate, encode: String, decode: (text) => `decoded ${text}` }),
      date.equals(through(Temporal.PlainDate)),
    ];
    try {
      serialize(new (class Birthday extends Temporal.PlainDate {})(2024, 3, 1));
    } catch (error) {
      results.push(error.message);
    }
    return results;
  });
  expect([decoded, bare]).toEqual(['decoded 2024-03-01', true]);
  expect(refusal).toContain('an instance of Birthday');
});

test('a SuppressedError is saved with both of its errors', async () => {
  const result = await page.evaluate(() => {
    const text = evermap.serialize(new SuppressedError(new RangeError('a'), new Error('b'), 'c'));
    const loaded = evermap.deserialize(text);
    const texts = [loaded, loaded.error, loaded.suppressed].map(String);
    return [JSON.parse(text).evermap, loaded instanceof SuppressedError, ...texts];
  });
  expect(result).toEqual([4, true, 'SuppressedError: c', 'RangeError: a', 'Error: b']);
});
