/**
 * A side is a set of classes under the names that this library gives them. A check is written once,
 * against a side, and so runs on the library and on the JDK alike.
 */
import { defineSubclasses } from './subclasses.js';

export function librarySide(library) {
  return {
    ...library,
    ...defineSubclasses(library),
    enumType: (type) => type.values(),
    load: (properties, text) => properties.load(text),
    store: (properties) => properties.store(),
    snapshot: (collection) => collection.snapshot(),
    restore: (collection, snapshot) => collection.restore(snapshot),
    // A snapshot that nobody reads, taken so that the collection stops owning its nodes.
    freeze: (collection) => void collection.snapshot(),
  };
}

const JAVA_NAMES = {
  Collections: 'java.util.Collections',
  ConcurrentHashMap: 'java.util.concurrent.ConcurrentHashMap',
  ConcurrentSkipListMap: 'java.util.concurrent.ConcurrentSkipListMap',
  EnumMap: 'java.util.EnumMap',
  EvictingMap: 'Subclasses$EvictingMap',
  HashMap: 'java.util.HashMap',
  HashSet: 'java.util.HashSet',
  Hashtable: 'java.util.Hashtable',
  IdentityHashMap: 'java.util.IdentityHashMap',
  JavaMap: 'java.util.Map',
  LinkedHashMap: 'java.util.LinkedHashMap',
  LinkedHashSet: 'java.util.LinkedHashSet',
  MinimalMap: 'Subclasses$MinimalMap',
  Properties: 'java.util.Properties',
  SimpleEntry: 'java.util.AbstractMap$SimpleEntry',
  TreeMap: 'java.util.TreeMap',
  TreeSet: 'java.util.TreeSet',
  WeakHashMap: 'java.util.WeakHashMap',
};

export function jdkSide(bridge) {
  const classes = Object.fromEntries(
    Object.entries(JAVA_NAMES).map(([name, javaName]) => [name, bridge.load(javaName)]),
  );
  const isMap = (collection) => bridge.kindOf(collection) === 'Map';
  return {
    ...classes,
    enumType: (type) => type.class,
    load: (properties, text) => properties.load(new (bridge.load('java.io.StringReader'))(text)),
    store: (properties) => properties.store(new (bridge.load('java.io.StringWriter'))(), null),
    freeze() {},
    // The JDK has no snapshots, so it does the same the slow way.
    snapshot: (collection) =>
      new (isMap(collection) ? classes.LinkedHashMap : classes.LinkedHashSet)(collection),
    restore(collection, snapshot) {
      collection.clear();
      collection[isMap(collection) ? 'putAll' : 'addAll'](snapshot);
    },
  };
}
