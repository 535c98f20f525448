import { warmUp } from './cells.js';
import { rotate } from './dataset.js';
import { createKeys, createRandom, pairsOf, times } from './keys.js';
import { expectSame, timed } from './tasks.js';

const VERSIONS = 64;
const CHANGES = times(10, (i) => ['update', 'insert', 'delete'][i % 3]);

/** Finds the ten changes between two versions of a large map. */
export function start({ library, clock }) {
  warmUp(library.hash);
  return timed(({ kind, keyType, size }) => {
    // The scan runs on the hash map for every kind, since that is where it is fastest.
    const adapter = library[kind]?.countChanges ? library[kind] : library.hash;
    const absent = createKeys(keyType, size + VERSIONS * CHANGES.length, adapter);
    const present = absent.splice(0, size);
    const base = adapter.load(pairsOf(present));

    const random = createRandom(1);
    const takePresentKey = () => present.splice(random(present.length), 1)[0];
    const change = (map, write) =>
      adapter[write](map, write === 'insert' ? absent.pop() : takePresentKey(), -1);

    return {
      count: 1,
      setup: rotate(times(VERSIONS, () => CHANGES.reduce(change, base))),
      run: (version) => adapter.countChanges(base, version),
      check: (changes) => expectSame(changes, CHANGES.length, 'number of changes'),
    };
  }, clock);
}
