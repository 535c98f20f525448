import { ClassCastException, describe } from '../../errors.js';
import { compare } from '../../keys/compare.js';
import { isIterable, isNull } from '../../keys/kinds.js';
import type { MapSource } from '../../persistent/index.js';
import { type Pair, pickKey, readSource } from '../../persistent/structure.js';
import type { Entry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { HashMap } from '../maps/hash-map.js';
import { Hashtable } from '../maps/hashtable.js';
import { SELF_CONTAINED } from '../traits.js';
import { wrap } from '../utilities/wrappers.js';
import { LenientEntrySet } from '../views/concurrent-views.js';
import { enumerate, type Enumeration } from '../views/enumeration.js';
import { format } from './format.js';
import { type LoadOptions, readText } from './input.js';
import { parse } from './parse.js';

/** An object such as `process.env`, in which a name may be unset. */
type Settings = Readonly<Record<string, string | undefined>>;

/** The entries of a table itself, which have no order that `store` should keep. */
class PropertiesEntrySet extends LenientEntrySet<string, string> {}

/**
 * Java's `Properties`: a `Hashtable` of strings with a chain of defaults, which reads and writes the
 * `.properties` format. Snapshots hold its own entries, and not the defaults.
 */
export class Properties extends Hashtable<string, string> {
  /** Where `getProperty` looks for a key that this table lacks. O(1). */
  readonly defaults: Properties | null;

  /** A table of the entries of `source`, or with it as defaults if it is a `Properties`. O(n). */
  constructor(source: Iterable<Pair<string, string>>);
  /** An empty table, with defaults as in Java if they are given. O(1). */
  constructor(defaultsOrCapacity?: Properties | number | null);
  /** A table of the strings in an object such as `process.env`. O(n). */
  constructor(source: MapSource<string, string> | Settings);
  constructor(first?: Properties | MapSource<string, string> | Settings | number | null) {
    const hasDefaults = typeof (first as Properties | null)?.getProperty === 'function';
    super(hasDefaults ? undefined : withoutUnset(first), undefined, SELF_CONTAINED);
    this.defaults = hasDefaults ? (first as Properties) : null;
  }

  /** The value of `key` here or in the defaults, or else `null`. O(log n) for each table. */
  getProperty(key: string): string | null;
  /** The value of `key` here or in the defaults, or else `fallback`. O(log n) for each table. */
  getProperty<R extends string = string>(key: string, fallback: string): string | R;
  /** The same, where `fallback` may be null too. O(log n) for each table. */
  getProperty(key: string, fallback: string | null | undefined): string | null;
  getProperty(key: string, fallback: string | null = null): string | null {
    const value = this.$lookup(key);
    return typeof value === 'string' ? value : (this.defaults?.getProperty(key) ?? fallback);
  }

  override containsValue(value: string): boolean {
    return this.$hasValue(value);
  }

  /** The same as `put`. O(log n). */
  setProperty(key: string, value: string): string | null {
    return this.put(key, value);
  }

  /** The keys here and in the defaults. O(n). */
  propertyNames(): Enumeration<string> {
    const all = withDefaults(this, () => true);
    for (const key of all.keySet()) checkString(key);
    return enumerate(all.$store, pickKey);
  }

  /** An unmodifiable set of the keys, here and in the defaults, whose values are strings. O(n). */
  stringPropertyNames(): JavaSet<string> {
    const all = withDefaults(this, (pair) => pair.every((part) => typeof part === 'string'));
    return wrap('unmodifiable', all.keySet());
  }

  /**
   * Puts the properties of a text or of bytes. Without an `encoding`, bytes must be UTF-8, UTF-16
   * with a byte-order mark, or Western text in Windows-1252. If it cannot read them all, it loads
   * none. O(length), up to 64 MiB.
   */
  load(input: string | ArrayBuffer | ArrayBufferView): void;
  /** The same, with an encoding for the bytes. O(length), up to 64 MiB. */
  load(input: string | ArrayBuffer | ArrayBufferView, options?: LoadOptions): void;
  load(input: string | ArrayBuffer | ArrayBufferView, options?: LoadOptions | number): void {
    // As the callback of `forEach`, it is given an index.
    const text = readText(input, typeof options === 'number' ? {} : options);
    for (const [key, value] of parse(text)) this.put(key, value);
  }

  /**
   * The entries in the `.properties` format, in pure ASCII. They are sorted by key, unless a subclass
   * returns a set of its own from `entrySet()`, whose order is then kept. O(n log n).
   */
  store(comment?: string | null): string {
    if (!isNull(comment)) checkString(comment);
    const entries = this.entrySet();
    const pairs = pairsOf(entries);
    pairs.flat().forEach(checkString);
    if (entries instanceof PropertiesEntrySet) pairs.sort(([a], [b]) => compare(a, b));
    return format(pairs, comment);
  }

  override get [Symbol.toStringTag](): string {
    return 'Properties';
  }

  /** @internal */
  override $entrySet(): JavaSet<Entry<string, string>> {
    return new PropertiesEntrySet(this);
  }
}

function withoutUnset(first: unknown): MapSource<string, string> | number | undefined {
  if (isNull(first)) return undefined;
  if (typeof first === 'number' || isIterable(first)) return first as MapSource<string, string>;
  const { keys, values } = readSource<string, string>(first as MapSource<string, string>);
  return keys.map((key, i) => [key, values[i]!] as const).filter((pair) => pair[1] !== undefined);
}

function pairsOf(entries: JavaSet<Entry<string, string>>): [string, string][] {
  return Array.from(entries, (entry) => [entry.getKey(), entry.getValue()]);
}

function withDefaults(
  table: Properties,
  keep: (pair: [string, string]) => boolean,
): HashMap<string, string> {
  const all = table.defaults ? withDefaults(table.defaults, keep) : new HashMap<string, string>();
  // Through the public method, as in Java, since a subclass may hide entries.
  all.putAll(pairsOf(table.entrySet()).filter(keep));
  return all;
}

function checkString(value: unknown): void {
  if (typeof value === 'string') return;
  throw new ClassCastException(`Properties are strings, but one is ${describe(value)}.`);
}
