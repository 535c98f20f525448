import * as evermap from 'evermap';
import { deserialize, serialize } from 'evermap/serialize';
import { describe, expect, test } from 'vitest';
import { methodsOf } from '../jdk/overrides/recorder.js';

const { collect, Collections, Collectors, Comparator, compare, Entry, JavaMap, JavaSet } = evermap;
const { HashMap, HashSet, LinkedHashMap, SimpleEntry, TreeMap } = evermap;
const named = (name) => expect.objectContaining({ name });
const length = (word) => word.length;
const WORDS = ['fig', 'pear', 'kiwi', 'apple', 'yam'];

describe('comparators', () => {
  const sorted = (comparator) => [...WORDS].sort(comparator).join(' ');

  test('chain with a comparator, a selector, or both', () => {
    const byLength = Comparator.comparing(length);
    const last = (word) => word.at(-1);
    expect(
      [
        byLength.thenComparing(compare),
        byLength.thenComparing(last).reversed(),
        byLength.reversed().thenComparing(last, Comparator.reverseOrder()),
      ].map(sorted),
    ).toEqual(['fig yam kiwi pear apple', 'apple pear kiwi yam fig', 'apple pear kiwi yam fig']);
    expect(byLength.reversed().reversed()).toBe(byLength);
    expect(() => byLength.thenComparing(null)).toThrow(named('NullPointerException'));
  });

  test('the built-in orders stay the functions that saved text knows', () => {
    expect(Comparator.naturalOrder()).toBe(compare);
    expect(Comparator.reverseOrder().reversed()).toBe(compare);
    const map = new TreeMap(Comparator.naturalOrder().reversed());
    map.putAll({ a: 1, b: 2 });
    expect(String(deserialize(serialize(map)))).toBe('{b=2, a=1}');
  });

  test("a user's function is left as it is", () => {
    const own = Object.freeze((a, b) => a.length - b.length);
    expect(sorted(Collections.reverseOrder(own).reversed().thenComparing(compare))).toBe(
      'fig yam kiwi pear apple',
    );
  });

  test('a tie-breaker after nullsFirst or nullsLast never sees a null', () => {
    const byLength = Comparator.comparing((word) => word.length);
    const upper = (word) => word.toUpperCase();
    const sorted = (order) => ['b', null, 'cc', 'A', null].sort(order);
    expect([
      sorted(Comparator.nullsFirst(byLength).thenComparing(upper)),
      sorted(Comparator.nullsFirst(byLength).reversed().thenComparing(upper)),
      sorted(Comparator.nullsLast(null).thenComparing(byLength).thenComparing(upper).reversed()),
    ]).toEqual([
      [null, null, 'A', 'b', 'cc'],
      ['cc', 'A', 'b', null, null],
      [null, null, 'cc', 'b', 'A'],
    ]);
  });

  test('with a null comparator, only the nulls are placed', () => {
    expect(['b', null, 'a'].sort(Comparator.nullsFirst(null))).toEqual([null, 'b', 'a']);
    expect([null, 'b', 'a'].sort(Comparator.nullsLast(null).thenComparing(compare))).toEqual([
      'a',
      'b',
      null,
    ]);
  });
});

