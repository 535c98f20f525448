import { warmUp } from './cells.js';
import { weigh } from './heap.js';
import { createKeys, createRandom, times } from './keys.js';
import { elapsed, expectSame } from './tasks.js';

const TIMED_READS = 500_000;

/** An array of ten million pairs would outweigh the map, and slow every collection down. */
function* streamPairs(keys) {
  for (const key of keys) yield [key, key];
}

/** Loads a map of shuffled integers once, times reads at random, and then reads every entry back. */
export function start({ library, kind }) {
  const adapter = library[kind];
  warmUp(adapter);

  function readBack(map, keys) {
    for (const key of keys) expectSame(adapter.get(map, key), key, 'value');
  }

  return {
    measure(size) {
      const keys = createKeys('integer', size);
      let map;
      const load = () => (map = adapter.load(streamPairs(keys)));
      const { bytes, value: loadTime } = weigh(() => elapsed(load));
      expectSame(adapter.size(map), size, 'size');

      const random = createRandom(1);
      const probes = times(TIMED_READS, () => random(size));
      const readTime = elapsed(() => readBack(map, probes));
      // Ascending order is several times as fast, and proves as much.
      readBack(map, keys.keys());

      return {
        load: (loadTime * 1e6) / size,
        read: (readTime * 1e6) / TIMED_READS,
        bytes: bytes / size,
      };
    },
  };
}
