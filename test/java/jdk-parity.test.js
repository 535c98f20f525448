/** Corners of the JDK's behaviour, each of a kind that the checks in test/jdk brought to light. */
import {
  AbstractMap,
  Collections,
  ConcurrentHashMap,
  ConcurrentSkipListMap,
  HashMap,
  HashSet,
  Hashtable,
  IdentityHashMap,
  LinkedHashMap,
  Properties,
  SimpleEntry,
  TreeMap,
  WeakHashMap,
} from 'evermap';
import { describe, expect, test } from 'vitest';

const named = (...classes) => classes.map((Class) => [Class.name, Class]);

function filled(Class, ...keys) {
  const map = new Class();
  for (const key of keys) map.put(key, 'old');
  return map;
}

/** The name of the exception that `action` throws, or else its result. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}

describe('collections that are not sets', () => {
  test("a map's values equal themselves, and no other map's", () => {
    const map = filled(HashMap, 1);
    expect(map.values().equals(map.values())).toBe(true);
    expect(map.values().hashCode()).toBe(map.values().hashCode());
    expect(map.values().equals(map.clone().values())).toBe(false);
    expect(map.values().equals(null)).toBe(false);
  });

  test('a wrapped collection equals itself', () => {
    const values = Collections.unmodifiableMap(filled(LinkedHashMap, 1)).values();
    expect(values.equals(values)).toBe(true);
  });
});

describe('callbacks that write to their map', () => {
  test.each(named(WeakHashMap, IdentityHashMap))('%s lets compute add a key', (_, Class) => {
    const map = new Class();
    expect(map.computeIfAbsent(1, () => map.computeIfAbsent(2, () => 'new'))).toBe('new');
    expect(map.size()).toBe(2);
  });

  test('a null from compute removes a key that the callback itself has put', () => {
    class MinimalMap extends AbstractMap {
      backing = new HashMap();
      entrySet = () => this.backing.entrySet();
      put = (key, value) => this.backing.put(key, value);
    }
    const map = new MinimalMap();
    map.compute(1, () => map.put(1, 'new'));
    expect(map.isEmpty()).toBe(true);
  });

  test('a TreeMap notices a change in the last call of forEach, and its views do not', () => {
    const map = filled(TreeMap, 1);
    expect(outcome(() => map.headMap(5).forEach(() => map.put(9, 'new')))).toBe(undefined);
    map.remove(9);
    expect(outcome(() => map.forEach(() => map.put(9, 'new')))).toBe(
      'ConcurrentModificationException',
    );
  });

  test("a linked map's sequenced views notice a change in the last call of forEach", () => {
    const map = filled(LinkedHashMap, 1);
    const walk = () => map.sequencedValues().forEach(() => map.put(2, 'new'));
    expect(outcome(walk)).toBe('ConcurrentModificationException');
  });

  test("a Hashtable's finished iterator reports a change rather than its end", () => {
    const table = filled(Hashtable, 1);
    const keys = table.keySet().iterator();
    keys.next();
    table.put(2, 'new');
    expect(outcome(() => keys.next())).toBe('ConcurrentModificationException');
  });
});

describe('null as an expected value', () => {
  test.each(named(Hashtable, ConcurrentHashMap, ConcurrentSkipListMap, Properties))(
    '%s refuses it in replace',
    (_, Class) => {
      expect(outcome(() => filled(Class, 'a').replace('a', null, 'new'))).toBe(
        'NullPointerException',
      );
    },
  );

  test('only Hashtable refuses it in remove', () => {
    const remove = (Class) => outcome(() => filled(Class, 'a').remove('a', null));
    expect([Hashtable, ConcurrentHashMap, Properties].map(remove)).toEqual([
      'NullPointerException',
      false,
      false,
    ]);
  });
});

describe('keys outside a range view', () => {
  test("a TreeMap's view looks at the key before the other arguments", () => {
    const view = filled(TreeMap, 1).headMap(5);
    expect(outcome(() => view.merge(9, null, () => 'new'))).toBe('IllegalArgumentException');
    expect(view.computeIfPresent(9, null)).toBe(null);
  });

  test("a TreeMap's view minds the key, not what the callback did", () => {
    const map = filled(TreeMap, 1, 2);
    const view = map.headMap(5);
    expect(view.compute(9, () => void map.remove(1))).toBe(null);
    expect(outcome(() => view.compute(9, () => map.remove(2)))).toBe('IllegalArgumentException');
  });

  test("a skip list's view refuses them in every write, even with a null value", () => {
    const view = filled(ConcurrentSkipListMap, 1).headMap(5);
    expect(outcome(() => view.replace(9, 'new'))).toBe('IllegalArgumentException');
    expect(outcome(() => view.put(9, null))).toBe('IllegalArgumentException');
  });

  test("only a skip list's view may end on the excluded key where it starts", () => {
    const size = (Class) =>
      outcome(() => filled(Class, 1).tailMap(1, false).headMap(1, true).size());
    expect([TreeMap, ConcurrentSkipListMap].map(size)).toEqual(['IllegalArgumentException', 0]);
  });

  test('a view of an empty map refuses a key of another type', () => {
    expect(outcome(() => new TreeMap().tailMap(1).higherKey('a'))).toBe('ClassCastException');
  });
});

describe('concurrent maps', () => {
  test('a skip list and its views can replaceAll, though their entries cannot write', () => {
    const map = filled(ConcurrentSkipListMap, 1, 2);
    map.replaceAll(() => 'new');
    map.tailMap(2).replaceAll(() => 'newer');
    expect(map.toString()).toBe('{1=new, 2=newer}');
  });

  test.each(named(ConcurrentHashMap, Properties))(
    'an entry of %s is a copy that puts',
    (_, Class) => {
      const map = filled(Class, 'a');
      const [entry] = map.entrySet();
      map.put('a', 'new');
      expect(entry.getValue()).toBe('old');
      map.remove('a');
      expect(entry.setValue('back')).toBe('old');
      expect(map.get('a')).toBe('back');
    },
  );

  test.each(named(ConcurrentHashMap, Properties))('%s has no entry with a null key', (_, Class) => {
    expect(new Class().entrySet().contains(new SimpleEntry(null, 'old'))).toBe(false);
  });

  test("a ConcurrentHashMap's entry set can add", () => {
    const map = filled(ConcurrentHashMap, 1);
    expect(map.entrySet().add(new SimpleEntry(1, 'new'))).toBe(false);
    expect(map.entrySet().add(new SimpleEntry(2, 'new'))).toBe(true);
    expect(new TreeMap(map).toString()).toBe('{1=new, 2=new}');
  });
});

describe('bulk methods', () => {
  const twin = () => new HashSet(['equal']);

  test("an identity map's key set asks the argument of removeAll, whichever is larger", () => {
    const map = filled(IdentityHashMap, twin(), twin(), 'other');
    map.keySet().removeAll([twin()]);
    expect(map.toString()).toBe('{other=old}');
  });

  test("an identity map's entry set finds its entries in an array of copies", () => {
    const key = twin();
    const map = filled(IdentityHashMap, key, twin());
    map.entrySet().retainAll([new SimpleEntry(key, 'old')]);
    expect(map.size()).toBe(1);
    expect(map.containsKey(key)).toBe(true);
  });

  test('a sequenced entry set removes as the plain one does', () => {
    const entries = filled(TreeMap, 1, 2).sequencedEntrySet();
    expect(outcome(() => entries.removeAll([new SimpleEntry(null, 'old')]))).toBe(
      'NullPointerException',
    );
  });
});

describe('the entries of an unmodifiable sequenced map', () => {
  const entries = Collections.unmodifiableSequencedMap(
    filled(LinkedHashMap, 1),
  ).sequencedEntrySet();

  test.each(['addFirst', 'addLast', 'removeFirst', 'removeLast'])('refuse %s', (method) => {
    expect(outcome(() => entries[method]())).toBe('UnsupportedOperationException');
  });

  test('refuse setValue, however they are reached', () => {
    const reached = [entries.getFirst(), entries.getLast(), ...entries.reversed()];
    entries.forEach((entry) => reached.push(entry));
    expect(reached.map((entry) => outcome(() => entry.setValue('new')))).toEqual(
      Array(4).fill('UnsupportedOperationException'),
    );
  });
});
