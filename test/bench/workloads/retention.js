import { setTimeout } from 'node:timers/promises';
import { range } from './keys.js';
import { expectSame } from './tasks.js';

const KEPT = 10;

/** Ways to get from a large map of integer keys to the map of its ten lowest. */
const derivations = {
  delete: (map, others) => others.reduce((rest, key) => rest.delete(key), map),
  deleteAll: (map, others) => map.deleteAll(others),
  filter: (map) => map.filter((_, key) => key < KEPT),
  intersection: (map) => map.intersection(map.clear().setAll(range(KEPT).map((key) => [key, 0]))),
  builder: (map, others) => map.withMutations((rest) => others.forEach((key) => rest.delete(key))),
  range: (map) => map.range?.({ from: 0, to: KEPT }),
};

function deriveSmallMap(adapter, size, derive) {
  const keys = range(size);
  const pairs = keys.map((key) => [key, { key }]);
  return {
    small: derive(adapter.load(pairs), keys.slice(KEPT)),
    dropped: pairs.slice(KEPT).map(([, value]) => new WeakRef(value)),
  };
}

/** Counts the values of a large map that outlive it when only a small version is kept. */
export function start({ library }) {
  return {
    async measure({ kind, size }) {
      const rows = [];
      for (const [derivation, derive] of Object.entries(derivations)) {
        const { small, dropped } = deriveSmallMap(library[kind], size, derive);
        if (!small) continue;
        // A WeakRef holds its target until the current job ends.
        await setTimeout();
        globalThis.gc();
        rows.push({ derivation, survivors: dropped.filter((value) => value.deref()).length });
        expectSame(small.size, KEPT, 'size');
      }
      return rows;
    },
  };
}
