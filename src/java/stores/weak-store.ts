import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import { isObject } from '../../keys/kinds.js';
import { ABSENT, type MapBuilder, type Maybe } from '../../persistent/builder.js';
import { PersistentHashMap } from '../../persistent/hash-map.js';
import type { Cursor } from '../../persistent/iterators.js';
import type { Store } from './store.js';

/** Stands for a key in the trie, and remembers its hash so that it can be removed after the key. */
interface Handle<K> {
  readonly hash: number;
  /** Set for an object key. */
  readonly ref: WeakRef<K & object> | null;
  /** Set for a primitive key, and while looking a key up. */
  readonly held: K | undefined;
}

function keyOf<K>({ ref, held }: Handle<K>): Maybe<K> {
  return ref ? (ref.deref() ?? ABSENT) : (held as K);
}

/** Holds object keys weakly. Collecting a key is no structural change, so iterators carry on. */
export class WeakStore<K, V> implements Store<K, V> {
  stamp = 0;
  overwrites = 0;
  /** Tells stores apart for deep-equality checks, which cannot look into a `WeakMap`. */
  readonly serialNumber = identityHashCode(this);
  private readonly handles: MapBuilder<Handle<K>, Handle<K>>;
  /** By key, or by handle for a primitive. So a value may refer to its key without holding it. */
  private values = new WeakMap<object, V>();
  private readonly finalizer = new FinalizationRegistry<Handle<K>>((handle) => {
    this.handles.remove(handle);
  });
  /** Empties at a collection, which `size` can then act on before the finalizer has run. */
  private canary = new WeakRef({});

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
    if (this.canary.deref() === undefined) {
      this.handles.forEach((handle) => keyOf(handle) === ABSENT && this.handles.remove(handle));
      this.canary = new WeakRef({});
    }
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
    this.finalizer.unregister(handle);
    this.stamp++;
    return previous;
  }

  clear(): void {
    const handles = this.handles.build();
    this.handles.clear();
    handles.forEach((handle) => this.finalizer.unregister(handle));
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
    const collectable = isObject(key) || typeof key === 'function';
    const handle = collectable ? { ...probe, ref: new WeakRef(key), held: undefined } : probe;
    this.handles.put(handle, handle);
    if (collectable) this.finalizer.register(key, handle, handle);
    return handle;
  }

  private valueFor(handle: Handle<K>): V {
    return this.values.get(anchorOf(handle)) as V;
  }
}

function anchorOf(handle: Handle<unknown>): object {
  return handle.ref?.deref() ?? handle;
}
