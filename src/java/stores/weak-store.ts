import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import { isObject } from '../../keys/kinds.js';
import { type MapBuilder, PersistentHashMap } from '../../persistent/index.js';
import { ABSENT, type Cursor, type Maybe } from '../../persistent/structure.js';
import type { Store } from './store.js';

/** Stands for a key in the trie, and remembers its hash so that it can be removed after the key. */
interface Handle<K> {
  readonly hash: number;
  /** Set for a key that is held weakly. */
  readonly ref: WeakRef<K & object> | null;
  /** Set for any other key, and while looking a key up. */
  readonly held: K | undefined;
}

function keyOf<K>({ ref, held }: Handle<K>): Maybe<K> {
  return ref ? (ref.deref() ?? ABSENT) : (held as K);
}

/** The fewest handles that are worth a sweep. */
const MIN_SWEEP = 16;

/**
 * Holds object keys weakly. Collecting a key is not a structural change, so iterators carry on.
 *
 * React Native's engine, Hermes, may lack `FinalizationRegistry`. The handles of collected keys are
 * then swept whenever the store has doubled. If it lacks `WeakRef` too, keys are held strongly.
 */
export class WeakStore<K, V> implements Store<K, V> {
  stamp = 0;
  overwrites = 0;
  /** Tells stores apart for deep-equality checks, which cannot look into a `WeakMap`. */
  readonly serialNumber = identityHashCode(this);
  private readonly handles: MapBuilder<Handle<K>, Handle<K>>;
  /** By key, or by handle for a primitive. So a value may refer to its key without holding it. */
  private values = new WeakMap<object, V>();
  private readonly finalizer =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<Handle<K>>((handle) => void this.handles.remove(handle))
      : null;
  /** Empties at a collection, which `size` can then act on before the finalizer has run. */
  private canary = weakRefTo({});
  private nextSweep = MIN_SWEEP;

  constructor(private readonly rules: Equivalence<K>) {
    const equivalence: Equivalence<Handle<K>> = {
      hash: (handle) => handle.hash,
      equals: (a, b) => {
        // A collected key's handle equals only itself, and removing it calls no user code.
        const key = a.hash === b.hash ? keyOf(a) : ABSENT;
        const other = key === ABSENT ? ABSENT : keyOf(b);
        return other !== ABSENT && equalBy(rules, key as K, other);
      },
    };
    this.handles = PersistentHashMap.empty<Handle<K>, Handle<K>>({ equivalence }).toBuilder();
  }

  get size(): number {
    if (this.canary && this.canary.deref() === undefined) this.sweep();
    return this.handles.size;
  }

  lookup(key: K): Maybe<V> {
    const handle = this.handles.get(this.probe(key));
    return handle ? this.valueFor(handle) : ABSENT;
  }

  put(key: K, value: V): Maybe<V> {
    const probe = this.probe(key);
    const old = this.handles.get(probe);
    const previous = old ? this.valueFor(old) : ABSENT;
    this.values.set(anchorOf(old ?? this.add(probe)), value);
    if (old) this.overwrites++;
    else this.stamp++;
    return previous;
  }

  remove(key: K): Maybe<V> {
    const handle = this.handles.remove(this.probe(key));
    if (handle === ABSENT) return ABSENT;
    const previous = this.valueFor(handle);
    this.values.delete(anchorOf(handle));
    this.finalizer?.unregister(handle);
    this.stamp++;
    return previous;
  }

  clear(): void {
    const handles = this.handles.build();
    this.handles.clear();
    handles.forEach((handle) => this.finalizer?.unregister(handle));
    this.values = new WeakMap();
    this.stamp++;
  }

  copy(): WeakStore<K, V> {
    const copy = new WeakStore<K, V>(this.rules);
    for (const entries = this.cursor(); entries.advance();) copy.put(entries.key, entries.value);
    return copy;
  }

  cursor(): Cursor<K, V> {
    const handles = this.handles.cursor();
    const cursor = {
      key: undefined as K,
      value: undefined as V,
      advance: (): boolean => {
        while (handles.advance()) {
          const key = keyOf(handles.key);
          if (key === ABSENT) continue;
          cursor.key = key;
          cursor.value = this.valueFor(handles.key);
          return true;
        }
        return false;
      },
    };
    return cursor;
  }

  private probe(key: K): Handle<K> {
    return { hash: hashBy(this.rules, key), ref: null, held: key };
  }

  private add(probe: Handle<K>): Handle<K> {
    const key = probe.held;
    const ref = isObject(key) || typeof key === 'function' ? weakRefTo(key) : null;
    const handle = ref ? { ...probe, ref, held: undefined } : probe;
    this.handles.put(handle, handle);
    if (ref && this.finalizer) this.finalizer.register(key as object, handle, handle);
    else if (ref && this.handles.size >= this.nextSweep) this.sweep();
    return handle;
  }

  /** Removes the handles of collected keys. */
  private sweep(): void {
    this.handles.forEach((handle) => keyOf(handle) === ABSENT && this.handles.remove(handle));
    this.canary = weakRefTo({});
    this.nextSweep = Math.max(MIN_SWEEP, 2 * this.handles.size);
  }

  private valueFor(handle: Handle<K>): V {
    return this.values.get(anchorOf(handle)) as V;
  }
}

function weakRefTo<T extends object>(target: T): WeakRef<T> | null {
  return typeof WeakRef === 'function' ? new WeakRef(target) : null;
}

function anchorOf(handle: Handle<unknown>): object {
  return handle.ref?.deref() ?? handle;
}
