import { ClassCastException, describe, IllegalArgumentException } from '../../errors.js';
import { compare } from '../../keys/compare.js';
import { isNull } from '../../keys/kinds.js';
import { pickKey } from '../../persistent/iterators.js';
import type { MapSource } from '../../persistent/source.js';
import { checkNotNull } from '../checks.js';
import type { JavaSet } from '../interfaces/collections.js';
import { HashMap } from '../maps/hash-map.js';
import { Hashtable } from '../maps/hashtable.js';
import { CONCURRENT } from '../bases/traits.js';
import { enumerate, type Enumeration } from '../views/enumeration.js';
import { wrap } from '../utilities/wrappers.js';
import { decode } from './decode.js';
import { format } from './format.js';
import { parse } from './parse.js';

/** The most characters or bytes that `load` takes. */
const MAX_INPUT = 0x4000000; // 64 MiB

/**
 * Java's `Properties`: a `Hashtable` of strings with a chain of defaults, which reads and writes the
 * `.properties` format. Snapshots hold its own entries, and not the defaults.
 */
export class Properties extends Hashtable<string, string> {
  /** Where `getProperty` looks for a key that this table lacks. O(1). */
  readonly defaults: Properties | null;

  /** An empty table, with defaults as in Java if they are given. O(1). */
  constructor(defaultsOrCapacity?: Properties | number | null);
  /** A table of the entries of a source that is no `Properties`. O(n). */
  constructor(source: MapSource<string, string>);
  constructor(first?: Properties | MapSource<string, string> | number | null) {
    const hasDefaults = typeof (first as Properties | null)?.getProperty === 'function';
    super(hasDefaults ? undefined : (first ?? undefined), undefined, CONCURRENT);
    this.defaults = hasDefaults ? (first as Properties) : null;
  }

  /** The value of `key` here or in the defaults, or else `null`. O(log n) for each table. */
  getProperty(key: string): string | null;
  /** The value of `key` here or in the defaults, or else `fallback`. O(log n) for each table. */
  getProperty(key: string, fallback: string): string;
  getProperty(key: string, fallback: string | null = null): string | null {
    const value = this.get(key);
    return typeof value === 'string' ? value : (this.defaults?.getProperty(key) ?? fallback);
  }

  /** The same as `put`. O(log n). */
  setProperty(key: string, value: string): string | null {
    return this.put(key, value);
  }

  /** The keys here and in the defaults. O(n). */
  propertyNames(): Enumeration<string> {
    const all = this.$withDefaults(() => true);
    for (const key of all.keySet()) checkString(key);
    return enumerate(all.$store, pickKey);
  }

  /** An unmodifiable set of the keys, here and in the defaults, whose values are strings. O(n). */
  stringPropertyNames(): JavaSet<string> {
    const all = this.$withDefaults((pair) => pair.every((part) => typeof part === 'string'));
    return wrap('unmodifiable', all.keySet());
  }

  /**
   * Puts the properties of a text, or of bytes in UTF-8, in UTF-16 with a byte-order mark, or else
   * in Windows-1252. If it throws, nothing is loaded. O(length), up to 64 MiB.
   */
  load(input: string | ArrayBuffer | ArrayBufferView): void {
    this.putAll(parse(readText(input)));
  }

  /** The entries in the `.properties` format, sorted by key and in pure ASCII. O(n log n). */
  store(comment?: string | null): string {
    if (!isNull(comment)) checkString(comment);
    const entries = [...this];
    entries.flat().forEach(checkString);
    return format(
      entries.sort(([a], [b]) => compare(a, b)),
      comment,
    );
  }

  override get [Symbol.toStringTag](): string {
    return 'Properties';
  }

  /** @internal */
  $withDefaults(keep: (pair: [string, string]) => boolean): HashMap<string, string> {
    const all = this.defaults?.$withDefaults(keep) ?? new HashMap<string, string>();
    all.putAll([...this].filter(keep));
    return all;
  }
}

function readText(input: string | ArrayBuffer | ArrayBufferView): string {
  checkNotNull(input, 'input');
  const length = typeof input === 'string' ? input.length : input.byteLength;
  if (typeof length !== 'number') {
    throw new TypeError(`load() takes text or bytes; got ${describe(input)}.`);
  }
  if (length > MAX_INPUT) {
    throw new IllegalArgumentException(`The input is ${length} long; the limit is ${MAX_INPUT}.`);
  }
  // Reading a file as UTF-8 text leaves its byte-order mark in.
  if (typeof input === 'string') return input.replace(/^\ufeff/, '');
  return decode(
    ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, length)
      : new Uint8Array(input),
  );
}

function checkString(value: unknown): void {
  if (typeof value === 'string') return;
  throw new ClassCastException(`Properties are strings, but one is ${describe(value)}.`);
}
