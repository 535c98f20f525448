import type { PersistentMap } from './map.js';

/** Entries as two arrays of one length. */
export interface Columns<K = unknown, V = unknown> {
  readonly keys: K[];
  readonly values: V[];
}

export function columnsOf<K, V>(map: PersistentMap<K, V>): Columns<K, V> {
  const keys = new Array<K>(map.size);
  const values = new Array<V>(map.size);
  let i = 0;
  map.forEach((value, key) => {
    keys[i] = key;
    values[i++] = value;
  });
  return { keys, values };
}
