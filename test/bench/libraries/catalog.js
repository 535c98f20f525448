/**
 * Every library in the benchmark. A library of maps has a file of its name in this folder, which
 * exports one adapter for each kind that it offers: `hash`, `sorted` or `linked`.
 *
 * @typedef {object} Adapter
 * @property {(sampleKey) => object} empty Some libraries are configured by the type of key.
 * @property {(pairs: Array) => object} load The library's fastest way from unsorted pairs to a map.
 * @property {(map) => number} size
 * @property {(map, key) => unknown} get
 * @property {(map, key, value) => object} insert The key is absent.
 * @property {(map, key, value) => object} update The key is present.
 * @property {(map, key) => object} delete
 * @property {(map, visit: (value) => void) => void} forEach
 * @property {(map) => Iterable} entries What a `for...of` loop walks.
 * @property {(x, y) => object} [objectKey] A key that the library compares by content.
 * @property {(map) => object} [copy] Only for a mutable map, which a workload must not spoil.
 * @property {object} [whole] `union`, `intersection`, `difference` and `equals` of two maps,
 *   `setAll` of pairs, and `filter` and `mapValues` with a function of the value.
 */
export const catalog = {
  evermap: { label: 'evermap' },
  immutable: { label: 'Immutable.js', package: 'immutable' },
  seedtactics: { label: 'seedtactics', package: '@seedtactics/immutable-collections' },
  'hamt-plus': { label: 'hamt_plus', package: 'hamt_plus' },
  effect: { label: 'Effect', package: 'effect' },
  mori: { label: 'mori', package: 'mori' },
  'sorted-btree': { label: 'sorted-btree', package: 'sorted-btree' },
  'red-black-tree': { label: 'functional-red-black-tree', package: 'functional-red-black-tree' },
  'redux-toolkit': { label: 'Redux Toolkit', package: '@reduxjs/toolkit' },
  'tanstack-db': { label: 'TanStack DB', package: '@tanstack/db' },
  'tanstack-db-sum': { label: 'TanStack DB, with its `sum`', package: '@tanstack/db' },
  'js-sdsl': { label: 'js-sdsl', package: 'js-sdsl' },
  'lru-cache': { label: 'lru-cache', package: 'lru-cache' },
  mutative: { label: 'Mutative', package: 'mutative' },
  crossfilter: { label: 'crossfilter', package: 'crossfilter2' },
  'plain-array': { label: 'plain array' },
  native: { label: 'native Map' },
};

export const librariesOfKind = {
  hash: ['evermap', 'immutable', 'seedtactics', 'hamt-plus', 'effect', 'mori', 'native'],
  sorted: ['evermap', 'sorted-btree', 'seedtactics', 'red-black-tree'],
  linked: ['evermap', 'immutable', 'native'],
};

/** The native `Map` keeps no versions, so it is a limit to look at and not a peer to beat. */
export const isPeer = (library) => !/^evermap(@|$)/.test(library) && library !== 'native';
