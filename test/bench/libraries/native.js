import { mapMethods } from './common.js';

export const hash = {
  ...mapMethods,
  empty: () => new Map(),
  load: (pairs) => new Map(pairs),
  delete(map, key) {
    map.delete(key);
    return map;
  },
  copy: (map) => new Map(map),
};

export const linked = hash;

export function countWords(words) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
