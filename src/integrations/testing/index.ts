import { type Optimistic, stepInfosOf, type UndoHistory } from '../../history/index.js';
import { type Family, familyOf } from '../../keys/classify.js';
import { equals } from '../../keys/equals.js';
import { isObject } from '../../keys/kinds.js';
import { matchUp, type KeyAndValue } from './matching.js';

type DeepEquals = (a: unknown, b: unknown) => boolean;

/** What Vitest and Jest give a tester as `this`. */
interface TesterContext {
  equals(a: unknown, b: unknown, testers?: never[], strict?: boolean): boolean;
}

/** The comparisons under way. A runner forgets its own each time that a tester calls it back. */
const underWay: [unknown, unknown][] = [];

/**
 * Makes `toEqual` and its relatives compare maps, sets, histories and `Optimistic` values by content,
 * whatever their kind, order and internal structure. Pass it to `expect.addEqualityTesters` in Vitest
 * or Jest. O(n), or O(n²) and more for keys that are equal only deeply and come in different orders.
 */
export function equalityTester(
  this: TesterContext,
  a: unknown,
  b: unknown,
  testers?: unknown[],
): boolean | undefined {
  const family = ownFamilyOf(a);
  if (!family || family !== ownFamilyOf(b)) return undefined;
  // Around a cycle, any difference will be found by the comparison that came first.
  if (a === b || underWay.some(([x, y]) => x === a && y === b)) return true;
  const strict = isStrict(this, testers as never[]);
  underWay.push([a, b]);
  try {
    return sameParts(family, a, b, (x, y) => this.equals(x, y, testers as never[], strict));
  } finally {
    underWay.pop();
  }
}

/** Asks the prototype first, because a mock may answer to any name, or throw at it. */
function ownFamilyOf(value: unknown): Family | undefined {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return isObject(prototype) && '@@evermap' in prototype ? familyOf(value) : undefined;
}

class Probe {}

/** A tester is not told that it serves `toStrictEqual`, but only there does a class count. */
function isStrict(runner: TesterContext, testers: never[]): boolean {
  return !runner.equals(new Probe(), {}, testers);
}

/** The runner compares the values, and not `sameContent`, so that its matchers and rules apply. */
function sameParts(family: Family, a: unknown, b: unknown, same: DeepEquals): boolean {
  const sameList = (xs: unknown[], ys: unknown[]): boolean =>
    xs.length === ys.length && xs.every((x, i) => same(x, ys[i]));

  if (family === 'history') {
    const [x, y] = [a, b] as [UndoHistory<unknown>, UndoHistory<unknown>];
    return (
      x.limit === y.limit &&
      same(x.present, y.present) &&
      sameList(x.past, y.past) &&
      sameList(x.future, y.future) &&
      sameList(stepInfosOf(x), stepInfosOf(y))
    );
  }
  if (family === 'optimistic') {
    const [x, y] = [a, b] as [Optimistic<unknown>, Optimistic<unknown>];
    return (
      same(x.confirmed, y.confirmed) && same(x.pending, y.pending) && same(x.history, y.history)
    );
  }
  // It iterates and never looks up, since a lookup would reorder an LRU cache.
  const [xs, ys] = [[...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]];
  if (family !== 'map' && family !== 'set') return sameList(xs, ys);
  const pairs = (items: unknown[]): KeyAndValue[] =>
    family === 'map' ? (items as KeyAndValue[]) : items.map((item) => [item, true]);
  return matchUp(
    pairs(xs),
    pairs(ys),
    ([key, value], [otherKey, otherValue]) =>
      (Object.is(key, otherKey) || same(key, otherKey) || equals(key, otherKey)) &&
      same(value, otherValue),
  );
}
