import { createKeys, createRandom, pairsOf, range, shuffle, times } from './keys.js';

/** About how many operations one timed run does, so that reading the clock costs nothing. */
export const BATCH = 8000;

/** Above this size, filling or emptying a whole map takes too long to repeat. */
const WHOLE_MAP_LIMIT = 100_000;

/** Returns a function that gives each item in turn, for ever. */
export function rotate(items) {
  let turn = 0;
  return () => items[turn++ % items.length];
}

const batchesOf = (items) =>
  times(Math.floor(items.length / BATCH), (i) => items.slice(i * BATCH, (i + 1) * BATCH));

/** The keys of one type and size, the orders to visit them in, and the map that holds them. */
export class Dataset {
  #map;

  constructor(adapter, keyType, size) {
    this.adapter = adapter;
    this.keyType = keyType;
    this.size = size;
    this.isHuge = size > WHOLE_MAP_LIMIT;

    const all = createKeys(keyType, this.isHuge ? size + 8 * BATCH : size, adapter);
    this.keys = all.slice(0, size);
    this.pairs = pairsOf(this.keys);
    this.absentBatches = batchesOf(all.slice(size));

    // A small map is visited in many orders, or the processor would learn its branches by heart.
    const random = createRandom(size + 1);
    const orders = times(Math.ceil(BATCH / size), () => shuffle(range(size), random));
    const keysAt = (indexes) => indexes.map((index) => this.keys[index]);

    /** Orders of all the keys: together about one batch, or a single order of a large map. */
    this.orders = orders.map(keysAt);

    /** Batches of present keys. Taking them in turn keeps a large map out of the cache. */
    this.probes = batchesOf(orders.flat()).map((values) => ({ keys: keysAt(values), values }));
  }

  /** The map from each key to its index. */
  get map() {
    return (this.#map ??= this.adapter.load(this.pairs));
  }

  /** Accepts a map loaded elsewhere, to spare loading a large one again. */
  offer(map) {
    this.#map ??= map;
  }

  /** The map, safe to write to. */
  writableMap() {
    return this.adapter.copy?.(this.map) ?? this.map;
  }
}
