import { BATCH, rotate } from './dataset.js';
import { createKeys, pairsOf } from './keys.js';
import { expectSame } from './tasks.js';

// Checksums stay small integers in every engine, so that keeping one never allocates.
const MASK = 0xfffffff;
const checksumOf = (values) => values.reduce((sum, value) => (sum + value) & MASK, 0);

let visited = 0;
function visit(value) {
  visited = (visited + value) & MASK;
}

export function insertAll(adapter, map, keys) {
  for (let i = 0; i < keys.length; i++) map = adapter.insert(map, keys[i], i);
  return map;
}

export function deleteAll(adapter, map, keys) {
  for (let i = 0; i < keys.length; i++) map = adapter.delete(map, keys[i]);
  return map;
}

/** Checks the size of a map, and that the last of `keys` has its index as its value. */
function expectFilled(adapter, map, keys, size) {
  expectSame(adapter.size(map), size, 'size');
  expectSame(adapter.get(map, keys.at(-1)), keys.length - 1, 'value');
}

function load(data) {
  const { adapter, size, orders } = data;
  const sources = orders.length === 1 ? [data.pairs] : orders.map(pairsOf);
  return {
    count: sources.length * size,
    run() {
      let map;
      for (const pairs of sources) map = adapter.load(pairs);
      return map;
    },
    check(map) {
      const isDataset = sources.length === 1;
      expectFilled(adapter, map, isDataset ? data.keys : orders.at(-1), size);
      if (isDataset) data.offer(map);
    },
  };
}

function get({ adapter, map, probes }) {
  return {
    count: BATCH,
    setup: rotate(probes),
    run({ keys }) {
      let sum = 0;
      for (let i = 0; i < keys.length; i++) sum = (sum + adapter.get(map, keys[i])) & MASK;
      return sum;
    },
    check: (sum, { values }) => expectSame(sum, checksumOf(values), 'checksum'),
  };
}

/** Reads all rows of a map in which a hundredth each were edited, removed and added since loading. */
function getEdited(data) {
  const { adapter, keyType, size, keys } = data;
  const loaded = new Set(keys);
  const count = Math.ceil(size / 100);
  const added = createKeys(keyType, size + count, adapter).filter((key) => !loaded.has(key));
  let map = data.writableMap();
  // Added row `i` is read in place of removed row `i`. The rows after those are edited.
  added.forEach((key, i) => {
    map = adapter.insert(adapter.delete(map, keys[i]), key, i);
    map = adapter.update(map, keys[count + i], size + i);
  });
  const probes = data.probes.map(({ values: indexes }) => ({
    keys: indexes.map((i) => (i < count ? added[i] : keys[i])),
    values: indexes.map((i) => (i >= count && i < 2 * count ? size + i - count : i)),
  }));
  return get({ adapter, map, probes });
}

function update(data) {
  const { adapter } = data;
  const nextProbe = rotate(data.probes);
  return {
    count: BATCH,
    setup: () => ({ map: data.writableMap(), keys: nextProbe().keys }),
    run({ map, keys }) {
      // No value is negative yet, so every write is a change.
      for (let i = 0; i < keys.length; i++) map = adapter.update(map, keys[i], -1 - i);
      return map;
    },
    check(map, { keys }) {
      expectSame(adapter.size(map), data.size, 'size');
      expectSame(adapter.get(map, keys.at(-1)), -BATCH, 'value');
    },
  };
}

function fillFromEmpty({ adapter, size, orders }) {
  return {
    count: orders.length * size,
    run() {
      let map;
      for (const keys of orders) map = insertAll(adapter, adapter.empty(keys[0]), keys);
      return map;
    },
    check: (map) => expectFilled(adapter, map, orders.at(-1), size),
  };
}

function insertBatch(data) {
  const nextBatch = rotate(data.absentBatches);
  return {
    count: BATCH,
    setup: () => ({ map: data.writableMap(), keys: nextBatch() }),
    run: ({ map, keys }) => insertAll(data.adapter, map, keys),
    check: (map, { keys }) => expectFilled(data.adapter, map, keys, data.size + BATCH),
  };
}

function drainToEmpty(data) {
  const { adapter, size, orders } = data;
  return {
    count: orders.length * size,
    setup: () => orders.map(() => data.writableMap()),
    run: (maps) => maps.map((map, i) => deleteAll(adapter, map, orders[i])),
    check: (maps) => expectSame(adapter.size(maps.at(-1)), 0, 'size'),
  };
}

function deleteBatch(data) {
  const nextProbe = rotate(data.probes);
  return {
    count: BATCH,
    setup: () => ({ map: data.writableMap(), keys: nextProbe().keys }),
    run: ({ map, keys }) => deleteAll(data.adapter, map, keys),
    check: (map) => expectSame(data.adapter.size(map), data.size - BATCH, 'size'),
  };
}

function walkWithForEach(adapter, map) {
  visited = 0;
  adapter.forEach(map, visit);
  return visited;
}

function walkWithForOf(adapter, map) {
  let sum = 0;
  for (const [, value] of adapter.entries(map)) sum = (sum + value) & MASK;
  return sum;
}

function traverse({ adapter, map, size, orders }, walk) {
  const expected = ((size * (size - 1)) / 2) % (MASK + 1);
  return {
    count: orders.length * size,
    run() {
      let walksRight = 0;
      for (let i = 0; i < orders.length; i++) if (walk(adapter, map) === expected) walksRight++;
      return walksRight;
    },
    check: (walksRight) => expectSame(walksRight, orders.length, 'number of right checksums'),
  };
}

/** From a dataset to the task of each operation. `load` is first: the others reuse its map. */
export const operations = {
  load,
  get,
  update,
  insert: (data) => (data.isHuge ? insertBatch(data) : fillFromEmpty(data)),
  delete: (data) => (data.isHuge ? deleteBatch(data) : drainToEmpty(data)),
  forEach: (data) => traverse(data, walkWithForEach),
  'for-of': (data) => traverse(data, walkWithForOf),
};

/** A store keeps its rows in a linked map, and reads them after every edit. */
export const operationsOf = (kind) =>
  kind === 'linked' ? { ...operations, 'get-edited': getEdited } : operations;
