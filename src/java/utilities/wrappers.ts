/**
 * The unmodifiable and synchronized wrappers. Each has to pass some forty methods on, for maps, sets,
 * iterators and entries, sorted or not, and to wrap the views that they return. A proxy says that
 * once. Whatever is not listed here counts as a write, so it stays safe for subclasses.
 */
import { checkFunction } from '../../errors.js';
import { checkNotNull, unsupported } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaIterator, SequencedSet } from '../interfaces/collections.js';
import { MappedIterator } from '../skeleton/iterator.js';
import { type SequencedSource, SequencedSetView } from '../views/sequenced-views.js';

/** What a wrapper answers to the property `$wrapper`. */
export interface Wrapping {
  readonly kind: 'unmodifiable' | 'synchronized';
  readonly target: object;
  /** What `synchronized` locks in place of this wrapper: the one that it is a view of. */
  readonly mutex?: object;
  /** Whether Java's type for it is a plain `Map` or `Set`, which passes no comparator on. */
  readonly hidesOrder?: boolean;
}

type Method = (...args: unknown[]) => unknown;

/** The methods that only read, and give nothing through which to write. */
// prettier-ignore
const READS = /*#__PURE__*/ new Set([
  'size', 'isEmpty', 'forEach', 'hashCode', '$hash', 'toString', 'toJSON', 'snapshot',
  'contains', 'containsAll', 'toArray', 'getFirst', 'getLast',
  'containsKey', 'containsValue', 'get', 'getOrDefault', 'mappingCount', 'keys', 'elements',
  'getProperty', 'propertyNames', 'stringPropertyNames', 'store',
  'comparator', 'first', 'last', 'lower', 'floor', 'ceiling', 'higher',
  'firstKey', 'lastKey', 'lowerKey', 'floorKey', 'ceilingKey', 'higherKey',
  'firstEntry', 'lastEntry', 'lowerEntry', 'floorEntry', 'ceilingEntry', 'higherEntry',
  'hasNext', 'next', 'forEachRemaining', 'getKey', 'getValue',
]);

/** The methods that give a live view or an iterator, which is wrapped in its turn. */
// prettier-ignore
const VIEWS = /*#__PURE__*/ new Set([
  'keySet', 'values', 'entrySet', 'iterator',
  'reversed', 'sequencedKeySet', 'sequencedValues', 'sequencedEntrySet',
  'subMap', 'headMap', 'tailMap', 'descendingMap', 'navigableKeySet', 'descendingKeySet',
  'subSet', 'headSet', 'tailSet', 'descendingSet', 'descendingIterator',
]);

export function wrappingOf(value: object): Wrapping | undefined {
  return (value as { $wrapper?: Wrapping }).$wrapper;
}

export function wrap<T extends object>(
  kind: Wrapping['kind'],
  target: T,
  { mutex, hidesOrder }: Pick<Wrapping, 'mutex' | 'hidesOrder'> = {},
): T {
  checkNotNull(target, 'collection to wrap');
  const methods = new Map<PropertyKey, Method>();
  const wrapper: T = new Proxy(target, {
    get(_, name) {
      if (name === '$wrapper') return { kind, target, mutex, hidesOrder } satisfies Wrapping;
      if (name === '$hidesOrder' && hidesOrder) return true;
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      if (!methods.has(name)) methods.set(name, guard(name, (member as Method).bind(target)));
      return methods.get(name);
    },
  });

  function guard(name: string | symbol, method: Method): Method {
    if (name === 'equals') return (other) => other === wrapper || method(other);
    if (typeof name === 'symbol' || READS.has(name) || name in Object.prototype) return method;
    if (VIEWS.has(name)) return (...args) => wrapView(name, method(...args) as object);
    // Only a map or set that keeps its own entries has a clone that cannot write to the original.
    const isCopy = name === 'clone' && ('$store' in target || '$snapshots' in target);
    if (isCopy || kind === 'synchronized') return method;
    return () => unsupported(`${name}() is refused: this is unmodifiable. Change a copy instead.`);
  }

  function wrapView(name: string, view: object): object {
    const typing = { hidesOrder: hidesOrder || name === 'keySet' };
    if (kind === 'synchronized') return wrap(kind, view, { ...typing, mutex: mutex ?? wrapper });
    const holdsEntries = name === 'entrySet' || name === 'sequencedEntrySet';
    return wrap(
      kind,
      holdsEntries ? new GuardedEntries(guarded(view as SequencedEntries)) : view,
      typing,
    );
  }

  return wrapper;
}

type AnyEntry = Entry<unknown, unknown>;
type SequencedEntries = SequencedSet<AnyEntry>;

const guardEntry = (entry: AnyEntry): AnyEntry => wrap('unmodifiable', entry);

function guarded(entries: SequencedEntries): SequencedSource<AnyEntry> {
  return {
    items: () => entries,
    end: (last) => guardEntry(last ? entries.getLast() : entries.getFirst()),
    reversed: () => guarded(entries.reversed()),
  };
}

/** Hands out entries whose `setValue` is refused. */
class GuardedEntries extends SequencedSetView<AnyEntry> {
  override iterator(): JavaIterator<AnyEntry> {
    return new MappedIterator(super.iterator(), guardEntry);
  }

  override forEach(action: (entry: AnyEntry) => void): void {
    checkFunction(action);
    super.forEach((entry) => action(guardEntry(entry)));
  }
}
