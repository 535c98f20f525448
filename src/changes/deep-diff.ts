import { classify } from '../keys/classify.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  checkDepth,
  type Entries,
  fieldOf,
  namesOfEither,
} from '../paths/containers.js';
import { ABSENT, isLinked, listDifferences, placementsBetween } from '../persistent/structure.js';
import { Repeats } from './repeats.js';
import { deepEquals } from './same-content.js';

/** The field names, map keys and set elements that lead from the root of a state to one place. */
export type ChangePath = unknown[];

/**
 * One change between two states, as plain data. In a linked map or set, `before` is the key that
 * follows an added or moved one, and is absent at the end.
 */
export type DeepChange<Path = ChangePath> =
  | {
      readonly type: 'add';
      readonly path: Path;
      readonly value: unknown;
      readonly before?: unknown;
    }
  | {
      readonly type: 'update';
      readonly path: Path;
      readonly previous: unknown;
      readonly value: unknown;
    }
  | { readonly type: 'remove'; readonly path: Path; readonly previous: unknown }
  | { readonly type: 'move'; readonly path: Path; readonly before?: unknown };

/**
 * The changes that turn `before` into `after`, field by field. It goes into plain objects and into
 * persistent maps and sets. Any other value is compared by content, and replaced whole. O(d log n)
 * for related versions; otherwise it visits everything.
 *
 * @throws RangeError if both contain themselves, or are nested over 500 levels deep.
 *
 * @example
 * deepDiff({ a: { b: 1 } }, { a: { b: 2 } }); // [{ type: 'update', path: ['a', 'b'], previous: 1, value: 2 }]
 */
export function deepDiff<T>(before: T, after: T): DeepChange[] {
  const walk = new Diff();
  walk.value(before, after, []);
  return walk.changes;
}

class Diff {
  readonly changes: DeepChange[] = [];
  /** Only pairs without a change, since a change is listed under each path that leads to it. */
  private readonly unchanged = new Repeats<true>();

  /** Either value may be `ABSENT`. */
  value(previous: unknown, value: unknown, path: ChangePath): void {
    const { changes, unchanged } = this;
    const start = ++unchanged.steps;
    if (Object.is(previous, value) || unchanged.find(previous, value)) return;
    if (previous === ABSENT) return void changes.push({ type: 'add', path, value });
    if (value === ABSENT) return void changes.push({ type: 'remove', path, previous });
    checkDepth(path.length);

    const count = changes.length;
    if (isPlainObject(previous) && isPlainObject(value)) this.fields(previous, value, path);
    else {
      const maps = alikeMaps(previous, value);
      if (maps) this.entries(...maps, classify(value) === 'persistent set', path);
      else if (!deepEquals(previous, value))
        changes.push({ type: 'update', path, previous, value });
    }
    if (changes.length === count) unchanged.note(start, true, previous, value);
  }

  private fields(before: Fields, after: Fields, path: ChangePath): void {
    for (const name of namesOfEither(before, after)) {
      const old = fieldOf(before, name);
      const field = fieldOf(after, name);
      if (Object.is(old, field)) this.unchanged.steps++;
      else this.value(old, field, [...path, name]);
    }
  }

  private entries(before: Entries, after: Entries, isSet: boolean, path: ChangePath): void {
    // What a set holds under an element is that element.
    const shown = (key: unknown, value: unknown): unknown =>
      isSet && value !== ABSENT ? key : value;
    for (const [key, old, value] of listDifferences(before, after)) {
      if (old === ABSENT && isLinked(before)) continue;
      this.value(shown(key, old), shown(key, value), [...path, key]);
    }
    if (!isLinked(before) || !isLinked(after)) return;

    // From the last to the first, so that the key that each goes before is already in its place.
    for (const { keys, next } of placementsBetween(before, after).reverse()) {
      let follower = next;
      for (const key of keys.reverse()) {
        const place = { path: [...path, key], ...(follower !== ABSENT && { before: follower }) };
        if (before.has(key)) this.changes.push({ type: 'move', ...place });
        else this.changes.push({ type: 'add', ...place, value: shown(key, after.get(key)) });
        follower = key;
      }
    }
  }
}
