import { createKeys, createRandom, flatten, pairsOf, times } from './keys.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

/** How many writes one timed run makes. */
const WRITES = 1000;
/** How many inserts a crowded spot has taken before the timed ones. */
const CROWD = 5000;

/** An immutable order of keys in each library. */
const libraries = {
  async evermap() {
    const { PersistentLinkedMap } = (await import('../libraries/build.js')).evermap;
    return {
      load: (keys) => PersistentLinkedMap.from(pairsOf(keys)),
      moveBefore: (map, anchor, key) => map.setBefore(anchor, key, 0),
      addAfter: (map, anchor, key) => map.setAfter(anchor, key, 0),
      keys: (map) => [...map.keys()],
    };
  },

  // The usual way in a store: an array of ids, copied on each change. It holds no values.
  array: () => ({
    load: (keys) => keys,
    moveBefore(ids, anchor, key) {
      const rest = ids.toSpliced(ids.indexOf(key), 1);
      rest.splice(rest.indexOf(anchor), 0, key);
      return rest;
    },
    addAfter: (ids, anchor, key) => ids.toSpliced(ids.indexOf(anchor) + 1, 0, key),
    keys: (ids) => ids,
  }),
};

const newKeys = (count) => flatten(times(count, (i) => `new-${i}`));

/** Each job is a list of `[anchor, key]`. Only the last `WRITES` of them are timed. */
const writesOfJob = {
  move: (keys, random) =>
    times(WRITES, () => {
      const from = random(keys.length);
      return [keys[(from + 1 + random(keys.length - 1)) % keys.length], keys[from]];
    }),
  add: (keys, random) => newKeys(WRITES).map((key) => [keys[random(keys.length)], key]),
  sameAnchor: (keys) => newKeys(CROWD + WRITES).map((key) => [keys[keys.length >> 1], key]),
  // Each key goes between the two before it, which halves the gap every time.
  innermost(keys) {
    const added = newKeys(CROWD + WRITES);
    return added.map((key, i) => [i === 0 ? keys[keys.length >> 1] : added[(i - 1) & ~1], key]);
  },
};

export const jobs = Object.keys(writesOfJob);

/** Writes at a given place in an order, one version each. */
export async function start({ name, clock }) {
  const library = await libraries[name]();
  return timed(({ job, size }) => {
    const keys = createKeys('string', size);
    const writes = writesOfJob[job](keys, createRandom(1));
    const write = job === 'move' ? library.moveBefore : library.addAfter;
    const writeAll = (order, list) => list.reduce((last, pair) => write(last, ...pair), order);
    const base = writeAll(library.load(keys), writes.slice(0, -WRITES));
    const timedWrites = writes.slice(-WRITES);
    return {
      count: WRITES,
      run: () => writeAll(base, timedWrites),
      check(order) {
        const result = library.keys(order);
        const [anchor, key] = writes.at(-1);
        expectSame(result.length, job === 'move' ? size : size + writes.length, 'size');
        expectSame(result[result.indexOf(anchor) + (job === 'move' ? -1 : 1)], key, 'neighbour');
      },
    };
  }, clock);
}
