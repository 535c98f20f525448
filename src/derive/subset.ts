// Filtering a linked map rebuilds both its sequence and its trie, which takes longer than the test
// itself. A ranking or a count needs neither, so for those a filter only notes which entries passed.
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { nodeOf } from '../persistent/node-of.js';
import { ABSENT, openNode } from '../persistent/structure.js';
import { type Difference, fewDifferences, growthOf, type Operator } from './incremental.js';

type Test<K, V> = (value: V, key: K) => unknown;

/**
 * For each node of a map, one bit per entry of the node: whether it passed. Nodes never change, so
 * all versions of a subset share one table, and it keeps none of them alive.
 */
type Verdicts = WeakMap<object, number>;

/** The entries of a linked map that passed a test. It never changes. */
export class Subset<K, V> {
  constructor(
    readonly source: PersistentLinkedMap<K, V>,
    readonly size: number,
    readonly verdicts: Verdicts,
  ) {}

  forEach(visit: (value: V, key: K) => void): void {
    const { source, verdicts } = this;
    let bits = 0;
    function onEntry(value: V, key: K): void {
      if (bits & 1) visit(value, key);
      bits >>>= 1;
    }
    function enter(node: object): void {
      const outer = bits;
      bits = verdicts.get(node)!;
      openNode(source, node, enter, onEntry);
      bits = outer;
    }
    enter(source);
  }

  includes(value: V, key: K): boolean {
    return verdictReader(this.source, this.verdicts)(value, key) === true;
  }

  toMap(): PersistentMap<K, V> {
    return this.source.filter(verdictReader(this.source, this.verdicts));
  }
}

/** What a ranking is made from. */
export type Entries<K, V> = PersistentMap<K, V> | Subset<K, V>;

/** A map that has the entries in the same order, and perhaps more. */
export function sourceOf<K, V>(entries: Entries<K, V>): PersistentMap<K, V> {
  return entries instanceof Subset ? entries.source : entries;
}

/** The operator of a filter whose input is a linked map. */
export function subsetting<K, V>(
  test: Test<K, V>,
): Operator<K, V, Subset<K, V>, PersistentLinkedMap<K, V>> {
  return {
    load(input) {
      const verdicts: Verdicts = new WeakMap();
      return new Subset(input, testNewNodes(input, verdicts, test), verdicts);
    },
    update(last, changes, input) {
      const { verdicts } = last;
      const known = verdictReader(last.source, verdicts);
      testNewNodes(input, verdicts, (value, key) => known(value, key) ?? test(value, key));
      const growth = growthOf(amongPassed(changes, last, { source: input, verdicts }));
      return new Subset(input, last.size + growth, verdicts);
    },
  };
}

/** Notes the verdicts of the nodes that have none yet, and counts the entries in them that pass. */
function testNewNodes<K, V>(
  map: PersistentMap<K, V>,
  verdicts: Verdicts,
  test: Test<K, V>,
): number {
  let passed = 0;
  let bits = 0;
  let index = 0;
  function onEntry(value: V, key: K): void {
    const bit = test(value, key) ? 1 : 0;
    bits |= bit << index++;
    passed += bit;
  }
  function enter(node: object): void {
    if (verdicts.has(node)) return;
    const outerBits = bits;
    const outerIndex = index;
    bits = index = 0;
    openNode(map, node, enter, onEntry);
    // Only now, so that a test that throws leaves no node half done.
    verdicts.set(node, bits);
    bits = outerBits;
    index = outerIndex;
  }
  enter(map);
  return passed;
}

const skip = (): void => {};

/**
 * Makes a function that tells whether an entry passed, or gives `undefined` if `map` does not have
 * this very key and value. For entries that are asked in order, it looks up one key per node.
 */
function verdictReader<K, V>(
  map: PersistentLinkedMap<K, V>,
  verdicts: Verdicts,
): (value: V, key: K) => boolean | undefined {
  let keys: K[] = [];
  let values: V[] = [];
  let bits = 0;
  let index = 0;
  return (value, key) => {
    if (++index >= keys.length || !Object.is(keys[index], key)) {
      const node = nodeOf(map, key);
      if (node === null) return undefined;
      keys = [];
      values = [];
      openNode(map, node, skip, (value, key) => void (keys.push(key), values.push(value)));
      bits = verdicts.get(node)!;
      index = keys.findIndex((stored) => Object.is(stored, key));
    }
    return index >= 0 && Object.is(values[index], value) ? (bits & (1 << index)) !== 0 : undefined;
  };
}

type Tested<K, V> = Pick<Subset<K, V>, 'source' | 'verdicts'>;

/** Turns the differences between two maps into those between their subsets. */
function amongPassed<K, V>(
  changes: Difference<K, V>[],
  from: Tested<K, V>,
  to: Tested<K, V>,
): Difference<K, V>[] {
  const didPass = verdictReader(from.source, from.verdicts);
  const passes = verdictReader(to.source, to.verdicts);
  return changes
    .map(({ key, before, after, moved }): Difference<K, V> => ({
      key,
      moved,
      before: before !== ABSENT && didPass(before, key) ? before : ABSENT,
      after: after !== ABSENT && passes(after, key) ? after : ABSENT,
    }))
    .filter(({ before, after }) => before !== ABSENT || after !== ABSENT);
}

/** Like `fewDifferences`, for subsets too. Those of two different tests cannot be compared. */
export function entryDifferences<K, V>(
  from: Entries<K, V>,
  to: Entries<K, V>,
): Difference<K, V>[] | undefined {
  if (!(from instanceof Subset)) return to instanceof Subset ? undefined : fewDifferences(from, to);
  if (!(to instanceof Subset) || from.verdicts !== to.verdicts) return undefined;
  const changes = fewDifferences(from.source, to.source);
  return changes && amongPassed(changes, from, to);
}

/** Whether two equally large sets of entries are the same, in order and in key rules. O(n). */
export function areSameEntries<K, V>(a: Entries<K, V>, b: Entries<K, V>): boolean {
  if (!sourceOf(a).isAlike(sourceOf(b))) return false;
  const slots: unknown[] = [];
  a.forEach((value, key) => slots.push(key, value));
  let slot = 0;
  let isSame = true;
  b.forEach((value, key) => {
    isSame &&= Object.is(slots[slot++], key) && Object.is(slots[slot++], value);
  });
  return isSame;
}
