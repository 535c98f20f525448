import { warmUp } from './cells.js';
import { createRandom, flatten, shuffle, times } from './keys.js';
import { insertAll } from './operations.js';
import { expectSame, timed } from './tasks.js';

const BLOCKS = 14;
const COUNT = 2 ** BLOCKS;

function createKeys(block) {
  const keys = times(COUNT, (n) => times(BLOCKS, (i) => block((n >> i) & 1)).join(''));
  return flatten(shuffle(keys, createRandom(1)));
}

/** "Aa" and "BB" have the same hash, and so has every string of as many such blocks. */
function collidingKeys(adapter) {
  const keys = createKeys((bit) => (bit ? 'Aa' : 'BB'));
  expectSame(new Set(keys.map((key) => adapter.hashOf(key))).size, 1, 'number of hashes');
  return keys;
}

function ordinaryKeys() {
  const random = createRandom(2);
  return createKeys(() => String.fromCharCode(65 + random(26), 97 + random(26)));
}

/** Sets strings one by one: all with one hash, or ordinary ones of the same length. */
export function start({ library: { hash: adapter }, clock }) {
  warmUp(adapter);
  const taskFor = (keys) => ({
    count: COUNT,
    run: () => insertAll(adapter, adapter.empty(), keys),
    check(map) {
      expectSame(adapter.size(map), COUNT, 'size');
      expectSame(adapter.get(map, keys[1234]), 1234, 'value');
    },
  });
  return timed(
    ({ keyType }) => taskFor(keyType === 'colliding' ? collidingKeys(adapter) : ordinaryKeys()),
    clock,
  );
}
