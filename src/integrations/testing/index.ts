import type { UndoHistory } from '../../history/undo-history.js';
import { equals } from '../../keys/equals.js';
import { familyOf } from '../../persistent/brand.js';

type DeepEquals = (a: unknown, b: unknown) => boolean;

/** What Vitest and Jest give a tester as `this`. */
interface TesterContext {
  equals(a: unknown, b: unknown, testers?: never[]): boolean;
}

/**
 * Makes `toEqual` compare maps, sets and histories by content, whatever their kind, order and inner
 * shape, and their values deeply. Pass it to `expect.addEqualityTesters` in Vitest or Jest. O(n), or
 * O(n²) for object keys that are equal only deeply and come in different orders.
 */
export function equalityTester(
  this: TesterContext,
  a: unknown,
  b: unknown,
  testers?: unknown[],
): boolean | undefined {
  const family = familyOf(a);
  if (!family || family !== familyOf(b)) return undefined;
  const deepEquals: DeepEquals = (x, y) => this.equals(x, y, testers as never[]);
  if (family === 'map' || family === 'set') return matchUp(pairsOf(a), pairsOf(b), deepEquals);
  if (family === 'history') return deepEquals(timelineOf(a), timelineOf(b));
  return deepEquals([...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]);
}

function timelineOf(history: unknown): object {
  const { past, present, future, limit } = history as UndoHistory<unknown>;
  return { past, present, future, limit };
}

/** It iterates and never looks up, since a lookup would reorder an LRU cache. */
function pairsOf(collection: unknown): Map<unknown, unknown> {
  const items = [...(collection as Iterable<[unknown, unknown]>)];
  return new Map(familyOf(collection) === 'map' ? items : items.map((item) => [item, true]));
}

function matchUp(
  a: Map<unknown, unknown>,
  unmatched: Map<unknown, unknown>,
  deepEquals: DeepEquals,
): boolean {
  function takeMatch(key: unknown, value: unknown): boolean {
    if (unmatched.has(key) && deepEquals(value, unmatched.get(key))) return unmatched.delete(key);
    for (const [otherKey, otherValue] of unmatched) {
      const sameKey = equals(key, otherKey) || deepEquals(key, otherKey);
      if (sameKey && deepEquals(value, otherValue)) return unmatched.delete(otherKey);
    }
    return false;
  }
  return a.size === unmatched.size && [...a].every(([key, value]) => takeMatch(key, value));
}
