import { weigh } from './heap.js';
import { createKeys, createRandom, shuffle, times } from './keys.js';
import { expectSame, sample, timed } from './tasks.js';

export const ownsLibraries = true;

/** Each key of the word count occurs this often on average. */
const REPEATS = 4;
/** So many entries are weighed at once, so that compiled code is lost in the total. */
const WEIGHED = 500_000;

/** Words whose frequency falls with their rank, as in prose. Every key occurs at least once. */
function textOf(keys) {
  const random = createRandom(1);
  const zipf = () => keys[Math.floor(keys.length ** (random(2 ** 30) / 2 ** 30)) - 1];
  return shuffle([...keys, ...times((REPEATS - 1) * keys.length, zipf)], random);
}

/** What each job does in each library. The loops are apart, so that each sees one kind of map. */
const libraries = {
  async evermap() {
    const { HashMap, LinkedHashMap, TreeMap } = (await import('../libraries/build.js')).evermap;
    const sum = (a, b) => a + b;
    class Cache extends LinkedHashMap {
      constructor(capacity) {
        super(16, 0.75, true);
        this.capacity = capacity;
      }

      removeEldestEntry() {
        return this.size() > this.capacity;
      }
    }
    return {
      merge(words) {
        const counts = new HashMap();
        for (const word of words) counts.merge(word, 1, sum);
        return counts;
      },
      put(keys) {
        const map = new HashMap();
        for (let i = 0; i < keys.length; i++) map.put(keys[i], i);
        return map;
      },
      tree(keys, others) {
        const map = new TreeMap();
        let total = 0;
        for (let i = 0; i < keys.length; i++) map.put(keys[i], i);
        for (const key of others) total += map.get(key);
        for (const key of others) map.remove(key);
        return total + map.size();
      },
      lru(requests, capacity) {
        const cache = new Cache(capacity);
        let hits = 0;
        for (const key of requests) {
          if (cache.get(key) === null) cache.put(key, 1);
          else hits++;
        }
        return hits;
      },
    };
  },

  native: () => ({
    merge(words) {
      const counts = new Map();
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
      return counts;
    },
    put(keys) {
      const map = new Map();
      for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
      return map;
    },
  }),

  async 'js-sdsl'() {
    const { OrderedMap } = await import('js-sdsl');
    return {
      tree(keys, others) {
        const map = new OrderedMap();
        let total = 0;
        for (let i = 0; i < keys.length; i++) map.setElement(keys[i], i);
        for (const key of others) total += map.getElementByKey(key);
        for (const key of others) map.eraseElementByKey(key);
        return total + map.size();
      },
    };
  },

  async 'lru-cache'() {
    const { LRUCache } = await import('lru-cache');
    return {
      lru(requests, capacity) {
        const cache = new LRUCache({ max: capacity });
        let hits = 0;
        for (const key of requests) {
          if (cache.get(key) === undefined) cache.set(key, 1);
          else hits++;
        }
        return hits;
      },
    };
  },
};

/** How many of the requests a cache of this capacity can answer. */
function hitsFor(requests, capacity) {
  const recent = new Set();
  // One iterator for all evictions: it follows the set, and always stands at the eldest key.
  const eldest = recent.values();
  let hits = 0;
  for (const key of requests) {
    if (recent.delete(key)) hits++;
    if (recent.add(key).size > capacity) recent.delete(eldest.next().value);
  }
  return hits;
}

const tasks = {
  merge(run, keys) {
    const words = textOf(keys);
    return {
      count: words.length,
      // The engine stores a string's hash in the string, so reused words would arrive hashed.
      setup: () => words.join(' ').split(' '),
      run,
      check(counts) {
        let total = 0;
        for (const [, count] of counts) total += count;
        expectSame(total, words.length, 'total');
      },
    };
  },

  put: (run, keys) => ({
    count: keys.length,
    run: () => run(keys),
    check: (map) => expectSame(map instanceof Map ? map.size : map.size(), keys.length, 'size'),
  }),

  tree(run, keys) {
    const others = shuffle([...keys], createRandom(1));
    return {
      count: 3 * keys.length,
      run: () => run(keys, others),
      check: (total) => expectSame(total, (keys.length * (keys.length - 1)) / 2, 'total'),
    };
  },

  /** The cache has room for half of the keys, which are asked for at random. */
  lru(run, keys) {
    const random = createRandom(1);
    const requests = times(2 * keys.length, () => keys[random(keys.length)]);
    const capacity = keys.length / 2;
    const expected = hitsFor(requests, capacity);
    return {
      count: requests.length,
      run: () => run(requests, capacity),
      check: (hits) => expectSame(hits, expected, 'hits'),
    };
  },
};

/** The Java maps at four everyday jobs, against what one would pick for each instead. */
export async function start({ name, clock }) {
  const jobs = await libraries[name]();
  const createTask = ({ job, size }) =>
    jobs[job] && tasks[job](jobs[job], createKeys('string', size));
  // An app runs all its jobs in one process, so the code that the maps share sees every kind of them.
  // The second pass recompiles what the later jobs of the first made the engine throw away.
  for (const job of [...Object.keys(jobs), ...Object.keys(jobs)]) {
    sample(createTask({ job, size: 1000 }), 50);
  }
  return {
    ...timed(createTask, clock),
    /** Of maps that were filled one key at a time, without the keys. */
    bytesPerEntry(size) {
      const keys = createKeys('string', size);
      const { bytes, value: maps } = weigh(() => times(WEIGHED / size, () => jobs.put(keys)));
      return bytes / (maps.length * size);
    },
  };
}
