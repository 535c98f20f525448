// Rebuilds the Java collections from the fields that `collections.ts` saves.
import { ConcurrentHashMap } from '../../java/maps/concurrent-hash-map.js';
import { EnumMap } from '../../java/maps/enum-map.js';
import { HashMap } from '../../java/maps/hash-map.js';
import { Hashtable } from '../../java/maps/hashtable.js';
import { IdentityHashMap } from '../../java/maps/identity-hash-map.js';
import { LinkedHashMap } from '../../java/maps/linked-hash-map.js';
import { ConcurrentSkipListMap, TreeMap } from '../../java/maps/tree-map.js';
import { Properties } from '../../java/properties/properties.js';
import { HashSet } from '../../java/sets/hash-set.js';
import { LinkedHashSet } from '../../java/sets/linked-hash-set.js';
import { TreeSet } from '../../java/sets/tree-set.js';
import type { BaseMap } from '../../java/skeleton/base-map.js';
import { enumOrder } from '../../java/stores/enum-order.js';
import { FixedMap, type JavaMap } from '../../java/utilities/java-map.js';
import { wrap } from '../../java/utilities/wrappers.js';
import { KeySet } from '../../java/views/map-views.js';
import { classify } from '../../keys/classify.js';
import type { Fields } from '../../keys/kinds.js';
import type { PersistentLinkedMap } from '../../persistent/index.js';
import { expect, isJavaCollection, type JavaKind } from '../collections.js';
import { malformed } from '../error.js';
import { addReaders } from './readers.js';

export function addReader(): void {
  addReaders({ java: { readCollection, enumOrder } });
}

/** Nothing in `fields` is trusted. */
function readCollection(kind: JavaKind, fields: Fields): object {
  const { content, accessOrder, defaults, present } = fields;
  const held = <T>(contentKind: string): T => expect<T>(content, contentKind);
  switch (kind) {
    case 'HashMap':
      return new HashMap(held<never>('PersistentHashMap'));
    case 'IdentityHashMap':
      return new IdentityHashMap(held<never>('PersistentHashMap'));
    case 'Hashtable':
      return new Hashtable(held<never>('PersistentHashMap'));
    case 'ConcurrentHashMap':
      return new ConcurrentHashMap(held<never>('PersistentHashMap'));
    case 'JavaMap':
      return new FixedMap(held<never>('PersistentHashMap'));
    case 'TreeMap':
      return new TreeMap(held<never>('PersistentTreeMap'));
    case 'ConcurrentSkipListMap':
      return new ConcurrentSkipListMap(held<never>('PersistentTreeMap'));
    case 'EnumMap':
      return new EnumMap(held<never>('PersistentTreeMap'));
    case 'HashSet':
      return new HashSet(held<never>('PersistentHashSet'));
    case 'LinkedHashSet':
      return new LinkedHashSet(held<never>('PersistentLinkedSet'));
    case 'TreeSet':
      return new TreeSet(held<never>('PersistentTreeSet'));
    case 'LinkedHashMap': {
      const map = new LinkedHashMap(held<PersistentLinkedMap<never, never>>('PersistentLinkedMap'));
      // No constructor takes both a content, with its key rules, and an access order.
      return Object.assign(map, { $accessOrder: accessOrder === true });
    }
    case 'Properties':
      return Object.assign(new Properties(held<JavaMap<string, string>>('PersistentHashMap')), {
        defaults: defaults === null ? null : expect(defaults, 'Properties'),
      });
    case 'SetFromMap':
      if (classify(content) !== 'java map') malformed('a set has no map');
      return new KeySet(content as BaseMap<unknown, unknown>, present);
    case 'unmodifiable':
    case 'synchronized':
      if (!isJavaCollection(content)) malformed('a wrapper holds no Java collection');
      return wrap(kind, content);
  }
}
