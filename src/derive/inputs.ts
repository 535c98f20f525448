// Checks what a stage is handed, and names the stage in the error.
import { refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import { PersistentMap } from '../persistent/map.js';
import { Selection } from '../persistent/selection.js';
import { ofThisCopy } from '../persistent/structure.js';
import { type Entries } from './selected.js';

type AnyMap = PersistentMap<unknown, unknown>;

export function checkStage<F>(built: F, name: string): F {
  return typeof built === 'function'
    ? built
    : refuse(`result of ${name}'s callback`, 'a stage', built);
}

export function checkMap(value: unknown, role: string): AnyMap {
  const kind = classify(value);
  if (kind === 'persistent map') return value as AnyMap;
  // A Java map changes in place, and has no versions to compare.
  const hint = kind === 'java map' ? ', such as its snapshot()' : '';
  refuse(role, `a persistent map${hint}`, value);
}

const copies = /*#__PURE__*/ new WeakMap<AnyMap, AnyMap>();

/** A map of another copy of the package is rebuilt, once for all the stages that read it. */
export function readMap(value: unknown, role: string): AnyMap {
  if (value instanceof PersistentMap) return value as AnyMap;
  const map = checkMap(value, role);
  if (!copies.has(map)) copies.set(map, ofThisCopy(map));
  return copies.get(map)!;
}

export function readEntries(value: unknown, role: string): Entries<unknown, unknown> {
  return value instanceof Selection ? (value as Selection<unknown, unknown>) : readMap(value, role);
}