describe('collect', () => {
  const { counting, groupingBy, mapping, partitioningBy, summing, toList, toMap, toSet } =
    Collectors;
  const word = (item) => item;

  test('sorts a map by value into a LinkedHashMap', () => {
    const entries = new HashMap({ a: 1, b: 3, c: 3 }).entrySet().toArray();
    entries.sort(Entry.comparingByValue().reversed().thenComparing(Entry.comparingByKey()));
    const collector = toMap(
      (e) => e.getKey(),
      (e) => e.getValue(),
      word,
      () => new LinkedHashMap(),
    );
    expect(String(collect(entries, collector))).toBe('{b=3, c=3, a=1}');
  });

  test('toMap refuses a repeated key unless it can merge, and always a null value', () => {
    expect(() => collect(WORDS, toMap(length, word))).toThrow(named('IllegalStateException'));
    expect(() =>
      collect(
        WORDS,
        toMap(word, () => null),
      ),
    ).toThrow(named('NullPointerException'));
    expect(
      collect(
        WORDS,
        toMap(length, word, (a, b) => a + b),
      ).get(3),
    ).toBe('figyam');
    expect(
      collect(
        WORDS,
        toMap(length, word, () => null),
      )
        .keySet()
        .toArray(),
    ).toEqual([5]);
  });

  test('groups nest, and a collector can be used again', () => {
    const initials = mapping((item) => item[0], toList());
    const collector = groupingBy(
      length,
      () => new TreeMap(),
      partitioningBy((item) => item < 'g', initials),
    );
    expect(String(collect(WORDS, collector))).toBe(
      '{3={false=[y], true=[f]}, 4={false=[p, k], true=[]}, 5={false=[], true=[a]}}',
    );
    expect(String(collect(['a'], collector))).toBe('{1={false=[], true=[a]}}');
    expect(collect(WORDS, groupingBy(length)).get(4)).toEqual(['pear', 'kiwi']);
    expect(collect(WORDS, groupingBy(length, counting())).get(3)).toBe(2);
    expect(collect(WORDS, mapping(length, toSet())).equals(JavaSet.of(3, 4, 5))).toBe(true);
  });

  test('a sum loses nothing to rounding', () => {
    const sums = [Array(10).fill(0.1), [1e20, 1, -1e20], [1, Infinity], []];
    expect(sums.map((terms) => collect(terms, summing(word)))).toEqual([1, 1, Infinity, 0]);
  });

  test.each([
    [groupingBy(length, counting), 'collector must be'],
    [groupingBy(length, () => new TreeMap()), 'collector must be'],
    [partitioningBy(length, toList), 'collector must be'],
    [mapping(length, toSet), 'collector must be'],
    [groupingBy(length, () => new Map(), counting()), 'must be a Java map'],
    [toMap(word, length, Math.max, () => new Map()), 'must be a Java map'],
  ])('a wrong collector or supplier inside another is named: %#', (collector, message) => {
    expect(() => collect(WORDS, collector)).toThrow(message);
  });

  test('bad arguments are named', () => {
    expect(() =>
      collect(
        WORDS,
        groupingBy(() => null),
      ),
    ).toThrow('key of a group');
    expect(() => collect(WORDS, toList)).toThrow('collector');
    expect(() => collect(WORDS, summing(word))).toThrow('"fig"');
    expect(() => collect([], partitioningBy(word)).put(true, [])).toThrow('unmodifiable');
  });
});

describe('factories', () => {
  test('a copy of a copy is the same object, and a copy of a view is not', () => {
    const [map, set] = [JavaMap.copyOf({ a: 1 }), JavaSet.copyOf([1, 1])];
    const entry = Entry.copyOf(new SimpleEntry('a', 1));
    expect([
      JavaMap.copyOf(map) === map,
      JavaSet.copyOf(set) === set,
      Entry.copyOf(entry) === entry,
    ]).toEqual([true, true, true]);
    const [liveMap, liveSet] = [new HashMap({ a: 1 }), new HashSet([1])];
    const copies = [
      JavaMap.copyOf(Collections.unmodifiableMap(liveMap)),
      JavaSet.copyOf(Collections.unmodifiableSet(liveSet)),
    ];
    liveMap.clear();
    liveSet.clear();
    expect([...copies, set, entry].map(String)).toEqual(['{a=1}', '[1]', '[1]', 'a=1']);
  });

  test('sets and entries refuse null, repeats and writes', () => {
    for (const attempt of [
      () => JavaSet.of(null),
      () => JavaSet.copyOf([1, null]),
      () => JavaSet.of(1).contains(null),
      () => Entry.copyOf(new SimpleEntry('a', null)),
    ]) {
      expect(attempt).toThrow(named('NullPointerException'));
    }
    expect(() => JavaSet.of(1, 1)).toThrow('repeated');
    expect(() => JavaSet.of().add(1)).toThrow('unmodifiable');
    expect(() => Entry.copyOf(new SimpleEntry('a', 1)).setValue(2)).toThrow('immutable');
  });

  test('their sets can be saved', () => {
    const sets = [JavaSet.of(1), Collections.singleton(null), Collections.emptySortedSet()];
    expect(deserialize(serialize(sets)).map(String)).toEqual(['[1]', '[null]', '[]']);
  });
});

