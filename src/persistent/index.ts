// The public classes and types. What else the other folders use is in structure.ts.
export type { MapBuilder } from './builder.js';
export type { Change } from './change.js';
export { PersistentHashMap } from './hash-map.js';
export { PersistentHashSet } from './hash-set.js';
export { invert } from './invert.js';
export { PersistentLinkedMap } from './linked/map.js';
export { PersistentLinkedSet } from './linked/set.js';
export { PersistentMap } from './map.js';
export type { HashOptions, TreeOptions } from './options.js';
export type { PersistentSet } from './set.js';
export type { SetBuilder } from './set-builder.js';
export type { MapSource } from './source.js';
export { type KeyRange, PersistentTreeMap } from './tree-map.js';
export { PersistentTreeSet } from './tree-set.js';
