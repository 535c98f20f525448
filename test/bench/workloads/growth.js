import { warmUp } from './cells.js';
import { weigh } from './heap.js';
import { createKeys, createRandom, pairsOf, shuffle } from './keys.js';
import { elapsed, expectSame } from './tasks.js';

/** Loads a map of shuffled integers once, and reads every entry back in another order. */
export function start({ library, kind }) {
  const adapter = library[kind];
  warmUp(adapter);

  return {
    measure(size) {
      const keys = createKeys('integer', size);
      const pairs = pairsOf(keys);
      let map;
      const { bytes, value: loadTime } = weigh(() => elapsed(() => (map = adapter.load(pairs))));
      // This also keeps the pairs alive until the weighing is over.
      expectSame(adapter.size(map), pairs.length, 'size');

      shuffle(keys, createRandom(1));
      let sum = 0;
      const readTime = elapsed(() => {
        for (let i = 0; i < size; i++) sum += adapter.get(map, keys[i]);
      });
      expectSame(sum, (size * (size - 1)) / 2, 'checksum');
      return { load: (loadTime * 1e6) / size, read: (readTime * 1e6) / size, bytes: bytes / size };
    },
  };
}
