// Checks what a stage is handed, and names the stage in the error.
import { refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import { PersistentMap } from '../persistent/index.js';
import { ofThisCopy, Selection } from '../persistent/structure.js';
import type { MapOrSelection } from './selected.js';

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

export function readMap(value: unknown, role: string): AnyMap {
  return value instanceof PersistentMap ? (value as AnyMap) : ofThisCopy(checkMap(value, role));
}

export function readEntries(value: unknown, role: string): MapOrSelection<unknown, unknown> {
  return value instanceof Selection ? (value as Selection<unknown, unknown>) : readMap(value, role);
}
