// What a subclass is for. test/jdk/overrides compares every call with the JDK; these need no Java.
import {
  AbstractMap,
  Collections,
  ConcurrentSkipListMap,
  HashMap,
  HashSet,
  Hashtable,
  LinkedHashMap,
  Properties,
  SimpleEntry,
  TreeMap,
  TreeSet,
} from 'evermap';
import { expect, test } from 'vitest';

const upperCasing = (Base) =>
  class extends Base {
    put(key, value) {
      return super.put(key, value.toUpperCase());
    }
  };

const hiding = (Base) =>
  class extends Base {
    entrySet() {
      return new HashSet([...super.entrySet()].filter((entry) => entry.getKey() !== 'password'));
    }
  };

test('an overridden put sees what load, putAll, a constructor and a view write', () => {
  const table = new (upperCasing(Properties))();
  table.load('a=x');
  const tree = new (upperCasing(TreeMap))({ a: 'x' });
  tree.putAll({ b: 'y' });
  tree.tailMap('b').descendingMap().put('c', 'z');
  const linked = new (upperCasing(LinkedHashMap))();
  linked.reversed().put('a', 'x');
  linked.putFirst('b', 'y');
  expect([table, tree, linked, new (upperCasing(Hashtable))({ a: 'x' })].map(String)).toEqual([
    '{a=X}',
    '{a=X, b=Y, c=Z}',
    '{b=Y, a=X}',
    '{a=X}',
  ]);
});

test("as in Java, it sees neither a HashMap's putAll nor the copy of a sorted map", () => {
  const map = new (upperCasing(HashMap))();
  map.putAll({ a: 'x' });
  const tree = new (upperCasing(TreeMap))(new TreeMap({ a: 'x' }));
  expect([map.get('a'), tree.get('a')]).toEqual(['x', 'x']);
});

test('what an overridden entrySet hides is not stored, printed or copied', () => {
  const secrets = { user: 'ann', password: 'secret' };
  expect(new (hiding(Properties))(secrets).store()).toBe('user=ann\n');
  const map = new (hiding(HashMap))(secrets);
  const filled = new HashMap();
  filled.putAll(map);
  const copies = [map, filled, new HashMap(map), new TreeMap(Collections.unmodifiableMap(map))];
  expect(copies.map(String)).toEqual(Array(4).fill('{user=ann}'));
});

test('getProperty does not call an overridden get', () => {
  class Delegating extends Properties {
    get(key) {
      return this.getProperty(key);
    }
  }
  expect(new Delegating(new Properties({ a: '1' })).get('a')).toBe('1');
});

test('a subclass that leaves the writes alone still starts from a snapshot in O(1)', () => {
  for (const [Base, source] of [
    [Hashtable, { a: 1 }],
    [TreeMap, { a: 1 }],
    [HashSet, [1]],
    [TreeSet, [1]],
  ]) {
    const snapshot = new Base(source).snapshot();
    expect(new (class extends Base {})(snapshot).snapshot()).toBe(snapshot);
  }
});

test("a view does not lose its expected value to an override of remove's short form", () => {
  const short = (Base) =>
    class extends Base {
      remove(key) {
        return super.remove(key);
      }
    };
  const [linked, skipList] = [LinkedHashMap, ConcurrentSkipListMap].map(
    (Base) => new (short(Base))({ a: 1 }),
  );
  expect([
    linked.reversed().remove('a', 2),
    skipList.tailMap('a').remove('a', 2),
    skipList.entrySet().remove(new SimpleEntry('a', 2)),
    linked.size() + skipList.size(),
    linked.reversed().remove('a', 1),
  ]).toEqual([false, false, false, 2, true]);
});

class Backed extends AbstractMap {
  backing = new HashMap({ a: 1 });

  entrySet() {
    return Collections.unmodifiableMap(this.backing).entrySet();
  }

  remove(key) {
    return this.backing.remove(key);
  }
}

test("an AbstractMap's key set falls back on remove where its iterator cannot", () => {
  const map = new Backed();
  expect([map.keySet().remove('b'), map.keySet().remove('a'), map.size()]).toEqual([
    false,
    true,
    0,
  ]);
});

test("an unmodifiable wrapper refuses an AbstractMap's clone, which shares its fields", () => {
  expect(() => Collections.unmodifiableMap(new Backed()).clone()).toThrow('unmodifiable');
  const map = new HashMap({ a: 1 });
  const copy = Collections.unmodifiableMap(map).clone();
  copy.put('b', 2);
  expect([map.size(), copy.size()]).toEqual([1, 2]);
});

test("an AbstractMap's clone is shallow, and its entry classes go by Java's names", () => {
  const map = new Backed();
  const clone = map.clone();
  expect([clone === map, clone instanceof Backed, clone.backing === map.backing]).toEqual([
    false,
    true,
    true,
  ]);
  expect(new AbstractMap.SimpleEntry('a', 1).setValue(2)).toBe(1);
  expect(() => new AbstractMap.SimpleImmutableEntry('a', 1).setValue(2)).toThrow('immutable');
});
