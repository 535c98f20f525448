import * as Equal from 'effect/Equal';
import * as Hash from 'effect/Hash';
import * as HashMap from 'effect/HashMap';
import { Point } from './common.js';

class Key extends Point {
  [Hash.symbol]() {
    return this.hashCode();
  }

  [Equal.symbol](other) {
    return this.equals(other);
  }
}

const loadByMutation = (pairs) =>
  HashMap.mutate(HashMap.empty(), (map) => {
    for (const [key, value] of pairs) HashMap.set(map, key, value);
  });

export const hash = {
  empty: () => HashMap.empty(),
  // Each way is the faster one on its side of the threshold.
  load: (pairs) => (pairs.length < 100 ? HashMap.fromIterable(pairs) : loadByMutation(pairs)),
  size: HashMap.size,
  get: (map, key) => HashMap.get(map, key).value,
  insert: HashMap.set,
  update: HashMap.set,
  delete: HashMap.remove,
  forEach: HashMap.forEach,
  entries: (map) => map,
  // Its `equals` remembers its answers, so a repeated call measures nothing.
  whole: {
    union: HashMap.union,
    setAll: HashMap.setMany,
    filter: HashMap.filter,
    mapValues: HashMap.map,
  },
  objectKey: (x, y) => new Key(x, y),
};
