/**
 * The unmodifiable and synchronized wrappers. Each has to pass some forty methods on, for maps, sets,
 * iterators and entries, sorted or not, and to wrap the views that they return. A proxy says that
 * once. It lets through only the methods that are known to read, so it stays safe for subclasses.
 */
import { checkFunction } from '../../errors.js';
import { checkNotNull, unsupported } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaIterator, SequencedSet } from '../interfaces/collections.js';
import { MappedIterator } from '../skeleton/iterator.js';
import { SequencedSetView } from '../views/sequenced-views.js';

/** What a wrapper answers to the property `$wrapper`. */
export interface Wrapping {
  readonly kind: 'unmodifiable' | 'synchronized';
  readonly target: object;
  /** What `synchronized` locks in place of this wrapper: the one that it is a view of. */
  readonly mutex: object | undefined;
}

type Method = (...args: unknown[]) => unknown;

const RETURNS_VIEW =
  /^(keySet|values|entrySet|(sub|head|tail|descending)(Map|Set)|(navigable|descending)KeySet|reversed|sequenced(KeySet|Values|EntrySet)|iterator|descendingIterator)$/;

const ONLY_READS =
  /^(size|isEmpty|contains(Key|Value|All)?|get(OrDefault|First|Last|Key|Value|Property)?|forEach(Remaining)?|hashCode|to(String|JSON|Array)|comparator|(first|last|lower|floor|ceiling|higher)(Key|Entry)?|hasNext|next|snapshot|clone)$/;

export function wrappingOf(value: object): Wrapping | undefined {
  return (value as { $wrapper?: Wrapping }).$wrapper;
}

export function wrap<T extends object>(kind: Wrapping['kind'], target: T, mutex?: object): T {
  checkNotNull(target, 'collection to wrap');
  const methods = new Map<PropertyKey, Method>();
  const wrapper: T = new Proxy(target, {
    get(_, name) {
      if (name === '$wrapper') return { kind, target, mutex } satisfies Wrapping;
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      if (!methods.has(name)) methods.set(name, guard(name, (member as Method).bind(target)));
      return methods.get(name);
    },
  });

  function guard(name: string | symbol, method: Method): Method {
    if (name === 'equals') return (other) => other === wrapper || method(other);
    if (typeof name === 'symbol' || ONLY_READS.test(name) || name in Object.prototype)
      return method;
    if (RETURNS_VIEW.test(name)) return (...args) => wrapView(name, method(...args) as object);
    if (kind === 'synchronized') return method;
    return () => unsupported(`${name}() is refused: this is unmodifiable. Change a copy instead.`);
  }

  function wrapView(name: string, view: object): object {
    if (kind === 'synchronized') return wrap(kind, view, mutex ?? wrapper);
    return wrap(kind, /entrySet$/i.test(name) ? new GuardedEntries(view as Entries) : view);
  }

  return wrapper;
}

type Entries = SequencedSet<Entry<unknown, unknown>>;

/** Hands out entries whose `setValue` is refused. */
class GuardedEntries extends SequencedSetView<Entry<unknown, unknown>> {
  constructor(entries: Entries) {
    super(entries, () => new GuardedEntries(entries.reversed()));
  }

  override iterator(): JavaIterator<Entry<unknown, unknown>> {
    return new MappedIterator(this.view.iterator(), (entry) => wrap('unmodifiable', entry));
  }

  override forEach(action: (entry: Entry<unknown, unknown>) => void): void {
    checkFunction(action);
    this.view.forEach((entry) => action(wrap('unmodifiable', entry)));
  }
}
