import { warmUp } from './cells.js';
import { weigh } from './heap.js';
import { createKeys, createRandom, pairsOf, shuffle, times } from './keys.js';
import { deleteAll, insertAll } from './operations.js';
import { expectSame } from './tasks.js';

// Enough of both that code compiled meanwhile, which shares the heap, is lost in the total.
const ENTRIES = 100_000;
const VERSIONS = 10_000;

/** Weighs maps without their keys, which exist beforehand, and with values that need no memory. */
export function start({ library, kind }) {
  const adapter = library[kind];
  warmUp(adapter);

  function bytesPerEntry(size, createMap) {
    const copies = Math.ceil(ENTRIES / size);
    const { bytes, value: maps } = weigh(() => times(copies, createMap));
    expectSame(adapter.size(maps[0]), size, 'size');
    return bytes / (copies * size);
  }

  function bytesPerVersion(base, keys) {
    const random = createRandom(1);
    const versions = times(VERSIONS + 1, () => base);
    const { bytes } = weigh(() => {
      for (let i = 1; i <= VERSIONS; i++) {
        versions[i] = adapter.update(versions[i - 1], keys[random(keys.length)], -i);
      }
    });
    expectSame(adapter.size(versions.at(-1)), keys.length, 'size');
    return bytes / VERSIONS;
  }

  return {
    measure({ keyType, size }) {
      const keys = createKeys(keyType, size, adapter);
      const pairs = pairsOf(keys);
      const doomed = shuffle([...keys], createRandom(2)).slice(size / 10);
      return {
        loaded: bytesPerEntry(size, () => adapter.load(pairs)),
        grown: bytesPerEntry(size, () => insertAll(adapter, adapter.empty(), keys)),
        thinned: bytesPerEntry(size / 10, () => deleteAll(adapter, adapter.load(pairs), doomed)),
        version: adapter.copy ? undefined : bytesPerVersion(adapter.load(pairs), keys),
      };
    },
  };
}
