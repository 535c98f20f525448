import { deepDiff, PersistentLinkedMap, rebase, reconcile, UndoHistory } from 'evermap';
import { describe, expect, test } from 'vitest';
import { reuse } from '../../src/changes/reconcile.js';
import { range } from '../support/keys.js';

const LEVELS = 22;

/** Makes values that repeat one object at each level, and counts the reads of their last level. */
function repeating(wrap, levels = LEVELS) {
  const work = { reads: 0 };
  const read = (fields, name) => {
    if (++work.reads > 20_000) throw new Error('The shared object is visited again and again.');
    return fields[name];
  };
  const make = (fields) => range(levels).reduce(wrap, new Proxy(fields, { get: read }));
  return { make, work };
}

const twice = {
  objects: (x) => ({ left: x, right: x }),
  maps: (x) => PersistentLinkedMap.from({ left: x, right: x }),
  arrays: (x) => [x, x],
};

const bottomOf = (value, side) =>
  range(LEVELS).reduce((x) => x.get?.(side) ?? x[side] ?? x[side === 'left' ? 0 : 1], value);

describe.each(Object.entries(twice))('%s that repeat one object at 22 levels', (kind, wrap) => {
  test.each([reconcile, reuse])('are reconciled without a visit for each path (%#)', (run) => {
    const { make } = repeating(wrap);
    const previous = make({ n: 1, tags: ['a'] });
    expect(run(previous, make({ n: 1, tags: ['a'] })) === previous).toBe(true);
    const result = run(previous, make({ n: 2, tags: ['a'] }));
    for (const side of ['left', 'right']) {
      expect(bottomOf(result, side).n).toBe(2);
      expect(bottomOf(result, side).tags).toBe(bottomOf(previous, side).tags);
    }
  });

  test('are compared without a visit for each path', () => {
    const { make } = repeating(wrap);
    const changes = deepDiff({ big: make({ n: 1 }), n: 1 }, { big: make({ n: 1 }), n: 2 });
    expect(changes.map(({ path }) => path)).toEqual([['n']]);
  });

  test('are rebased and undone without a visit for each path', () => {
    const { make } = repeating(wrap);
    const [from, to, onto] = [make({ a: 1, b: 1 }), make({ a: 2, b: 1 }), make({ a: 1, b: 9 })];
    // An array is one value, so nothing inside it is merged.
    const isWhole = kind === 'arrays';
    expect({ ...bottomOf(rebase(from, to, onto), 'right') }).toEqual({ a: 2, b: isWhole ? 1 : 9 });
    const history = UndoHistory.of(from)
      .push(to)
      .absorb(make({ a: 2, b: 9 }));
    expect({ ...bottomOf(history.undo().present, 'right') }).toEqual({ a: isWhole ? 2 : 1, b: 9 });
  });
});

test('a change inside a repeated object is listed under each path', () => {
  const make = (n) => range(10).reduce(twice.objects, { n });
  const paths = deepDiff(make(1), make(2)).map(({ path }) => path.join());
  expect(new Set(paths).size).toBe(2 ** 10);
});

test('one repeated change is rebased on each of the values that it meets', () => {
  const make = (fields) => range(10).reduce(twice.objects, fields);
  const [from, to] = [1, 2].map((a) => twice.objects(make({ a, b: 1 })));
  const onto = { left: make({ a: 1, b: 8 }), right: make({ a: 1, b: 9 }) };
  expect(rebase(from, to, onto)).toEqual({
    left: make({ a: 2, b: 8 }),
    right: make({ a: 2, b: 9 }),
  });
});

test('wide arrays of one item are searched for moved items without a visit for each path', () => {
  const { make, work } = repeating((x) => Array(300).fill(x), 3);
  const result = reconcile(make({ n: 1 }), make({ n: 2 }));
  expect(result[299][299][299].n).toBe(2);
  expect(work.reads).toBeLessThan(20_000);
});
