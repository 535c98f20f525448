import { PersistentLinkedMap } from 'evermap';
import { derive } from 'evermap/derive';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/keys.js';

const id = fc.nat(70);
const write = fc.tuple(fc.constantFrom('set', 'delete', 'setFirst', 'setAfter', 'crowd'), id, id);

function written(map, [method, key, value]) {
  const anchor = [...map.keys()][value % map.size];
  if (method === 'setAfter') return map.setAfter(anchor, key, value);
  if (method !== 'crowd') return map[method](key, value);
  // Inserts on alternating sides use up the room at one spot, and the map renumbers its entries.
  return range(25).reduce((last, i) => {
    const previous = i === 0 ? anchor : `${key}.${i - 1}`;
    return last[i % 2 ? 'setBefore' : 'setAfter'](previous, `${key}.${i}`, i);
  }, map);
}

test('a filter that builds no map follows a linked map through inserts anywhere and renumbering', () => {
  const isKept = (value) => value % 3 > 0;
  const newStages = () => {
    const kept = derive((map) => map).filter(isKept);
    return [kept.sortBy(() => 0), kept];
  };
  fc.assert(
    fc.property(fc.array(write, { maxLength: 30, size: 'max' }), (writes) => {
      let map = PersistentLinkedMap.from(range(40).map((i) => [i, i]));
      const following = newStages();
      for (const each of writes) {
        map = written(map, each);
        const expected = [...map].filter(([, value]) => isKept(value));
        for (const stage of [...following, ...newStages()]) {
          expect([stage(map).size, [...stage(map)]]).toEqual([expected.length, expected]);
        }
      }
    }),
    { numRuns: 25 },
  );
});
