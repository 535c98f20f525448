import { createKeys, createRandom, primitiveKeyTypes, times } from './keys.js';
import { expectSame, sample, timed } from './tasks.js';

const CHANGES = 30;

/** Makes the two maps of a cell, each with a native `Map` of what it should hold. */
function createOperands(adapter, keyType, size) {
  const keys = createKeys(keyType, 2 * size);
  const operand = (pairs) => ({ map: adapter.load(pairs), model: new Map(pairs) });
  const stretch = (start, count, value) =>
    keys.slice(start, start + count).map((k, i) => [k, value(i)]);
  // It has the last keys of the large map, and as many others.
  const overlapping = (count) => operand(stretch(size - count / 2, count, (i) => -1 - i));
  const large = operand(stretch(0, size, (i) => i));

  function version(edit) {
    const random = createRandom(1);
    const next = { map: large.map, model: new Map(large.model) };
    const set = (key, value) => {
      next.map = adapter[next.model.has(key) ? 'update' : 'insert'](next.map, key, value);
      next.model.set(key, value);
    };
    const remove = (key) => {
      next.map = adapter.delete(next.map, key);
      next.model.delete(key);
    };
    times(CHANGES, (i) => edit({ set, remove }, keys[random(size)], i));
    return next;
  }

  const edited = ({ set, remove }, key, i) =>
    i % 3 === 0 ? remove(key) : set(i % 3 === 1 ? key : keys[size + i], -1);
  const restored = ({ set }, key) => [-1, large.model.get(key)].forEach((value) => set(key, value));

  return {
    alone: () => [large, large],
    unrelated: () => [large, overlapping(size)],
    versions: () => [large, version(edited)],
    'large-small': () => [large, overlapping(size / 100)],
    'small-large': () => [overlapping(size / 100), large],
    'equal-copy': () => [large, operand([...large.model])],
    'equal-version': () => [large, version(restored)],
  };
}

const isEven = (value) => (value & 1) === 0;
const increment = (value) => value + 1;
const union = (a, b) => [...new Map([...a, ...b])];

/** What each operation takes beside its map, and the pairs that it must give. */
const operations = {
  union: { expected: union },
  intersection: { expected: (a, b) => [...a].filter(([key]) => b.has(key)) },
  difference: { expected: (a, b) => [...a].filter(([key]) => !b.has(key)) },
  setAll: { argument: ({ model }) => [...model], expected: union },
  filter: { argument: () => isEven, expected: (a) => [...a].filter(([, value]) => isEven(value)) },
  mapValues: { argument: () => increment, expected: (a) => [...a].map(([k, v]) => [k, v + 1]) },
  equals: {},
};

const pairings = ['unrelated', 'versions', 'large-small', 'small-large'];
const shapesOf = {
  union: pairings,
  intersection: pairings,
  difference: pairings,
  setAll: ['unrelated', 'large-small'],
  filter: ['alone'],
  mapValues: ['alone'],
  equals: ['equal-copy', 'equal-version'],
};

export const wholeMapOperations = Object.keys(operations);
export const wholeMapCells = Object.entries(shapesOf).flatMap(([operation, shapes]) =>
  shapes.map((shape) => ({ operation, shape })),
);

function createTask(adapter, operands, { operation, shape }) {
  const run = adapter.whole[operation];
  if (!run) return undefined;
  const [a, b] = operands[shape]();
  const { argument = ({ map }) => map, expected } = operations[operation];
  const [other, pairs] = [argument(b), expected?.(a.model, b.model)];
  let firstSize;
  function check(result) {
    if (!pairs) return expectSame(result, true, 'answer');
    // The same input gives the same result, so reading it back once is enough.
    if (firstSize !== undefined) return expectSame(adapter.size(result), firstSize, 'size');
    firstSize = adapter.size(result);
    // The entries are counted, because seedtactics can report a wrong size for a right union.
    let count = 0;
    adapter.forEach(result, () => void count++);
    expectSame(count, pairs.length, 'number of entries');
    for (const [key, value] of pairs) expectSame(adapter.get(result, key), value, 'value');
  }
  return { count: 1, run: () => run(a.map, other), check };
}

/** One operation on one or two whole maps. */
export function start({ library, kind, clock }) {
  const adapter = library[kind];
  for (const keyType of [...primitiveKeyTypes, ...primitiveKeyTypes]) {
    const operands = createOperands(adapter, keyType, 2000);
    for (const task of wholeMapCells.map((cell) => createTask(adapter, operands, cell))) {
      if (task) sample(task, 8);
    }
  }

  let data;
  return timed(({ keyType, size, ...cell }) => {
    if (data?.keyType !== keyType)
      data = { keyType, operands: createOperands(adapter, keyType, size) };
    const task = createTask(adapter, data.operands, cell);
    // Reading the result back would otherwise take up the first sample, and count as its warm-up.
    task?.check(task.run());
    globalThis.gc?.();
    return task;
  }, clock);
}
