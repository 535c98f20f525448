import { PersistentHashMap } from './hash-map.js';
import { PersistentLinkedMap } from './linked/map.js';
import { PersistentMap } from './map.js';
import { PersistentTreeMap } from './tree-map.js';

type AnyKind<K, V> = PersistentHashMap<K, V> | PersistentLinkedMap<K, V> | PersistentTreeMap<K, V>;

const converted = /*#__PURE__*/ new WeakMap<object, object>();

/**
 * The map itself, unless it comes from another copy of the package, whose nodes may be laid out in
 * another way. Such a map is converted once, in O(n).
 */
export function ofThisCopy<K, V>(map: PersistentMap<K, V>): AnyKind<K, V> {
  if ((map as object) instanceof PersistentMap) return map as AnyKind<K, V>;
  if (!converted.has(map)) converted.set(map, convert(map));
  return converted.get(map) as AnyKind<K, V>;
}

function convert<K, V>(map: PersistentMap<K, V>): AnyKind<K, V> {
  if ('comparator' in map) return PersistentTreeMap.from(map);
  return 'order' in map ? PersistentLinkedMap.from(map) : PersistentHashMap.from(map);
}

/**
 * Another map object with the same nodes. Empty maps are shared, and a write that changes nothing
 * gives its map back, but maps that were saved as two objects must be loaded as two. O(1).
 */
export function twinOf<K, V>(original: PersistentMap<K, V>): AnyKind<K, V> {
  const map = ofThisCopy(original);
  if ('comparator' in map) return map.withComparator(map.comparator);
  const { size, equivalence } = map;
  const parts = 'order' in map ? [map.index, map.order, map.extent] : [map.root];
  return Reflect.construct(map.constructor, [...parts, size, equivalence]) as AnyKind<K, V>;
}
