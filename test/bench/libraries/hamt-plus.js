import hamt from 'hamt_plus';
import { mapMethods, Point } from './common.js';

const emptyForPoints = hamt.make({ hash: (key) => key.hashCode(), keyEq: (a, b) => a.equals(b) });
const empty = (sampleKey) => (sampleKey instanceof Point ? emptyForPoints : hamt.empty);

export const hash = {
  ...mapMethods,
  empty,
  load(pairs) {
    const map = empty(pairs[0][0]).beginMutation();
    for (const [key, value] of pairs) map.set(key, value);
    return map.endMutation();
  },
  objectKey: (x, y) => new Point(x, y),
};