describe('Collections', () => {
  test.each(['Map', 'SortedMap', 'NavigableMap', 'Set', 'SortedSet', 'NavigableSet'])(
    'empty%s is empty and unmodifiable',
    (kind) => {
      const empty = Collections[`empty${kind}`]();
      expect([empty.size(), 'comparator' in empty]).toEqual([0, kind.length > 3]);
      expect(() => empty.clear()).toThrow('unmodifiable');
    },
  );

  test('enumerations go to and from collections', () => {
    const { emptyEnumeration, emptyIterator, enumeration, list } = Collections;
    const sources = [
      enumeration([1, 2]),
      enumeration(new evermap.TreeSet([2, 1])),
      emptyEnumeration(),
    ];
    expect(sources.map(list)).toEqual([[1, 2], [1, 2], []]);
    expect(() => sources[0].nextElement()).toThrow(named('NoSuchElementException'));
    expect(() => emptyIterator().next()).toThrow(named('NoSuchElementException'));
  });

  test('min and max give the first of equals', () => {
    const { max, min } = Collections;
    const byLength = Comparator.comparing(length);
    expect([
      min(WORDS),
      max(WORDS, null),
      min(WORDS, byLength),
      max(WORDS, byLength.reversed()),
    ]).toEqual(['apple', 'yam', 'fig', 'fig']);
    expect(() => min([])).toThrow(named('NoSuchElementException'));
  });

  test("a sequenced set from a map has that map's ends and eviction", () => {
    class Recent extends LinkedHashMap {
      removeEldestEntry() {
        return this.size() > 2;
      }
    }
    const set = Collections.newSequencedSetFromMap(new Recent());
    expect([Collections.addAll(set, 1, 2, 3), Collections.addAll(set, 3)]).toEqual([true, false]);
    set.reversed().addFirst(2);
    const fixed = Collections.unmodifiableSequencedCollection(set);
    expect([String(fixed), fixed.reversed().getFirst()]).toEqual(['[3, 2]', 2]);
    expect(() => fixed.reversed().removeFirst()).toThrow('unmodifiable');
    expect(() => Collections.newSequencedSetFromMap(new HashMap())).toThrow('sequenced');
  });

  test('an unmodifiable wrapper refuses the writes of every class, and nothing else', () => {
    const classes = ['LinkedHashMap', 'TreeMap', 'ConcurrentHashMap', 'Properties', 'TreeSet'];
    const refused = new Set();
    for (const collection of classes.map((name) => new evermap[name]())) {
      const wrapper = Collections.unmodifiableCollection(collection);
      for (const name of methodsOf(collection)) {
        try {
          wrapper[name]();
        } catch (error) {
          if (error.message.includes('unmodifiable')) refused.add(name);
        }
      }
    }
    expect([...refused].sort().join(' ')).toBe(
      'add addAll addFirst addLast clear compute computeIfAbsent computeIfPresent load merge ' +
        'pollFirst pollFirstEntry pollLast pollLastEntry put putAll putFirst putIfAbsent putLast ' +
        'remove removeAll removeEldestEntry removeFirst removeIf removeLast replace replaceAll ' +
        'restore retainAll setProperty',
    );
  });
});
