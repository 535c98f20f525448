import { ABSENT, type Maybe, NOBODY } from '../core/edit.js';
import { DECLINED, isSimpleKey, putOwned } from '../core/trie/put-owned.js';
import { natural } from '../keys/equivalence.js';
import { hashCode } from '../keys/hash-code.js';
import type { MapBuilder } from './builder.js';
import type { PersistentHashMap } from './hash-map.js';

/** The builder's `put`, but faster for one that lives long and so owns most of its nodes. */
export function hashPut<K, V>(
  builder: MapBuilder<K, V, PersistentHashMap<K, V>>,
  key: K,
  value: V,
): Maybe<V> {
  const { draft } = builder;
  const owner = builder.draftOwner();
  if (owner === NOBODY || draft.equivalence !== natural || !isSimpleKey(key)) {
    return builder.put(key, value);
  }
  const hash = hashCode(key);
  const previous = putOwned(draft, key, value, hash, owner);
  if (previous === DECLINED) return builder.write(key, value, undefined, hash);
  if (previous === ABSENT) builder.stamp++;
  else builder.overwrites++;
  return previous;
}
