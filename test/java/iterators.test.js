import {
  AbstractCollection,
  AbstractIterator,
  ConcurrentHashMap,
  ConcurrentSkipListMap,
  HashMap,
  Hashtable,
  TreeMap,
} from 'evermap';
import { describe, expect, test } from 'vitest';
import { Key, numbered, range } from '../support/keys.js';

function rest(iterator) {
  const items = [];
  iterator.forEachRemaining((item) => items.push(item));
  return items;
}

test('a call out of turn names the call that should come first', () => {
  const iterator = new HashMap().keySet().iterator();
  expect(() => iterator.next()).toThrow('Check hasNext() first');
  expect(() => iterator.remove()).toThrow('Call next() before');
  expect(() => new Hashtable().keys().nextElement()).toThrow('Check hasMoreElements() first');
});

test('an iterator without a remove of its own says so', () => {
  const endless = { hasNext: () => true, next: () => 1 };
  const inherited = Object.assign(new AbstractIterator(), endless);
  class Ones extends AbstractCollection {
    iterator = () => endless;
  }
  const refusal = expect.objectContaining({
    name: 'UnsupportedOperationException',
    message: expect.stringContaining('Override remove()'),
  });
  expect(() => inherited.remove()).toThrow(refusal);
  expect(() => new Ones().remove(1)).toThrow(refusal);
  const keys = new Hashtable({ a: 1 }).keys().asIterator();
  keys.next();
  expect(() => keys.remove()).toThrow(refusal);
});

test('a for...of iterator is itself iterable, and goes on where it was', () => {
  const iterator = new TreeMap(numbered(3)).keySet()[Symbol.iterator]();
  iterator.next();
  expect([...iterator]).toEqual([1, 2]);
});

describe.each([ConcurrentHashMap, ConcurrentSkipListMap])('an iterator of a $name', (Kind) => {
  test('sees the value of a key that was removed and put back', () => {
    const map = new Kind(numbered(4));
    const values = map.values().iterator();
    map.remove(2);
    map.put(2, 'new');
    expect(rest(values)).toEqual([0, 1, 'new', 3]);
  });

  test('still skips what others removed, after a removal of its own', () => {
    const map = new Kind(numbered(5));
    const keys = map.keySet().iterator();
    keys.next();
    map.remove(3);
    keys.remove();
    expect(rest(keys)).toEqual([1, 2, 4]);
  });
});

test('an iterator looks a key up only for a value that may have changed', () => {
  let lookups = 0;
  class Counted extends Key {
    hashCode() {
      lookups++;
      return super.hashCode();
    }
  }
  const map = new HashMap(range(10).map((i) => [new Counted(i), i]));
  const [unchanged, keys, values] = [map.values(), map.keySet(), map.values()].map((view) =>
    view.iterator(),
  );
  const lookupsOf = (iterator) => ((lookups = 0), rest(iterator), lookups);
  expect(lookupsOf(unchanged)).toBe(0);
  map.put(new Counted(5), 'new');
  expect([lookupsOf(keys), lookupsOf(values)]).toEqual([0, 10]);
});
