import { rotate } from './dataset.js';
import { createKeys, createRandom, pairsOf, primitiveKeyTypes, times } from './keys.js';
import { expectSame, sample, timed } from './tasks.js';

const VERSIONS = 64;
const CHANGES = times(10, (i) => ['update', 'insert', 'delete'][i % 3]);

function createTask(library, { kind, keyType, size }) {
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
}

/** Finds the ten changes between two versions of a large map. */
export function start({ library, clock }) {
  for (const kind of ['hash', 'sorted', 'linked']) {
    for (const keyType of primitiveKeyTypes) {
      sample(createTask(library, { kind, keyType, size: 5000 }), 60);
    }
  }
  return timed((cell) => createTask(library, cell), clock);
}
