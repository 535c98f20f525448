// The operators that make one entry, or none, of each entry.
import { compareBy } from '../keys/compare.js';
import { isNull } from '../keys/kinds.js';
import { type PersistentMap, PersistentTreeMap } from '../persistent/index.js';
import {
  ABSENT,
  applyWrites,
  isLinked,
  type Maybe,
  Selection,
  type Write,
} from '../persistent/structure.js';
import {
  addition,
  type Difference,
  differences,
  fewDifferences,
  incremental,
  isOnlyMoved,
  type Operator,
  writeOf,
} from './incremental.js';
import { inOneGroup, intoMaps, partitioning } from './partition.js';
import { entryDifferences, type MapOrSelection, selecting } from './selected.js';

type Transform<K, V, W> = (input: PersistentMap<K, V>) => PersistentMap<K, W>;

/** Two ways to read the entries that pass a test. They share their calls of it. */
interface Filter<K, V> {
  readonly toMap: Transform<K, V, V>;
  /** For a reader that can do without a map. */
  readonly toEntries: (input: PersistentMap<K, V>) => MapOrSelection<K, V>;
}

export function filter<K, V>(test: (value: V, key: K) => unknown): Filter<K, V> {
  const keep = (value: V, key: K): Maybe<V> => (test(value, key) ? value : ABSENT);
  const mapOf = incremental(
    rewriting(keep, (input) => input.filter(test)),
    fewDifferences,
  );
  const selectionOf = incremental(selecting(test), fewDifferences);
  const mapOfSelection = incremental<K, V, PersistentMap<K, V>, Selection<K, V>>(
    {
      load: (selection) => selection.toMap(),
      update: (last, changes, { source }) => applyWrites(last, changes.map(writeOf), source),
    },
    entryDifferences,
  );
  // The first reader decides. Once there must be a map, a selection beside it would only add work.
  let prefersSelection: boolean | undefined;

  function toEntries(input: PersistentMap<K, V>): MapOrSelection<K, V> {
    prefersSelection ??= true;
    return prefersSelection && isLinked(input) ? selectionOf(input) : mapOf(input);
  }

  function toMap(input: PersistentMap<K, V>): PersistentMap<K, V> {
    prefersSelection ??= false;
    const entries = toEntries(input);
    return entries instanceof Selection ? mapOfSelection(entries) : entries;
  }

  return { toMap, toEntries };
}

/** It never reloads for having many changes, since unchanged values would lose their references. */
export function mapValues<K, V, W>(change: (value: V, key: K) => W): Transform<K, V, W> {
  return incremental(mapping(change), differences);
}

function mapping<K, V, W>(change: (value: V, key: K) => W): Operator<K, V, PersistentMap<K, W>> {
  return rewriting(change, (input) => input.mapValues(change));
}

function rewriting<K, V, W>(
  rewrite: (value: V, key: K) => Maybe<W>,
  load: Transform<K, V, W>,
): Operator<K, V, PersistentMap<K, W>> {
  const isFresh = (change: Difference<K, V>): boolean =>
    change.after !== ABSENT && !isOnlyMoved(change);
  return {
    load,
    update(last, changes, input) {
      if (changes.length >= input.size && changes.filter(isFresh).length === input.size) {
        return load(input);
      }
      const writes = changes.map((change): Write<K, W> => {
        const { key, after, moved } = change;
        if (after === ABSENT) return { key, value: ABSENT };
        return { key, value: isOnlyMoved(change) ? last.lookup(key) : rewrite(after, key), moved };
      });
      return applyWrites(last, writes, input);
    },
  };
}

interface Joined<K, V, J, U, W> {
  readonly input: PersistentMap<K, V>;
  readonly other: PersistentMap<J, U>;
  /** The entries of `input` by the key that they point at, under the key rules of `other`. */
  readonly pointers: PersistentMap<J, PersistentMap<K, V>>;
  readonly output: PersistentMap<K, W>;
}

/** A `mapValues` in which an entry also counts as changed when its match has. */
export function join<K, V, J, U, W>(
  keyOf: (value: V, key: K) => J,
  combine: (value: V, match: U | undefined, key: K) => W,
): (input: PersistentMap<K, V>, other: PersistentMap<J, U>) => PersistentMap<K, W> {
  function next(
    last: Joined<K, V, J, U, W> | undefined,
    input: PersistentMap<K, V>,
    other: PersistentMap<J, U>,
  ): Joined<K, V, J, U, W> {
    const targetOf = (value: V, key: K): Maybe<J> => asKeyOf(other, keyOf(value, key));
    const index = partitioning(inOneGroup(targetOf), other.clear(), intoMaps<K, V>());
    const values = mapping((value: V, key: K) => {
      const target = targetOf(value, key);
      return combine(value, target === ABSENT ? undefined : other.get(target), key);
    });
    const own = last && differences(last.input, input);
    const theirs = own && differences(last.other, other);
    if (!theirs) return { input, other, pointers: index.load(input), output: values.load(input) };

    const pointers = index.update(last.pointers, own, input);
    const stale = new Map<K, Difference<K, V>>();
    for (const change of theirs) {
      if (isOnlyMoved(change)) continue;
      pointers.get(change.key)?.forEach((value, key) => stale.set(key, addition(key, value)));
    }
    for (const { key, moved } of own) {
      if (moved && stale.has(key)) stale.set(key, { ...stale.get(key)!, moved });
    }
    const changes = [...own.filter(({ key }) => !stale.has(key)), ...stale.values()];
    return { input, other, pointers, output: values.update(last.output, changes, input) };
  }

  let last: Joined<K, V, J, U, W> | undefined;
  return (input, other) => {
    if (last?.input !== input || last.other !== other) last = next(last, input, other);
    return last.output;
  };
}

/** An optional reference points at nothing, even in a tree whose order refuses `null`. */
function asKeyOf<J>(map: PersistentMap<J, unknown>, key: J): Maybe<J> {
  if (!isNull(key) || !(map instanceof PersistentTreeMap)) return key;
  try {
    compareBy<J>(map.comparator, key, key);
    return key;
  } catch {
    return ABSENT;
  }
}
